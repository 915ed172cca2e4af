// When the machines are closed, and where their work pauses for that. A stretch of time is a pair [start, end].

const unpausedOperations = new Set(plan.unpaused?.map(String));

// A machine's closed times that reach into a stretch of time, uncut.
function closedTimesBetween(machine, from, to) {
  const closedTimes = plan.closed?.[plan.calendarOf[machine]] ?? [];
  const first = countWhile(closedTimes.length, (index) => closedTimes[index][1] <= from);
  const afterLast = countWhile(closedTimes.length, (index) => closedTimes[index][0] < to);
  return closedTimes.slice(first, afterLast);
}

// The stretches in which the machine works on the job.
function workPiecesOf(machine, position) {
  const start = startOf(machine, position);
  const end = endOf(machine, position);
  const mayPause = plan.closed !== undefined && !unpausedOperations.has(`${machine},${position}`);
  return mayPause ? withoutPauses(machine, start, end) : [[start, end]];
}

// The stretches in which the machine is set up for the job.
function setupPiecesOf(machine, position) {
  const start = setupStartOf(machine, position);
  const end = startOf(machine, position);
  return setupPauseOf(machine, position) > 0 ? withoutPauses(machine, start, end) : [[start, end]];
}

// A closed time in which the work began or ended is no pause: the floor worked overtime. See ScheduleExtensions.cs.
function withoutPauses(machine, start, end) {
  const pieces = [];
  let from = start;
  for (const [closes, opens] of closedTimesBetween(machine, start, end)) {
    if (closes > start && opens <= end) {
      pieces.push([from, closes]);
      from = opens;
    }
  }

  return from < end || pieces.length === 0 ? [...pieces, [from, end]] : pieces;
}

function totalLength(pieces) {
  return pieces.reduce((total, [start, end]) => total + (end - start), 0);
}
