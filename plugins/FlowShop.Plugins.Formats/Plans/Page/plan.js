// Fills the page from the embedded result, and connects the chart's controls.

const plan = JSON.parse(byId('data').textContent);
const fill = (id, ...children) => build(byId(id), {}, children);
const times = new Intl.NumberFormat('en', { maximumFractionDigits: plan.decimals });
const values = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });
const percent = (share, decimals = 1) => `${(100 * share).toFixed(decimals)}%`;
const objective = plan.objective === 'makespan' ? 'Makespan' : 'Weighted completion';
const lastMachine = plan.machines.length - 1;

function showFigures() {
  const figure = (name, value, note) => html('div', {}, html('dt', {}, name), html('dd', {}, value), html('dd', {}, note));
  const gain = plan.listedValue - plan.value;
  fill('setting', `${plan.sequence.length} jobs on ${plan.machines.length} machines · ${plan.solver === null ? 'an order that was given' : `ordered by ${plan.solver} in ${plan.elapsedSeconds.toFixed(2)} s`}`);
  fill('figures',
    figure(objective, values.format(plan.value), plan.objective === 'makespan' ? 'when the last job ends' : `with a makespan of ${values.format(plan.makespan)}`),
    figure('Lower bound', values.format(plan.lowerBound), 'no order does better'),
    plan.status === 'optimal' ? figure('Gap', '0%', 'proven optimal') : figure('Gap', plan.gap === null ? 'unknown' : percent(Math.ceil(plan.gap * 1e4) / 1e4, 2), 'at most this far above optimal'),
    figure(`${gain < 0 ? 'Loss against' : 'Gain over'} the file's order`, percent(Math.abs(gain) / (plan.listedValue || 1)), `which gives ${values.format(plan.listedValue)}`));
}

function describe({ machine, position }) {
  const [start, end, [first, last]] = [plan.starts[machine][position], plan.ends[machine][position], plan.critical[machine]];
  const wait = machine > 0 ? start - plan.ends[machine - 1][position] : 0;
  return `${plan.sequence[position]} (job ${position + 1} of ${plan.sequence.length}) on ${plan.machines[machine]}: ${times.format(start)} to ${times.format(end)}, takes ${times.format(end - start)}`
    + (wait > 0 ? `, after waiting ${times.format(wait)}` : '') + (position >= first && position <= last ? '; on the critical path' : '');
}

function showSchedule() {
  const [canvas, tip] = [byId('gantt'), byId('tip')];
  const gantt = new Gantt(canvas, plan, time => values.format(time));
  const middleOf = () => gantt.followed === null ? undefined : (plan.starts[gantt.machine][gantt.followed] + plan.ends[gantt.machine][gantt.followed]) / 2;
  const follow = operation => {
    Object.assign(gantt, { followed: operation?.position ?? null, machine: operation?.machine ?? null });
    byId('follow').value = gantt.followed ?? '';
    byId('details').textContent = operation ? describe(operation) : '';
    const isAway = middleOf() < gantt.from || middleOf() > gantt.from + gantt.length;
    gantt.view(isAway ? middleOf() - gantt.length / 2 : gantt.from, gantt.length);
  };
  const step = (across, down) => follow(gantt.followed === null ? { machine: 0, position: Math.min(gantt.firstAfter(0, gantt.from), plan.sequence.length - 1) } : {
    position: Math.max(0, Math.min(plan.sequence.length - 1, gantt.followed + across)),
    machine: Math.max(0, Math.min(lastMachine, gantt.machine + down)),
  });
  const [zoomIn, zoomOut, showAll] = [() => gantt.zoom(2, middleOf()), () => gantt.zoom(0.5), () => gantt.view(0, gantt.span)];
  const keys = {
    ArrowLeft: () => step(-1, 0), ArrowRight: () => step(1, 0), ArrowUp: () => step(0, -1), ArrowDown: () => step(0, 1), Home: () => step(-Infinity, 0), End: () => step(Infinity, 0),
    '+': zoomIn, '=': zoomIn, '-': zoomOut, 0: showAll, Escape: () => follow(null),
  };

  fill('follow', plan.sequence.map((name, position) => html('option', { value: position }, `${position + 1}. ${name}`)));
  byId('follow').addEventListener('change', ({ target }) => follow(target.value === '' ? null : { machine: 0, position: Number(target.value) }));
  byId('critical').addEventListener('change', ({ target }) => Object.assign(gantt, { showsCritical: target.checked }).draw());
  Object.entries({ 'zoom-in': zoomIn, 'zoom-out': zoomOut, 'zoom-all': showAll }).forEach(([id, action]) => byId(id).addEventListener('click', action));
  canvas.addEventListener('keydown', event => {
    if (Object.hasOwn(keys, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  });
  canvas.addEventListener('wheel', event => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      gantt.zoom(event.deltaY < 0 ? 1.3 : 1 / 1.3, gantt.timeAt(event.offsetX));
    }
  }, { passive: false });

  let drag = null;
  canvas.addEventListener('pointerdown', event => {
    drag = { x: event.offsetX, from: gantt.from, hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointerup', event => {
    if (drag && !drag.hasMoved) follow(gantt.operationAt(event.offsetX, event.offsetY));
    drag = null;
  });
  canvas.addEventListener('pointermove', ({ offsetX: x, offsetY: y }) => {
    if (drag && (drag.hasMoved ||= Math.abs(x - drag.x) > 3)) gantt.view(drag.from + gantt.timeAt(drag.x) - gantt.timeAt(x), gantt.length);
    const operation = drag ? null : gantt.operationAt(x, y);
    Object.assign(tip, { hidden: operation === null, textContent: operation ? describe(operation) : '' });
    Object.assign(tip.style, { left: `${Math.max(0, Math.min(x + 14, canvas.clientWidth - 320))}px`, top: `${y + 18}px` });
  });
  ['pointerleave', 'pointercancel'].forEach(name => canvas.addEventListener(name, () => {
    [tip.hidden, drag] = [true, null];
  }));
  addEventListener('resize', () => gantt.draw());
  matchMedia('print').addEventListener('change', () => gantt.draw());
}

function showMachines() {
  fill('machines', table('Machine utilisation', ['Machine', '', 'Busy', 'Works', 'Waits'], plan.machines.map((name, machine) => {
    const [starts, ends] = [plan.starts[machine], plan.ends[machine]];
    const work = ends.reduce((sum, end, position) => sum + (end - starts[position]), 0);
    const share = work / (plan.makespan || 1);
    const bar = svg('svg', { 'aria-hidden': true }, svg('rect', { width: '100%', height: 12, fill: '#e3e6ea' }), svg('rect', { width: percent(share), height: 12, fill: '#0062a3' }));
    return [name, bar, percent(share), times.format(work), times.format(Math.max(0, ends.at(-1) - starts[0] - work))];
  })));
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
fill('order', table('Order', ['Position', 'Job', 'Starts', 'Ends'], plan.sequence.map((name, position) =>
  [`${position + 1}`, name, times.format(plan.starts[0][position]), times.format(plan.ends[lastMachine][position])])));
