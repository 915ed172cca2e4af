// Draws the two kinds of chart: a mark for each instance, and lines of steps.

/**
 * @typedef {object} Frame
 * @property {string} title What a screen reader calls the chart.
 * @property {Axis} xAxis
 * @property {Axis} yAxis
 * @property {string} xTitle
 * @property {string} yTitle
 */

// The room around the plot for labels and titles.
const CHART_MARGINS = { left: 68, right: 22, top: 12, bottom: 42 };
const FULL_CHART_WIDTH = 1000;
const HALF_CHART_WIDTH = 490;

/** The edges of the plot in a chart, and the functions x and y that turn a value into a coordinate. */
function plotArea({ xAxis, yAxis }, width, height) {
  const left = CHART_MARGINS.left;
  const right = width - CHART_MARGINS.right;
  const top = CHART_MARGINS.top;
  const bottom = height - CHART_MARGINS.bottom;
  const x = (value) => left + xAxis.fractionOf(value) * (right - left);
  const y = (value) => bottom - yAxis.fractionOf(value) * (bottom - top);
  return { left, right, top, bottom, x, y };
}

/** Draws a frame's grid and titles, and over them what drawData returns for the plot area. */
function chart(frame, { width, height }, drawData) {
  const plot = plotArea(frame, width, height);
  const xTitle = centredText({ x: (plot.left + plot.right) / 2, y: height - 5 }, frame.xTitle);
  const yTitle = centredText({ transform: `translate(12 ${(plot.top + plot.bottom) / 2}) rotate(-90)` }, frame.yTitle);

  const attributes = { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": frame.title };
  return svg("svg", attributes, yGrid(frame.yAxis, plot), xGrid(frame.xAxis, plot), xTitle, yTitle, drawData(plot));
}

function centredText(placement, text) {
  return svg("text", { ...placement, "text-anchor": "middle" }, text);
}

function yGrid(axis, plot) {
  return axis.ticks.map((tick) => {
    const y = plot.y(tick);
    const line = svg("path", { class: "grid", d: `M${plot.left} ${y}H${plot.right}` });
    const label = svg("text", { x: plot.left - 7, y: y + 4, "text-anchor": "end" }, axis.labelOf(tick));
    return [line, label];
  });
}

function xGrid(axis, plot) {
  return axis.ticks.map((tick) => {
    const x = plot.x(tick);
    const line = svg("path", { class: "grid", d: `M${x} ${plot.top}V${plot.bottom}` });
    const label = centredText({ x, y: plot.bottom + 17 }, axis.labelOf(tick));
    return [line, label];
  });
}

/**
 * A variant's difference from the baseline on each instance, over a band for the margin of equivalence.
 * Each instance has a name, a difference, and hasFailure.
 */
function differenceChart({ title, instances, margin, isFullWidth }) {
  // The penalty for a failure is so large that it would flatten all other differences.
  const onScale = instances.filter((instance) => !instance.hasFailure).map((instance) => instance.difference);
  const yAxis = linearAxis(minOf([-2 * margin, ...onScale]), maxOf([2 * margin, ...onScale]));
  const names = instances.map((instance) => instance.name);
  const xAxis = namesAxis(names, isFullWidth ? 10 : 5);
  const scale = markScaleFor(instances.length);

  function drawData(plot) {
    const band = svg("rect", {
      class: "band",
      x: plot.left,
      width: plot.right - plot.left,
      y: plot.y(margin),
      height: plot.y(-margin) - plot.y(margin),
    });
    const zeroLine = svg("path", { class: "axis", d: `M${plot.left} ${plot.y(0)}H${plot.right}` });
    const marks = instances.map((instance, index) => {
      const mark = instance.hasFailure ? failureMark(instance, plot) : differenceMark(instance, plot);
      return drawShape({ ...mark, x: plot.x(index), scale });
    });
    return [band, zeroLine, marks];
  }

  const frame = { title, xAxis, yAxis, xTitle: "Instance", yTitle: "Difference" };
  const size = { width: isFullWidth ? FULL_CHART_WIDTH : HALF_CHART_WIDTH, height: 250 };
  return html("figure", {}, html("figcaption", {}, title), chart(frame, size, drawData));
}

/** Many marks are drawn smaller, so that they overlap less. */
function markScaleFor(markCount) {
  if (markCount > 400) {
    return 0.4;
  }

  return markCount > 60 ? 0.7 : 1;
}

/** A failure is off the scale: below the plot if it favours the variant, and else above. */
function failureMark({ name, difference }, plot) {
  const y = difference < 0 ? plot.bottom + 5 : plot.top - 7;
  return { shape: SHAPES.cross, y, attributes: { class: "mark failed" }, tooltip: `${name}: a run failed` };
}

function differenceMark({ name, difference }, plot) {
  const { shape, outcome } = outcomeOf(difference);
  const tooltip = `${name}: ${formatSignedPercent(difference)}`;
  return { shape, y: plot.y(difference), attributes: { class: `mark ${outcome}` }, tooltip };
}

function outcomeOf(difference) {
  if (difference < 0) {
    return { shape: SHAPES.down, outcome: "better" };
  }

  if (difference > 0) {
    return { shape: SHAPES.up, outcome: "worse" };
  }

  return { shape: SHAPES.circle, outcome: "tie" };
}

/**
 * Lines that keep their height until their next point, with a legend. Each line has a series, a name, and points with
 * an x and a y. describeEnd gives the tooltip for a line's last point.
 */
function stepChart(frame, lines, describeEnd) {
  function drawData(plot) {
    return lines.map((line, index) => {
      // Each line has its middle marker elsewhere in its first half, so that lines which overlap can be told apart.
      const markerFraction = ((index + 1) / (lines.length + 1)) ** 2 / 2;
      return stepLine(line, plot, markerFraction, describeEnd);
    });
  }

  return html("figure", {}, chart(frame, { width: FULL_CHART_WIDTH, height: 340 }, drawData), legend(lines));
}

function stepLine({ series, name, points }, plot, markerFraction, describeEnd) {
  const first = points[0];
  const last = points.at(-1);

  const steps = points.map((point) => `H${plot.x(point.x).toFixed(1)}V${plot.y(point.y).toFixed(1)}`);
  const path = svg("path", { d: `M${plot.x(first.x)} ${plot.y(first.y)}${steps.join("")}`, ...lineStyleOf(series) });

  const middleX = first.x + (last.x - first.x) * markerFraction;
  const pointBeforeMiddle = points.findLast((point) => point.x <= middleX) ?? first;
  const middleMarker = seriesMarker(series, plot.x(middleX), plot.y(pointBeforeMiddle.y));
  const endMarker = seriesMarker(series, plot.x(last.x), plot.y(last.y), `${name}: ${describeEnd(last)}`);

  return svg("g", { class: "line" }, svg("title", {}, name), path, middleMarker, endMarker);
}
