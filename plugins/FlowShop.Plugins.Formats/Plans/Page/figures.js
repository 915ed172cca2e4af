// The top of the page: a line on the shop and the solver, and a tile for each main figure.

function showSetting() {
  const parts = [`${jobCount} jobs on ${machineCount} machines`];
  if (plan.instance.rules.length > 0) {
    parts.push(plan.instance.rules.join(", "));
  }

  if (plan.constraints !== undefined) {
    parts.push(`constraints: ${plan.constraints.join(", ")}`);
  }

  if (clock !== null) {
    const zone = plan.instance.timeZone === undefined ? "" : ` in ${plan.instance.timeZone}`;
    parts.push(`${formatMoment(0)} to ${formatMoment(plan.makespan)}${zone}`);
  }

  if (now !== null) {
    parts.push(`now is ${formatMoment(now)}`);
  }

  if (plan.solver === null) {
    parts.push("an order that was given");
  } else {
    parts.push(`ordered by ${plan.solver} in ${plan.elapsedSeconds.toFixed(2)} s`);
  }

  if (plan.then !== undefined) {
    parts.push(`ties broken by ${plan.then.join(", then ")}`);
  }

  appendTo("setting", parts.join(" · "));
  appendTo("values", otherValues().join(" · "));
}

// The first tile has the objective's value and the makespan.
function otherValues() {
  const others = Object.entries(plan.values).filter(([id]) => id !== plan.objective && id !== "makespan");
  return others.map(([id, value]) => `${id} ${formatValue(value)}`);
}

function showFigures() {
  appendTo("figures", valueTile());
  if (isAllowed) {
    appendTo("figures", lowerBoundTile(), gapTile(), gainTile());
  }

  if (hasDueDates) {
    appendTo("figures", lateJobsTile());
  }
}

function tile(name, value, note) {
  return html("div", {}, html("dt", {}, name), html("dd", {}, value), html("dd", {}, note));
}

function hasFrozenJobs() {
  return plan.changes !== null && plan.changes.frozen > 0;
}

function valueTile() {
  const isMakespan = plan.objective === "makespan";
  const note = isMakespan ? "when the last job ends" : `with a makespan of ${formatDuration(plan.makespan)}`;

  // Another tile counts the late jobs.
  const name = plan.objective === "late-jobs" ? "Weight of the late jobs" : objectiveName();
  return tile(name, formatValue(plan.value), note);
}

function lowerBoundTile() {
  const order = plan.constraints === undefined ? "order" : "allowed order";
  const note = hasFrozenJobs() ? `no ${order} after the frozen jobs does better` : `no ${order} does better`;
  return tile("Lower bound", formatValue(plan.lowerBound), note);
}

function gapTile() {
  if (plan.status === "optimal") {
    return tile("Gap", "0%", hasFrozenJobs() ? "optimal after the frozen jobs" : "proven optimal");
  }

  const note = "at most this far above optimal";
  if (plan.gap === null) {
    // The bound is 0, of which there is no percentage.
    return tile("Gap", formatValue(plan.value - plan.lowerBound), note);
  }

  // The gap is rounded up, so that "at most" stays true.
  const roundedUp = Math.ceil(plan.gap * 1e4) / 1e4;
  return tile("Gap", formatPercent(roundedUp, 2), note);
}

function gainTile() {
  const gain = plan.listedValue - plan.value;
  const name = gain < 0 ? "Loss against the file's order" : "Gain over the file's order";
  const hasNoPercentage = plan.listedValue === 0 && gain !== 0;
  const size = hasNoPercentage ? formatValue(Math.abs(gain)) : formatPercent(Math.abs(gain / (plan.listedValue || 1)));
  const caveat = plan.constraints === undefined ? "" : " and may not be allowed";
  return tile(name, size, `which gives ${formatValue(plan.listedValue)}${caveat}`);
}

function lateJobsTile() {
  if (plan.late.length === 0) {
    return tile("Late jobs", "0", "all due dates are met");
  }

  const mostTardiness = plan.late.reduce((most, job) => Math.max(most, job.tardiness), 0);
  return tile("Late jobs", `${plan.late.length}`, `by up to ${formatDuration(mostTardiness)}`);
}
