// The data that PageData.cs put into the page.
//
// It has the members of a result's JSON, and those below. A job is known by its position in the order, from 0.
// All times are in the user's units.
//
//   listedValue                 the value of the order in which the input lists the jobs
//   decimals                    how many decimal places the times have
//   machines[machine]           the machine's name
//   places[index]               where the diagnostic with that index is, as text
//   critical[step]              an operation of the critical path, as [machine, position]
//   machineUses[machine]        { open, work, setups, blocked, waits }, all counted in open time
//   jobs[position]              { start, end, release, late, due, deadline }, less what the job lacks. With a clock
//                               also dueDate and deadlineDate as text; with a past, the number of machines begun
//   shortNames[position]        the shorter forms of the job's name, the longest first
//   families[index]             [name, colour]; only if the jobs have families
//   familyOf[position]          the job's index in those
//   explanations[index]         { position, uses, ahead, earliestEnd } of the latest jobs; see PageExplanations.cs
//   bottleneck                  { machine, share }, with the machine by name; null if no work is left
//   clockChanges[index]         [seconds since the start, seconds gained in all]; only with a time zone
//   starts[machine][position]   when the operation starts; a skipped one takes no time
//   ends[machine][position]     when it ends
//   setups[machine][position]   the setup before it; only in a shop with setups
//   blocked[machine][position]  how long the job stays on the machine after it; only in a shop with blocking
//
// Only with a calendar:
//
//   closed[calendar][index]         [start, end] of a closed time
//   calendarOf[machine]             the machine's index in those
//   unpaused[index]                 [machine, position] of a past operation that ran on in closed hours
//   setupPauses[machine][position]  the closed time between the start of a setup and that of its operation
const plan = JSON.parse(withVisibleControls(byId("data").textContent));

for (const job of plan.jobs) {
  job.release ??= 0;
  job.late ??= 0;
  job.due ??= null;
  job.deadline ??= null;
}

const now = plan.instance.now ?? null;
const jobCount = plan.sequence.length;
const machineCount = plan.machines.length;
const hasDueDates = plan.late !== null;
const isAllowed = (plan.violations ?? []).length === 0;

function hasRule(rule) {
  return plan.instance.rules.includes(rule);
}

function startOf(machine, position) {
  return plan.starts[machine][position];
}

function endOf(machine, position) {
  return plan.ends[machine][position];
}

function setupTimeOf(machine, position) {
  return plan.setups?.[machine][position] ?? 0;
}

function setupPauseOf(machine, position) {
  return plan.setupPauses?.[machine][position] ?? 0;
}

function setupStartOf(machine, position) {
  return startOf(machine, position) - setupTimeOf(machine, position) - setupPauseOf(machine, position);
}

// Whether an operation of a shop with a past is "done", "running" or "planned".
function stateOf(machine, position) {
  if (machine >= plan.jobs[position].begun) {
    return "planned";
  }

  return endOf(machine, position) <= now ? "done" : "running";
}

function blockedTimeOf(machine, position) {
  return plan.blocked?.[machine][position] ?? 0;
}

// When the job leaves the machine, which is later than its end there if it is blocked.
function departureOf(machine, position) {
  return endOf(machine, position) + blockedTimeOf(machine, position);
}

function visits(machine, position) {
  return !hasRule("skip-zeros") || endOf(machine, position) > startOf(machine, position);
}

// The machines that a job visits, first to last.
function routeOf(position) {
  return [...plan.machines.keys()].filter((machine) => visits(machine, position));
}

// For each machine, the positions in the order in which it has them. Only the past can differ from the plan's order.
const turns = now === null ? null : plan.machines.map((_, machine) => positionsByTime(machine));

function positionsByTime(machine) {
  const byStart = (one, other) => startOf(machine, one) - startOf(machine, other);
  const byEnd = (one, other) => endOf(machine, one) - endOf(machine, other);
  return [...plan.sequence.keys()].sort((one, other) => byStart(one, other) || byEnd(one, other));
}

// The position of the job that has a turn on a machine. The first turn is 0.
function positionAt(machine, turn) {
  return turns?.[machine][turn] ?? turn;
}

// The first turn on a machine that ends after a time, or the number of jobs if none does.
function firstEndingAfter(machine, time) {
  return countWhile(jobCount, (turn) => endOf(machine, positionAt(machine, turn)) <= time);
}

// A binary search for the first index that fails a test.
function countWhile(count, test) {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }

  return low;
}
