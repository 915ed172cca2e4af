// The section "Machine utilisation": how each machine spends its time.

function showMachines() {
  const delays = delayColumns();
  const headings = ["Machine", "", "Busy", "Works", ...delays.map((delay) => delay.heading), "Waits"];
  const rows = plan.machines.map((_, machine) => machineRow(machine, delays));
  appendTo("machines", scrollingTable("Machine utilisation", headings, rows));
}

// What else occupies a machine in this shop, each with its times by machine and position.
function delayColumns() {
  const columns = [];
  if (plan.setups) {
    columns.push({ heading: "Setups", times: plan.setups });
  }

  if (plan.blocked) {
    columns.push({ heading: "Blocked", times: plan.blocked });
  }

  return columns;
}

function machineRow(machine, delays) {
  const workTimes = plan.sequence.map((_, position) => endOf(machine, position) - startOf(machine, position));
  const work = sum(workTimes);
  const delayTotals = delays.map((delay) => sum(delay.times[machine]));
  const waiting = Math.max(0, timeInUse(machine) - work - sum(delayTotals));
  const share = work / (plan.makespan || 1);

  const times = [work, ...delayTotals, waiting].map(formatTime);
  return [plan.machines[machine], shareBar(share), formatPercent(share), ...times];
}

// The time from the start of a machine's first job until its last job leaves.
function timeInUse(machine) {
  const first = plan.sequence.findIndex((_, position) => visits(machine, position));
  if (first < 0) {
    return 0;
  }

  const last = plan.sequence.findLastIndex((_, position) => visits(machine, position));
  return departureOf(machine, last) - startOf(machine, first);
}

function shareBar(share) {
  const whole = svg("rect", { width: "100%", height: 12, fill: COLOURS.grid });
  const part = svg("rect", { width: formatPercent(share), height: 12, fill: COLOURS.accent });
  return svg("svg", { "aria-hidden": true }, whole, part);
}

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}
