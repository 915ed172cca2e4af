// Fills the sections of report.html from the summary that is embedded in it, which is the same as summary.json.
// A "variant" here is an index into report.variants, and into the lists of each row of report.instances.

const report = JSON.parse(withVisibleControls(document.getElementById("data").textContent));
const variantNames = report.variants.map((summary) => summary.variant);
const baseline = variantNames.indexOf(report.baseline);

const VERDICT_SYMBOLS = { better: "▼", worse: "▲", equivalent: "=", inconclusive: "?" };

function appendTo(id, ...children) {
  appendChildren(document.getElementById(id), children);
}

function showSubtitle() {
  const facts = [
    report.objective,
    ...report.rules,
    formatCount(report.instances.length, "instance"),
    formatCount(report.seeds.length, "seed"),
    `${report.budget} for each run`,
    `deviations from ${report.reference ?? "the best value that any run found"}`,
  ];
  appendTo("subtitle", facts.join(" · "));
}

function showVerdicts() {
  for (const { verdict, sentence } of report.comparisons) {
    const label = html("strong", {}, `${VERDICT_SYMBOLS[verdict]} ${verdict}`);
    appendTo("verdicts", html("div", { class: `verdict ${verdict}` }, label, html("p", {}, sentence)));
  }

  if (report.comparisons.length === 0) {
    appendTo("verdicts", html("p", {}, "There is one variant, and so nothing to test it against."));
  }
}

function showWarnings() {
  const warnings = report.diagnostics.filter((diagnostic) => diagnostic.severity !== "info");
  if (warnings.length === 0) {
    return;
  }

  const items = warnings.map(({ id, message }) => html("li", {}, html("strong", {}, `${id} `), message));
  appendTo("verdicts", html("ul", { class: "warnings", "aria-label": "Warnings" }, items));
}

function showDifferences() {
  const others = [...variantNames.keys()].filter((variant) => variant !== baseline);
  const charts = others.map((variant) =>
    differenceChart({
      title: `${variantNames[variant]} against ${report.baseline}`,
      instances: differencesOf(variant),
      margin: report.margin,
      isFullWidth: others.length === 1,
    }),
  );
  appendTo("differences", html("div", { class: "panels" }, charts));
}

function differencesOf(variant) {
  return report.instances.map((row) => ({
    name: row.name,
    difference: row.differences[variant],
    hasFailure: row.failedRuns[variant] + row.failedRuns[baseline] > 0,
  }));
}

function showRanking() {
  document.getElementById("ranking").hidden = report.ranking === null;
  if (report.ranking !== null) {
    const key = "The best mean rank is 1. A bar joins variants that the tests do not tell apart.";
    appendTo("ranking", html("p", { class: "aside" }, `${report.ranking.sentence} ${key}`));
  }
}

function showQuality() {
  const lines = report.curves.variants.map(qualityLine);
  if (lines.length === 0) {
    appendTo("quality", html("p", { class: "aside" }, "No instance is free of failed runs."));
    return;
  }

  const points = lines.flatMap((line) => line.points);
  const times = points.map((point) => point.x);
  const deviationsAndZero = [0, ...points.map((point) => point.y)];
  const frame = {
    title: "Quality against time",
    xAxis: timeAxis(minOf(times), maxOf(times)),
    yAxis: squareRootAxis(minOf(deviationsAndZero), maxOf(deviationsAndZero)),
    xTitle: "Time since the run began (logarithmic)",
    yTitle: "Mean deviation (square-root scale)",
  };
  const describeEnd = (point) => `${formatPercent(point.y)} after ${point.x} s`;
  appendTo("quality", html("p", { class: "aside" }, qualityCaption()), stepChart(frame, lines, describeEnd));
}

function qualityLine(curve) {
  const points = curve.seconds.map((seconds, index) => ({ x: seconds, y: curve.deviations[index] }));
  return { series: variantNames.indexOf(curve.variant), name: curve.variant, points };
}

function qualityCaption() {
  const meaning =
    "The mean deviation of the best schedules so far, from when every run has one until the last run ends. " +
    "Lower and further left is better.";
  const { instances, variants } = report.curves;
  const coversEverything = instances === report.instances.length && variants.length === variantNames.length;
  if (coversEverything) {
    return meaning;
  }

  const covered = formatCount(instances, "instance");
  return `${meaning} It covers the ${covered} free of failed runs, and no variant that failed on most instances.`;
}

/** For each distance from the best variant, the share of instances on which a variant is at least that close. */
function showPerformanceProfile() {
  const bestDeviations = report.instances.map((row) => minOf(row.deviations));
  const distancesByVariant = variantNames.map((_, variant) => sortedDistances(variant, bestDeviations));
  const frame = {
    title: "Performance profile",
    xAxis: squareRootAxis(0, maxOf([0, ...distancesByVariant.flat()])),
    yAxis: linearAxis(0, 100),
    xTitle: "Distance from the best variant (square-root scale)",
    yTitle: "Instances",
  };
  const lines = distancesByVariant.map((distances, variant) => ({
    series: variant,
    name: variantNames[variant],
    points: profilePoints(distances, frame.xAxis.high),
  }));
  const describeEnd = (point) => `${point.y.toFixed(0)}% of instances`;
  appendTo("profile", stepChart(frame, lines, describeEnd));
}

