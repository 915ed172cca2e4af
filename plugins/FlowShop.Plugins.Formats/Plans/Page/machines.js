// The section "Machine utilisation": how each machine spends its time.

function showMachines() {
  const columns = useColumns();
  const headings = ["Machine", "", "Busy", ...columns.map((column) => column.heading)];
  const rows = plan.machineUses.map((use, machine) => {
    const share = use.work / (use.open || 1);
    const times = columns.map((column) => formatTime(use[column.member]));
    return [plan.machines[machine], shareBar(share), formatPercent(share), ...times];
  });

  const whole = hasRule("calendar") ? "its open time" : "the makespan";
  const note = `For each machine, the share of ${whole} in which it works, and how long it waits between jobs.`;
  appendTo("machines", aside(note), scrollingTable("Machine utilisation", headings, rows));
}

// The columns that this shop has a use for.
function useColumns() {
  const columns = [
    { heading: "Open", member: "open", rule: "calendar" },
    { heading: "Works", member: "work" },
    { heading: "Setups", member: "setups", rule: "setups" },
    { heading: "Blocked", member: "blocked", rule: "blocking" },
    { heading: "Waits", member: "waits" },
  ];
  return columns.filter(({ rule }) => rule === undefined || hasRule(rule));
}

function shareBar(share) {
  const whole = svg("rect", { width: "100%", height: 12, fill: COLOURS.grid });
  const part = svg("rect", { width: formatPercent(share), height: 12, fill: COLOURS.accent });
  return svg("svg", { "aria-hidden": true }, whole, part);
}
