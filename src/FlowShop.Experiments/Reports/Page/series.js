// How each variant looks in a chart. Variants differ by dashes and by marker as well as by colour, so that a chart
// can be read without colour. A "series" is a variant's index.

// After Okabe and Ito's palette for colour-blind readers.
const SERIES_COLOURS = ["#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b07800", "#3d9bd1"];
const SERIES_DASHES = ["none", "8 4", "2 3", "10 3 2 3", "5 5"];

// SVG paths around the origin.
const SHAPES = {
  circle: "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  square: "M-4-4h8v8h-8z",
  up: "M0-5L5 4H-5z",
  diamond: "M0-5.5L5.5 0L0 5.5L-5.5 0z",
  down: "M0 5L5-4H-5z",
  plus: "M-1.5-5h3v3.5H5v3H1.5V5h-3V1.5H-5v-3h3.5z",
  cross: "M-4-4L4 4M-4 4L4-4",
};
const SERIES_SHAPES = [SHAPES.circle, SHAPES.square, SHAPES.up, SHAPES.diamond, SHAPES.down, SHAPES.plus];

/** The three lists have 7, 5 and 6 entries, so the same look comes round only after 210 series. */
function pickFor(series, choices) {
  return choices[series % choices.length];
}

function lineStyleOf(series) {
  return {
    fill: "none",
    stroke: pickFor(series, SERIES_COLOURS),
    "stroke-width": 2,
    "stroke-dasharray": pickFor(series, SERIES_DASHES),
  };
}

function drawShape({ shape, x, y, attributes, tooltip = null, scale = 1 }) {
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${scale})`;
  const title = tooltip === null ? null : svg("title", {}, tooltip);
  return svg("path", { d: shape, transform, ...attributes }, title);
}

function seriesMarker(series, x, y, tooltip = null) {
  const shape = pickFor(series, SERIES_SHAPES);
  return drawShape({ shape, x, y, attributes: { fill: pickFor(series, SERIES_COLOURS) }, tooltip });
}

function legend(lines) {
  return html("ul", { class: "legend" }, lines.map(legendEntry));
}

function legendEntry({ series, name }) {
  const width = 52;
  const height = 14;
  const line = svg("path", { d: `M0 ${height / 2}H${width}`, ...lineStyleOf(series) });
  const marker = seriesMarker(series, width / 2, height / 2);
  return html("li", {}, svg("svg", { width, height, "aria-hidden": true }, line, marker), name);
}
