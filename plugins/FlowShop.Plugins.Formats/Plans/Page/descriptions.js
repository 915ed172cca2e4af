// Says in words what the Gantt chart shows of an operation, for the tooltip and for screen readers.

function describeOperation({ machine, position }) {
  const subject = `${plan.sequence[position]} (job ${position + 1} of ${jobCount})`;
  if (!visits(machine, position)) {
    return `${subject} skips ${plan.machines[machine]}`;
  }

  const clauses = [`${subject} on ${plan.machines[machine]}: ${describeWork(machine, position)}`];

  if (now !== null) {
    clauses.push(stateOf(machine, position));
  }

  const setup = setupTimeOf(machine, position);
  if (setup > 0) {
    clauses.push(`a setup of ${formatDuration(setup)} comes first`);
  }

  const blocked = blockedTimeOf(machine, position);
  if (blocked > 0) {
    clauses.push(`then blocked for ${formatDuration(blocked)}`);
  }

  const job = plan.jobs[position];
  if (job.release > 0) {
    clauses.push(`released at ${formatMoment(job.release)}`);
  }

  if (job.due !== null) {
    const outcome = job.late > 0 ? `late by ${formatDuration(job.late)}` : "on time";
    clauses.push(`due ${formatDue(job)}, and ${outcome}`);
  }

  if (isCritical(machine, position)) {
    clauses.push("on the critical path");
  }

  return clauses.join("; ");
}

function describeWork(machine, position) {
  const start = startOf(machine, position);
  const end = endOf(machine, position);
  const pieces = workPiecesOf(machine, position);
  const length = totalLength(pieces);
  const pauses = pieces.length > 1 ? ` and pauses for ${formatDuration(end - start - length)}` : "";
  const work = `${formatMoment(start)} to ${formatMoment(end)}, takes ${formatDuration(length)}${pauses}`;

  const wait = waitBefore(machine, position);
  const waiting = hasRule("transport") ? "transport and waiting of" : "waiting";
  return wait > 0 ? `${work}, after ${waiting} ${formatDuration(wait)}` : work;
}

// How long a job takes between the machine before and this one.
function waitBefore(machine, position) {
  // With blocking a job waits on the machine before, and that is told as its blocked time.
  if (hasRule("blocking")) {
    return 0;
  }

  const previous = routeOf(position).findLast((visited) => visited < machine);
  return previous === undefined ? 0 : startOf(machine, position) - endOf(previous, position);
}

function isCritical(machine, position) {
  return plan.critical.some(([onMachine, atPosition]) => onMachine === machine && atPosition === position);
}
