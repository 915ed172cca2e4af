// Draws the charts. Series differ by dashes and by marker as well as by colour, which is Okabe and Ito's.

const colours = ['#000000', '#0072b2', '#d55e00', '#009e73', '#cc79a7', '#b07800', '#3d9bd1'];
const dashes = ['none', '8 4', '2 3', '10 3 2 3', '5 5'];
const shapes = {
  circle: 'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  square: 'M-4-4h8v8h-8z',
  up: 'M0-5L5 4H-5z',
  diamond: 'M0-5.5L5.5 0L0 5.5L-5.5 0z',
  down: 'M0 5L5-4H-5z',
  plus: 'M-1.5-5h3v3.5H5v3H1.5V5h-3V1.5H-5v-3h3.5z',
};
const cross = 'M-4-4L4 4M-4 4L4-4';

const stroke = series => ({ fill: 'none', stroke: colours[series % colours.length], 'stroke-width': 2, 'stroke-dasharray': dashes[series % dashes.length] });
const mark = (shape, x, y, attributes, title = null, size = 1) =>
  svg('path', { d: shape, transform: `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${size})`, ...attributes }, title === null ? null : svg('title', {}, title));
const marker = (series, x, y, title) => mark(Object.values(shapes)[series % 6], x, y, { fill: colours[series % colours.length] }, title);

function legend(entries) {
  return html('ul', { class: 'legend' }, entries.map(({ series, name }) =>
    html('li', {}, svg('svg', { width: 52, height: 14, 'aria-hidden': true }, svg('path', { d: 'M0 7H52', ...stroke(series) }), marker(series, 26, 7)), name)));
}

// An axis has its ends, its ticks, a label for each, and a value's share of the way along it.
function linearAxis(low, high) {
  const rough = (high - low || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find(factor => factor * power >= rough) * power;
  const [first, last] = [Math.floor(low / step + 1e-9), Math.max(Math.ceil(high / step - 1e-9), Math.floor(low / step + 1e-9) + 1)];
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  return { low: ticks[0], high: ticks.at(-1), ticks, label: tick => `${tick}%`.replace('-', '−'), share: value => (value - ticks[0]) / (ticks.at(-1) - ticks[0]) };
}

// By the square root, which keeps close contenders apart beside a variant that is far behind.
function rootAxis(low, high) {
  const root = value => Math.sign(value) * Math.sqrt(Math.abs(value));
  const [first, last] = [1.1 * low, 1.1 * high || 1];
  const share = value => (root(value) - root(first)) / (root(last) - root(first));
  const ticks = [0];
  for (const tick of [1, 5, 2].flatMap(factor => Array.from({ length: 10 }, (_, index) => Number(`${factor}e${5 - index}`))).flatMap(size => [size, -size])) {
    if (tick >= first && tick <= last && ticks.every(other => Math.abs(share(tick) - share(other)) > 0.06)) {
      ticks.push(tick);
    }
  }

  return { high: last, ticks, label: tick => `${tick}%`.replace('-', '−'), share };
}

function timeAxis(low, high) {
  const [first, last] = [Math.log10(low / 1.3), Math.log10(high * 1.3)];
  const factors = last - first > 4 ? [1] : last - first > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  const ticks = Array.from({ length: 14 }, (_, index) => index - 6).flatMap(power => factors.map(factor => Number((factor * 10 ** power).toPrecision(3))));
  const share = value => (Math.log10(value) - first) / (last - first);
  return { ticks: ticks.filter(tick => share(tick) >= 0 && share(tick) <= 1), label: tick => tick < 1 ? `${Number((tick * 1000).toPrecision(3))} ms` : `${tick} s`, share };
}

// Draws the axes, and then what draw returns, given the functions that place a value.
function chart({ title, width, height, across, up, acrossTitle, upTitle }, draw) {
  const [left, right, top, bottom] = [68, width - 22, 12, height - 42];
  const x = value => left + across.share(value) * (right - left);
  const y = value => bottom - up.share(value) * (bottom - top);
  return svg('svg', { class: 'chart', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': title },
    up.ticks.map(tick => [
      svg('path', { class: 'grid', d: `M${left} ${y(tick)}H${right}` }),
      svg('text', { x: left - 7, y: y(tick) + 4, 'text-anchor': 'end' }, up.label(tick))]),
    across.ticks.map(tick => [
      svg('path', { class: 'grid', d: `M${x(tick)} ${top}V${bottom}` }),
      svg('text', { x: x(tick), y: bottom + 17, 'text-anchor': 'middle' }, across.label(tick))]),
    svg('text', { x: (left + right) / 2, y: height - 5, 'text-anchor': 'middle' }, acrossTitle),
    svg('text', { transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)`, 'text-anchor': 'middle' }, upTitle),
    draw(x, y, { left, right }));
}

function differenceChart(report, variant, baseline, up, isAlone) {
  const rows = report.instances;
  const every = Math.ceil(rows.length / (isAlone ? 10 : 5));
  const across = {
    ticks: rows.map((_, index) => index).filter(index => index % every === 0),
    label: index => rows[index].name.length > 12 ? `…${rows[index].name.slice(-11)}` : rows[index].name,
    share: index => (index + 0.5) / rows.length,
  };
  const title = `${report.variants[variant].variant} against ${report.baseline}`;
  const size = rows.length > 400 ? 0.4 : rows.length > 60 ? 0.7 : 1;
  const markOf = (row, x, y) => {
    const difference = row.differences[variant];
    if (row.failedRuns[variant] + row.failedRuns[baseline] > 0) {
      return mark(cross, x, difference < 0 ? y(up.low) + 5 : y(up.high) - 7, { class: 'mark failed' }, `${row.name}: a run failed`, size);
    }

    const [shape, kind] = difference < 0 ? [shapes.down, 'better'] : difference > 0 ? [shapes.up, 'worse'] : [shapes.circle, 'tie'];
    return mark(shape, x, y(difference), { class: `mark ${kind}` }, `${row.name}: ${percent(difference, true)}`, size);
  };
  return html('figure', {}, html('figcaption', {}, title),
    chart({ title, width: isAlone ? 1000 : 490, height: 250, across, up, acrossTitle: 'Instance', upTitle: 'Difference' }, (x, y, { left, right }) => [
      svg('rect', { class: 'band', x: left, width: right - left, y: y(report.margin), height: y(-report.margin) - y(report.margin) }),
      svg('path', { class: 'axis', d: `M${left} ${y(0)}H${right}` }),
      rows.map((row, index) => markOf(row, x(index), y)),
    ]));
}

// Each line has a series, a name and points, and is drawn as steps with a marker at its end and one along the way.
function stepChart(frame, lines, describe) {
  return html('figure', {}, chart({ width: 1000, height: 340, ...frame }, (x, y) => lines.map(({ series, name, points }, index) => {
    const [first, last] = [points[0], points.at(-1)];
    const along = first[0] + (last[0] - first[0]) * ((index + 1) / (lines.length + 1)) ** 2 / 2;
    const passed = points.findLast(point => point[0] <= along) ?? first;
    return svg('g', { class: 'line' }, svg('title', {}, name),
      svg('path', { d: `M${x(first[0])} ${y(first[1])}${points.map(point => `H${x(point[0]).toFixed(1)}V${y(point[1]).toFixed(1)}`).join('')}`, ...stroke(series) }),
      marker(series, x(along), y(passed[1])),
      marker(series, x(last[0]), y(last[1]), `${name}: ${describe(last)}`));
  })), legend(lines));
}
