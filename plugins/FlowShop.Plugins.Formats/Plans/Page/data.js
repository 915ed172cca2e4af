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
//   jobs[position]              { start, end, release, due, deadline, late }; a date that the job lacks is null
//   starts[machine][position]   when the operation starts; a skipped one takes no time
//   ends[machine][position]     when it ends
//   setups[machine][position]   the setup before it; only in a shop with setups
//   blocked[machine][position]  how long the job stays on the machine after it; only in a shop with blocking
const plan = JSON.parse(withVisibleControls(byId("data").textContent));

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

// The first position on a machine that ends after a time, or the number of jobs if none does.
function firstEndingAfter(machine, time) {
  let low = 0;
  let high = jobCount;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (endOf(machine, middle) > time) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }

  return low;
}
