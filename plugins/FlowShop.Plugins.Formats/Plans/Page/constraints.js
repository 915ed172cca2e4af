// The box at the top of the page, for an order that breaks a constraint.

const MOST_SENTENCES_LISTED = 20;

function showViolations() {
  if (isAllowed) {
    return;
  }

  byId("violations").hidden = false;
  appendTo("violations", html("strong", {}, "This is not a plan"), html("p", {}, describeViolations()));
  appendTo("violations", sentenceList(plan.violations));
  if (plan.conflict.length > 0) {
    const orders = hasFrozenJobs() ? "No order that begins with the frozen jobs" : "No order";
    const subject = plan.conflict.length === 1 ? "this" : "all of these";
    appendTo("violations", html("p", {}, `${orders} can keep ${subject}:`), sentenceList(plan.conflict));
  }
}

function describeViolations() {
  if (plan.solver === null) {
    return "The order that was given breaks the constraints here:";
  }

  const finding = plan.status === "infeasible" ? "No order is allowed." : "No allowed order was found in time.";
  return `${finding} The page shows the nearest that was found, which breaks the constraints here:`;
}

function sentenceList(entries) {
  const items = entries.slice(0, MOST_SENTENCES_LISTED).map((entry) => html("li", {}, entry.message));
  const moreCount = entries.length - items.length;
  return html("ul", {}, items, moreCount > 0 ? html("li", {}, `And ${moreCount} more.`) : []);
}
