// The section "Order": a row for each job, and what changed if the plan was made from an earlier one.

function showOrder() {
  if (plan.changes !== null) {
    appendTo("order", aside(describeChanges(plan.changes)));
  }

  const columns = orderColumns();
  const headings = columns.map((column) => column.heading);
  const rows = plan.jobs.map((job, position) => columns.map((column) => column.cellOf(job, position)));
  appendTo("order", scrollingTable("Order", headings, rows));
}

function describeChanges(changes) {
  const removed = changes.removed.join(", ") || "none";
  const counts = `Moved: ${changes.moved.length}. New: ${changes.added.length}. Removed: ${removed}.`;
  return `The earlier order gave ${formatValue(changes.startValue)}. ${counts}`;
}

// The columns that this shop has a use for.
function orderColumns() {
  const columns = [
    { heading: "Position", cellOf: (_, position) => `${position + 1}` },
    { heading: "Job", cellOf: (_, position) => plan.sequence[position] },
    { heading: "Starts", cellOf: (job) => formatMoment(job.start) },
    { heading: "Ends", cellOf: (job) => formatMoment(job.end) },
  ];

  if (now !== null) {
    columns.push({ heading: "State", cellOf: stateCell });
  }

  if (hasRule("releases")) {
    columns.push({ heading: "Release", cellOf: (job) => formatMoment(job.release) });
  }

  if (hasDueDates) {
    columns.push({ heading: "Due", cellOf: formatDue });
    columns.push({ heading: "Late by", cellOf: latenessCell });
  }

  if (plan.constraints?.includes("deadline")) {
    columns.push({ heading: "Deadline", cellOf: formatDeadline });
  }

  if (!isAllowed) {
    columns.push({ heading: "Breaks", cellOf: (_, position) => brokenConstraintsCell(plan.sequence[position]) });
  }

  if (plan.changes !== null) {
    columns.push(changeColumn(plan.changes));
  }

  return columns;
}

function stateCell(_, position) {
  const states = routeOf(position).map((machine) => stateOf(machine, position));
  if (states.every((state) => state === "done")) {
    return "done";
  }

  return states[0] === "planned" ? "planned" : "begun";
}

function latenessCell(job) {
  return job.late > 0 ? html("strong", { class: "late" }, formatDuration(job.late)) : "";
}

function brokenConstraintsCell(name) {
  const broken = plan.violations.filter((violation) => violation.jobs[0] === name);
  const ids = new Set(broken.map((violation) => violation.constraint));
  return html("strong", { class: "late" }, [...ids].join(", "));
}

function changeColumn(changes) {
  const added = new Set(changes.added);
  const earlierPlaces = new Map(changes.moved.map((move) => [move.job, move.from]));

  function cellOf(_, position) {
    const name = plan.sequence[position];
    if (position < changes.frozen) {
      return "frozen";
    }

    if (added.has(name)) {
      return "new";
    }

    return earlierPlaces.has(name) ? `moved from ${earlierPlaces.get(name)}` : "";
  }

  return { heading: "Change", cellOf };
}