/** A variant's distance from the best on each instance where none of its runs failed, smallest first. */
function sortedDistances(variant, bestDeviations) {
  const distances = [];
  for (const [index, row] of report.instances.entries()) {
    if (row.failedRuns[variant] === 0) {
      distances.push(row.deviations[variant] - bestDeviations[index]);
    }
  }

  return distances.sort((a, b) => a - b);
}

function profilePoints(distances, axisEnd) {
  const percentOfInstances = (count) => (100 * count) / report.instances.length;
  const timesBest = distances.filter((distance) => distance === 0).length;

  const points = [{ x: 0, y: percentOfInstances(timesBest) }];
  for (let index = timesBest; index < distances.length; index++) {
    points.push({ x: distances[index], y: percentOfInstances(index + 1) });
  }

  points.push({ x: axisEnd, y: percentOfInstances(distances.length) });
  return points;
}

/** A dagger marks a deviation that includes the penalty for a failed run. */
function formatDeviation(deviation, failedRuns) {
  return formatPercent(deviation) + (failedRuns > 0 ? "†" : "");
}

/** The columns that the table of all instances shares with the table by size. */
function summaryColumns() {
  const confidence = Number((100 * (1 - report.alpha)).toFixed(2));
  const unlessBaseline = (summary, value) => (summary.variant === report.baseline ? null : value);
  return [
    { heading: "Variant", isText: true, cellValue: (summary) => summary.variant },
    {
      heading: "Deviation",
      cellValue: (summary) => summary.deviation?.mean,
      format: (mean, summary) => formatDeviation(mean, summary.failedRuns),
    },
    {
      heading: `${confidence}% CI`,
      cellValue: (summary) => summary.deviation?.low,
      format: (low, summary) => `${formatPercent(low)} to ${formatPercent(summary.deviation.high)}`,
    },
    { heading: "Wins", cellValue: (summary) => unlessBaseline(summary, summary.wins) },
    { heading: "Ties", cellValue: (summary) => unlessBaseline(summary, summary.ties) },
    { heading: "Losses", cellValue: (summary) => unlessBaseline(summary, summary.losses) },
    { heading: "Failed", cellValue: (summary) => summary.failedRuns },
    { heading: "Time", cellValue: (summary) => summary.meanSeconds, format: formatDuration },
    {
      heading: "Iterations/s",
      cellValue: (summary) => summary.iterationsPerSecond,
      format: (speed) => speed.toLocaleString("en", { maximumSignificantDigits: 3 }),
    },
  ];
}

function showOverallTable() {
  const comparisonOf = (summary) => report.comparisons.find((comparison) => comparison.variant === summary.variant);
  const columns = [
    ...summaryColumns(),
    { heading: "p\u00a0(Holm)", cellValue: (summary) => comparisonOf(summary)?.pValue, format: formatPValue },
    { heading: "Verdict", isText: true, cellValue: (summary) => comparisonOf(summary)?.verdict ?? "baseline" },
  ];
  appendTo("overall", sortableTable(columns, report.variants));
}

function showSizesTable() {
  const columns = [
    { heading: "Size", isText: true, cellValue: (summary) => summary.size },
    { heading: "Instances", cellValue: (summary) => summary.instances },
    ...summaryColumns(),
  ];
  appendTo("sizes", sortableTable(columns, report.bySize));
}

function showInstancesTable() {
  const variantColumns = variantNames.map((name, variant) => ({
    heading: name,
    cellValue: (row) => row.deviations[variant],
    format: (deviation, row) => formatDeviation(deviation, row.failedRuns[variant]),
    classOf: (row) => (row.deviations[variant] === minOf(row.deviations) ? "best" : ""),
  }));
  const columns = [
    { heading: "Instance", isText: true, cellValue: (row) => row.name },
    { heading: "Size", cellValue: (row) => `${row.jobs}×${row.machines}` },
    { heading: "Reference", cellValue: (row) => row.reference },
    ...variantColumns,
  ];
  appendTo("instances", sortableTable(columns, report.instances));
}

/** Lists the kinds of computer, and each variant's plugins, with which the runs were made. */
function showProvenance() {
  const kindsOfComputer = new Set(report.machines.map(describeComputer));
  const computerItems = [...kindsOfComputer].map((kind) => html("li", {}, kind));
  const pluginItems = report.plugins.filter(({ plugins }) => plugins.length > 0).map(pluginsItem);
  appendTo("method", html("ul", { class: "aside" }, computerItems, pluginItems));
}

function describeComputer({ processor, cores, system, runtime }) {
  return `${processor}, ${formatCount(cores, "core")}, ${system}, ${runtime}`;
}

function pluginsItem({ variant, hostVersions, plugins }) {
  const description = `FlowShop ${hostVersions.join(", ")}; ${plugins.map(describePlugin).join("; ")}`;
  return html("li", {}, html("strong", {}, variant), `: ${description}`);
}

function describePlugin({ role, id, version, build, options }) {
  const settings = Object.entries(options).map(([name, value]) => `${name}=${value}`);
  const details = [`build ${build.slice(0, 8)}`, ...settings];
  return `${role} ${id} ${version} (${details.join(", ")})`;
}

function showReport() {
  showSubtitle();
  showVerdicts();
  showWarnings();
  showRanking();

  const hasInstances = report.instances.length > 0;
  if (hasInstances) {
    showDifferences();
    showQuality();
    showPerformanceProfile();
  }

  showOverallTable();
  showSizesTable();
  showInstancesTable();
  showProvenance();
  document.getElementById("differences").hidden = !hasInstances || report.comparisons.length === 0;
}

showReport();
