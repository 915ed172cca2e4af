// Fills the page from the embedded result.

const fill = (id, ...children) => build(byId(id), {}, children);
const percent = (share, decimals = 1) => `${(100 * share).toFixed(decimals)}%`;
const objective = plan.objective[0].toUpperCase() + plan.objective.slice(1).replace('-', ' ');

function showFigures() {
  const figure = (name, value, note) => html('div', {}, html('dt', {}, name), html('dd', {}, value), html('dd', {}, note));
  const gain = plan.listedValue - plan.value;
  fill('setting', [
    `${plan.sequence.length} jobs on ${plan.machines.length} machines`, plan.instance.rules.join(', '), clock && `${moment(0)} to ${moment(plan.makespan)}`,
    plan.solver === null ? 'an order that was given' : `ordered by ${plan.solver} in ${plan.elapsedSeconds.toFixed(2)} s`,
  ].filter(Boolean).join(' · '));
  fill('figures',
    figure(objective, values.format(plan.value), plan.objective === 'makespan' ? 'when the last job ends' : `with a makespan of ${span(plan.makespan)}`),
    figure('Lower bound', values.format(plan.lowerBound), `no order ${plan.changes?.frozen ? 'after the frozen jobs ' : ''}does better`),
    plan.status === 'optimal' ? figure('Gap', '0%', plan.changes?.frozen ? 'optimal after the frozen jobs' : 'proven optimal') : figure('Gap', plan.gap === null ? 'unknown' : percent(Math.ceil(plan.gap * 1e4) / 1e4, 2), 'at most this far above optimal'),
    figure(`${gain < 0 ? 'Loss against' : 'Gain over'} the file's order`, percent(Math.abs(gain) / (plan.listedValue || 1)), `which gives ${values.format(plan.listedValue)}`),
    plan.late === null ? [] : figure('Late jobs', `${plan.late.length}`, plan.late.length === 0 ? 'all due dates are met' : `by up to ${span(plan.late.reduce((most, job) => Math.max(most, job.tardiness), 0))}`));
}

function showMachines() {
  const extras = [['Setups', plan.setups], ['Blocked', plan.blocked]].filter(([, table]) => table);
  const sum = list => list.reduce((total, value) => total + value, 0);
  fill('machines', table('Machine utilisation', ['Machine', '', 'Busy', 'Works', ...extras.map(([name]) => name), 'Waits'], plan.machines.map((name, machine) => {
    const [starts, ends, last] = [plan.starts[machine], plan.ends[machine], plan.sequence.findLastIndex((_, position) => visits(machine, position))];
    const [work, others] = [sum(ends.map((end, position) => end - starts[position])), extras.map(([, table]) => sum(table[machine]))];
    const held = last < 0 ? 0 : ends[last] + (plan.blocked?.[machine][last] ?? 0) - starts.find((_, position) => visits(machine, position));
    const share = work / (plan.makespan || 1);
    const bar = svg('svg', { 'aria-hidden': true }, svg('rect', { width: '100%', height: 12, fill: '#e3e6ea' }), svg('rect', { width: percent(share), height: 12, fill: '#0062a3' }));
    return [name, bar, percent(share), ...[work, ...others, Math.max(0, held - work - sum(others))].map(times.format)];
  })));
}

function showOrder() {
  const { changes } = plan;
  const [added, moved] = [new Set(changes?.added), new Map(changes?.moved.map(move => [move.job, move.from]))];
  const columns = [
    ['Starts', job => moment(job.start)], ['Ends', job => moment(job.end)],
    has('releases') && ['Release', job => moment(job.release)],
    plan.late !== null && ['Due', job => job.due === null ? '' : moment(job.due)],
    plan.late !== null && ['Late by', job => job.late > 0 ? html('strong', { class: 'late' }, span(job.late)) : ''],
    changes && ['Change', (_, name, position) => position < changes.frozen ? 'frozen' : added.has(name) ? 'new' : moved.has(name) ? `moved from ${moved.get(name)}` : ''],
  ].filter(Boolean);
  fill('order',
    changes ? html('p', { class: 'aside' }, `The earlier order gave ${values.format(changes.startValue)}. Moved: ${moved.size}. New: ${added.size}. Removed: ${changes.removed.join(', ') || 'none'}.`) : [],
    table('Order', ['Position', 'Job', ...columns.map(([heading]) => heading)], plan.sequence.map((name, position) =>
      [`${position + 1}`, name, ...columns.map(([, cell]) => cell(plan.jobs[position], name, position))])));
}

function showSearch() {
  const steps = plan.history;
  if (steps.length < 2) {
    fill('search', html('p', { class: 'aside' }, steps.length === 0 ? 'There was no search.' : 'The first order found was kept.'));
    return;
  }

  const [earliest, latest, highest] = [Math.max(steps[0].seconds, 1e-5), Math.max(plan.elapsedSeconds, 2 * steps[0].seconds, 2e-5), steps[0].value];
  const lowest = Math.max(plan.lowerBound, plan.value - (highest - plan.value) / 2);
  const x = seconds => 80 + 460 * Math.log(Math.max(seconds, earliest) / earliest) / Math.log(latest / earliest);
  const y = value => 220 - 208 * (value - lowest) / (highest - lowest);
  const moments = Array.from({ length: 24 }, (_, index) => Number(`${index % 2 ? 3 : 1}e${(index >> 1) - 5}`)).filter(time => time >= earliest && time <= latest);
  const seconds = time => time < 1 ? `${Number((1000 * time).toPrecision(3))} ms` : `${Number(time.toPrecision(3))} s`;
  fill('search',
    html('p', { class: 'aside' }, `From ${values.format(highest)} to ${values.format(plan.value)}, which ${steps.at(-1).foundBy} found after ${seconds(steps.at(-1).seconds)}. Time is on a logarithmic scale.`),
    svg('svg', { viewBox: '0 0 560 246', role: 'img', 'aria-label': `${objective} against the time of the search` },
      ticks(lowest, highest, 5).map(tick => [svg('path', { d: `M80 ${y(tick)}H540`, stroke: '#e3e6ea' }), svg('text', { x: 74, y: y(tick) + 4, 'text-anchor': 'end' }, values.format(tick))]),
      moments.map(time => [svg('path', { d: `M${x(time)} 12V224`, stroke: '#e3e6ea' }), svg('text', { x: x(time), y: 240, 'text-anchor': 'middle' }, seconds(time))]),
      svg('path', { d: `M80 12${steps.map(step => `H${x(step.seconds)}V${y(step.value)}`).join('')}H540`, fill: 'none', stroke: '#0062a3', 'stroke-width': 2 })));
}

showFigures();
showSchedule();
showMachines();
showSearch();
fill('diagnostics', plan.diagnostics.length === 0 ? html('p', { class: 'aside' }, 'There are none.') : html('ul', {}, plan.diagnostics.map((found, index) =>
  html('li', {}, html('strong', {}, `${found.severity} ${found.id} `), found.message, html('span', { class: 'aside' }, ` ${plan.places[index]}`)))));
showOrder();
