// The section "Why": the bottleneck, the critical path, and what the time of each late job is spent on.

// The uses of a job's time, in the order in which they are shown.
const TIME_USES = [
  { id: "release", heading: "Until release", words: "until its release", colour: "#dba1c1" },
  { id: "before-now", heading: "Before now", words: "of waiting before now", colour: "#b9b0ee" },
  { id: "work", heading: "Work", words: "of work", colour: COLOURS.accent },
  { id: "setup", heading: "Setups", words: "of setups", colour: "#8ecbf0" },
  { id: "transport", heading: "Transport", words: "of transport", colour: "#8fd6bb" },
  { id: "waiting", heading: "Behind jobs", words: "behind other jobs", colour: "#e69f00" },
  { id: "unbroken", heading: "May not pause", words: "until it fits the open hours", colour: COLOURS.grey },
  { id: "closed", heading: "Closed", words: "of closed hours", colour: COLOURS.periodLine },
];

// Of a longer critical path, the middle is left out.
const MOST_LEGS_LISTED = 12;

function showWhy() {
  const late = plan.explanations.filter((explanation) => plan.jobs[explanation.position].late > 0);
  byId("why-heading").textContent = late.length > 0 ? "Why jobs are late" : "Why the plan takes this long";
  appendTo("why", bottleneckParagraph(), criticalPathParagraph());
  if (late.length === 0) {
    // With no job late, the first explanation is that of the job that ends last.
    appendTo("why", html("p", {}, html("strong", {}, "The last job. "), describeTime(plan.explanations[0])));
    return;
  }

  const selection =
    late.length < plan.late.length ? ` These are the ${late.length} latest of ${plan.late.length}.` : "";
  appendTo("why", aside(`Each job's time from the plan's start to its own end.${selection}`), lateJobsTable(late));
}

function bottleneckParagraph() {
  if (plan.bottleneck === null) {
    return [];
  }

  const { machine, share } = plan.bottleneck;
  const activity = hasRule("setups") ? "works or is set up" : "works";
  const whole = hasRule("calendar") ? "its open time" : "the time";
  const since = now === null ? "" : " from now on";
  const sentence = `${machine} ${activity} for ${formatPercent(share)} of ${whole}${since}.`;
  return html("p", {}, html("strong", {}, "Bottleneck. "), sentence);
}

function criticalPathParagraph() {
  const legs = criticalLegs().map(describeLeg);
  if (legs.length === 0) {
    return [];
  }

  if (legs.length > MOST_LEGS_LISTED) {
    legs.splice(MOST_LEGS_LISTED / 2, legs.length - MOST_LEGS_LISTED, "…");
  }

  return html("p", {}, html("strong", {}, "Critical path. "), legs.join(" → "));
}

// The critical path in parts that each stay on one machine.
function criticalLegs() {
  const legs = [];
  for (const [machine, position] of plan.critical) {
    if (legs.at(-1)?.machine !== machine) {
      legs.push({ machine, positions: [] });
    }

    legs.at(-1).positions.push(position);
  }

  return legs;
}

function describeLeg({ machine, positions }) {
  const first = plan.sequence[positions[0]];
  const last = plan.sequence[positions.at(-1)];
  const jobs = positions.length === 1 ? first : `${positions.length} jobs, ${first} to ${last}`;
  return `${plan.machines[machine]} (${jobs})`;
}

function lateJobsTable(explanations) {
  const uses = TIME_USES.filter((use) => explanations.some((explanation) => use.id in explanation.uses));
  const longest = Math.max(...explanations.map(({ position }) => plan.jobs[position].end));
  const headings = ["Job", withUnit("Late by"), "", ...uses.map(useHeading), "Waits longest behind"];
  const rows = explanations.map((explanation) => [
    [plan.sequence[explanation.position], hopelessNote(explanation)],
    html("strong", { class: "late" }, formatTime(plan.jobs[explanation.position].late)),
    splitBar(explanation, longest),
    ...uses.map((use) => (use.id in explanation.uses ? formatTime(explanation.uses[use.id]) : "")),
    explanation.ahead.map((ahead) => html("span", { class: "ahead" }, describeJobAhead(ahead))),
  ]);
  return scrollingTable("Why jobs are late", headings, rows);
}

function useHeading(use) {
  const swatch = svg("rect", { width: 10, height: 10, fill: use.colour });
  return [svg("svg", { class: "swatch", "aria-hidden": true }, swatch), use.heading];
}

function hopelessNote({ earliestEnd }) {
  return earliestEnd === undefined ? [] : html("div", { class: "late" }, "Late in every order");
}

function splitBar(explanation, longest) {
  let before = 0;
  const parts = TIME_USES.filter((use) => use.id in explanation.uses).map((use) => {
    const share = explanation.uses[use.id] / longest;
    const part = svg("rect", { x: formatPercent(before), width: formatPercent(share), height: 12, fill: use.colour });
    before += share;
    return part;
  });
  return svg("svg", { "aria-hidden": true }, parts);
}

function describeJobAhead([position, machine, time]) {
  const name = position === null ? "the frozen jobs" : plan.sequence[position];
  return `${name} on ${plan.machines[machine]} (${formatDuration(time)})`;
}

// The same in sentences, for the job that is followed in the chart. It is empty for a job that the page has none of.
function describeTimeOf(position) {
  const explanation = plan.explanations.find((candidate) => candidate.position === position);
  return explanation === undefined ? "" : describeTime(explanation);
}

function describeTime({ position, uses, ahead, earliestEnd }) {
  const parts = TIME_USES.filter((use) => use.id in uses).map((use) => `${formatDuration(uses[use.id])} ${use.words}`);
  const split = parts.length === 0 ? "" : `: ${parts.join(", ")}`;
  const sentences = [`${plan.sequence[position]} ends at ${formatMoment(plan.jobs[position].end)}${split}.`];
  if (ahead.length > 0) {
    sentences.push(`It waits longest behind ${ahead.map(describeJobAhead).join(", ")}.`);
  }

  if (earliestEnd !== undefined) {
    sentences.push(`No order has it on time: it cannot end before ${formatMoment(earliestEnd)}.`);
  }

  return sentences.join(" ");
}
