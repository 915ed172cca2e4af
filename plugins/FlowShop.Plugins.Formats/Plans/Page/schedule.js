// Connects the chart's controls, and says in words what it shows.

const lastMachine = plan.machines.length - 1;

function describe({ machine, position }) {
  const [start, end, job] = [plan.starts[machine][position], plan.ends[machine][position], plan.jobs[position]];
  const subject = `${plan.sequence[position]} (job ${position + 1} of ${plan.sequence.length})`;
  if (!visits(machine, position)) return `${subject} skips ${plan.machines[machine]}`;
  const before = plan.machines.findLastIndex((_, earlier) => earlier < machine && visits(earlier, position));
  const [wait, setup, blocked] = [before < 0 || has('blocking') ? 0 : start - plan.ends[before][position], plan.setups?.[machine][position], plan.blocked?.[machine][position]];
  return [
    `${subject} on ${plan.machines[machine]}: ${moment(start)} to ${moment(end)}, takes ${span(end - start)}${wait > 0 ? `, after waiting ${span(wait)}` : ''}`,
    setup > 0 && `a setup of ${span(setup)} comes first`, blocked > 0 && `then blocked for ${span(blocked)}`, job.release > 0 && `released at ${moment(job.release)}`,
    job.due !== null && `due at ${moment(job.due)}, and ${job.late > 0 ? `late by ${span(job.late)}` : 'on time'}`,
    plan.critical.some(([own, place]) => own === machine && place === position) && 'on the critical path',
  ].filter(Boolean).join('; ');
}

function showKey() {
  const entry = (text, ...shapes) => html('span', {}, svg('svg', { viewBox: '0 0 22 14', 'aria-hidden': true }, shapes), text);
  build(byId('key'), {}, [
    has('setups') && entry('Setup', svg('path', { d: 'M0 14 14 0M5 14 19 0M10 14 22 2M0 9 9 0M15 14 22 7', stroke: grey })),
    has('blocking') && entry('Blocked', svg('rect', { y: 4.5, width: 22, height: 5, fill: blockedGrey })),
    has('releases') && entry('Release', svg('path', { d: 'M6 3h10l-5 9z' })),
    plan.late !== null && entry('Late job', svg('rect', { x: 1, y: 1, width: 20, height: 12, fill: 'none', stroke: red, 'stroke-width': 2 })),
    plan.late !== null && entry('Due date of the job followed', svg('path', { d: 'M11 0v14', stroke: red, 'stroke-width': 2, 'stroke-dasharray': '4 2' })),
  ].filter(Boolean));
}

function showSchedule() {
  const [canvas, tip] = [byId('gantt'), byId('tip')];
  const gantt = new Gantt(canvas, plan);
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

  showKey();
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
