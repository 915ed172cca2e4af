// Fills the page from the embedded summary.

const report = JSON.parse(document.getElementById('data').textContent);
const names = report.variants.map(summary => summary.variant);
const baseline = names.indexOf(report.baseline);
const fill = (id, ...children) => build(document.getElementById(id), {}, children);
const comparisonOf = summary => report.comparisons.find(found => found.variant === summary.variant);
const confidence = `${Number((100 * (1 - report.alpha)).toFixed(2))}% CI`;

function showVerdicts() {
  const signs = { better: '▼', worse: '▲', equivalent: '=', inconclusive: '?' };
  const warnings = report.diagnostics.filter(found => found.severity !== 'info');
  fill('setting', [
    report.objective, ...report.rules, count(report.instances.length, 'instance'), count(report.seeds.length, 'seed'), `${report.budget} for each run`,
    `deviations from ${report.reference ?? 'the best value that any run found'}`,
  ].join(' · '));
  fill('verdicts',
    report.comparisons.map(found => html('div', { class: `verdict ${found.verdict}` }, html('strong', {}, `${signs[found.verdict]} ${found.verdict}`), html('p', {}, found.sentence))),
    report.comparisons.length > 0 ? null : html('p', {}, 'There is one variant, and so nothing to test it against.'),
    warnings.length === 0 ? null : html('ul', { class: 'warnings', 'aria-label': 'Warnings' }, warnings.map(found => html('li', {}, html('strong', {}, `${found.id} `), found.message))));
}

function showDifferences() {
  const others = names.map((_, variant) => variant).filter(variant => variant !== baseline);
  fill('differences', html('div', { class: 'panels' }, others.map(variant => {
    const sound = report.instances.filter(row => row.failedRuns[variant] + row.failedRuns[baseline] === 0).map(row => row.differences[variant]);
    const up = linearAxis(least([-2 * report.margin, ...sound]), most([2 * report.margin, ...sound]));
    return differenceChart(report, variant, baseline, up, others.length === 1);
  })));
}

function showQuality() {
  const lines = report.curves.variants.map(curve => ({ series: names.indexOf(curve.variant), name: curve.variant, points: curve.seconds.map((time, index) => [time, curve.deviations[index]]) }));
  if (lines.length === 0) {
    fill('quality', html('p', { class: 'aside' }, 'No instance is free of failed runs.'));
    return;
  }

  const [times, deviations] = [0, 1].map(part => lines.flatMap(line => line.points.map(point => point[part])));
  const frame = {
    title: 'Quality against time', across: timeAxis(least(times), most(times)), up: rootAxis(least([0, ...deviations]), most([0, ...deviations])),
    acrossTitle: 'Time since the run began (logarithmic)', upTitle: 'Mean deviation (square-root scale)',
  };
  const isWhole = report.curves.instances === report.instances.length && lines.length === names.length;
  fill('quality',
    html('p', { class: 'aside' }, 'The mean deviation of the best schedules so far, from when every run has one until the last run ends. Lower and further left is better.',
      isWhole ? null : ` It covers the ${count(report.curves.instances, 'instance')} free of failed runs, and no variant that failed on most instances.`),
    stepChart(frame, lines, ([time, deviation]) => `${percent(deviation)} after ${time} s`));
}

function showProfile() {
  const best = report.instances.map(row => least(row.deviations));
  const distances = names.map((_, variant) => report.instances
    .flatMap((row, index) => row.failedRuns[variant] > 0 ? [] : [row.deviations[variant] - best[index]]).sort((a, b) => a - b));
  const across = rootAxis(0, most([0, ...distances.flat()]));
  const share = reached => 100 * reached / report.instances.length;
  const lines = distances.map((sorted, series) => ({
    series,
    name: names[series],
    points: [[0, share(sorted.filter(distance => distance === 0).length)], ...sorted.flatMap((distance, index) => distance > 0 ? [[distance, share(index + 1)]] : []), [across.high, share(sorted.length)]],
  }));
  const frame = { title: 'Performance profile', across, up: linearAxis(0, 100), acrossTitle: 'Distance from the best variant (square-root scale)', upTitle: 'Instances' };
  fill('profile', stepChart(frame, lines, ([, reached]) => `${reached.toFixed(0)}% of instances`));
}

function showTables() {
  const against = key => summary => summary.variant === report.baseline ? null : summary[key];
  const columns = [
    { heading: 'Variant', text: true, value: summary => summary.variant },
    { heading: 'Deviation', value: summary => summary.deviation?.mean, show: (mean, summary) => percent(mean) + (summary.failedRuns > 0 ? '†' : '') },
    { heading: confidence, value: summary => summary.deviation?.low, show: (low, summary) => `${percent(low)} to ${percent(summary.deviation.high)}` },
    { heading: 'Wins', value: against('wins') },
    { heading: 'Ties', value: against('ties') },
    { heading: 'Losses', value: against('losses') },
    { heading: 'Failed', value: summary => summary.failedRuns },
    { heading: 'Time', value: summary => summary.meanSeconds, show: time => time < 1 ? `${Number((1000 * time).toPrecision(3))} ms` : `${time.toFixed(2)} s` },
  ];
  fill('overall', table([
    ...columns,
    { heading: 'p\u00a0(Holm)', value: summary => comparisonOf(summary)?.pValue, show: chance => chance < 1e-4 ? '< 0.0001' : chance.toFixed(4) },
    { heading: 'Verdict', text: true, value: summary => comparisonOf(summary)?.verdict ?? 'baseline' },
  ], report.variants));
  fill('sizes', table([{ heading: 'Size', text: true, value: summary => summary.size }, { heading: 'Instances', value: summary => summary.instances }, ...columns], report.bySize));
  fill('instances', table([
    { heading: 'Instance', text: true, value: row => row.name },
    { heading: 'Size', value: row => `${row.jobs}×${row.machines}` },
    { heading: 'Reference', value: row => row.reference },
    ...names.map((name, variant) => ({
      heading: name,
      value: row => row.deviations[variant],
      show: (deviation, row) => percent(deviation) + (row.failedRuns[variant] > 0 ? '†' : ''),
      style: row => row.deviations[variant] === least(row.deviations) ? 'best' : '',
    })),
  ], report.instances));
}

function showOrigin() {
  const describe = plugin => `${plugin.role} ${plugin.id} ${plugin.version} (${[`build ${plugin.build.slice(0, 8)}`, ...Object.entries(plugin.options).map(option => option.join('='))].join(', ')})`;
  fill('method', html('ul', { class: 'aside' },
    [...new Set(report.machines.map(machine => `${machine.processor}, ${count(machine.cores, 'core')}, ${machine.system}, ${machine.runtime}`))].map(kind => html('li', {}, kind)),
    report.plugins.filter(used => used.plugins.length > 0)
      .map(used => html('li', {}, html('strong', {}, used.variant), `: FlowShop ${used.hostVersions.join(', ')}; ${used.plugins.map(describe).join('; ')}`))));
}

showVerdicts();
if (report.instances.length > 0) {
  showDifferences();
  showQuality();
  showProfile();
}

showTables();
showOrigin();
document.getElementById('differences').hidden = report.comparisons.length === 0 || report.instances.length === 0;
