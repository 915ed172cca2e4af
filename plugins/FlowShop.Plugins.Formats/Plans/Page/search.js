// The section "How the search improved": the best value so far, against the time on a logarithmic scale.

// The picture, and the edges of the plot within it.
const SEARCH_VIEW_BOX = "0 0 560 246";
const PLOT = { left: 80, right: 540, top: 12, bottom: 220 };

const VALUE_LINES = 5;

// A logarithmic scale cannot start at 0, so it starts no earlier than this power of ten, in seconds.
const FIRST_DECADE = -5;
const LAST_DECADE = 6;
const EARLIEST_SECONDS = Number(`1e${FIRST_DECADE}`);

function showSearch() {
  const steps = plan.history;
  if (steps.length === 0) {
    appendTo("search", aside(isAllowed || plan.solver === null ? "There was no search." : "It found no allowed order."));
  } else if (steps.length === 1) {
    appendTo("search", aside("The first order found was kept."));
  } else {
    appendTo("search", aside(describeSearch(steps)), searchChart(steps));
  }
}

function describeSearch(steps) {
  const best = steps.at(-1);
  const improvement = `From ${formatValue(steps[0].value)} to ${formatValue(plan.value)}`;
  const finder = `which ${best.foundBy} found after ${formatSeconds(best.seconds)}`;
  return `${improvement}, ${finder}. Time is on a logarithmic scale.`;
}

function searchChart(steps) {
  const scale = new SearchScale(steps[0]);
  const values = roundNumbers(scale.lowest, scale.highest, VALUE_LINES);
  const times = roundSeconds().filter((seconds) => seconds >= scale.earliest && seconds <= scale.latest);
  const label = `${objectiveName()} against the time of the search`;
  return svg(
    "svg",
    { viewBox: SEARCH_VIEW_BOX, role: "img", "aria-label": label },
    values.map((value) => valueGridLine(value, scale)),
    times.map((seconds) => timeGridLine(seconds, scale)),
    staircase(steps, scale),
  );
}

// Maps seconds and values to the plot.
class SearchScale {
  constructor(firstStep) {
    // The latest time is at least twice the earliest, so that the axis has a length.
    this.earliest = Math.max(firstStep.seconds, EARLIEST_SECONDS);
    this.latest = Math.max(plan.elapsedSeconds, 2 * this.earliest);

    // Under the final value there is room for half of the improvement, but not for values below the bound.
    this.highest = firstStep.value;
    this.lowest = Math.max(plan.lowerBound, plan.value - (this.highest - plan.value) / 2);
  }

  xOf(seconds) {
    const elapsed = Math.log(Math.max(seconds, this.earliest) / this.earliest);
    const whole = Math.log(this.latest / this.earliest);
    return PLOT.left + ((PLOT.right - PLOT.left) * elapsed) / whole;
  }

  yOf(value) {
    return PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - this.lowest)) / (this.highest - this.lowest);
  }
}

// 1 and 3 times each power of ten, which are about evenly spaced on a logarithmic scale.
function roundSeconds() {
  const times = [];
  for (let decade = FIRST_DECADE; decade <= LAST_DECADE; decade++) {
    times.push(Number(`1e${decade}`), Number(`3e${decade}`));
  }

  return times;
}

function valueGridLine(value, scale) {
  const y = scale.yOf(value);
  return [
    svg("path", { d: `M${PLOT.left} ${y}H${PLOT.right}`, stroke: COLOURS.grid }),
    svg("text", { x: PLOT.left - 6, y: y + 4, "text-anchor": "end" }, formatValue(value)),
  ];
}

function timeGridLine(seconds, scale) {
  const x = scale.xOf(seconds);
  return [
    svg("path", { d: `M${x} ${PLOT.top}V${PLOT.bottom + 4}`, stroke: COLOURS.grid }),
    svg("text", { x, y: PLOT.bottom + 20, "text-anchor": "middle" }, formatSeconds(seconds)),
  ];
}

// The line stays level until each improvement, and then drops to its value.
function staircase(steps, scale) {
  const stairs = steps.map((step) => `H${scale.xOf(step.seconds)}V${scale.yOf(step.value)}`);
  const path = `M${PLOT.left} ${PLOT.top}${stairs.join("")}H${PLOT.right}`;
  return svg("path", { d: path, fill: "none", stroke: COLOURS.accent, "stroke-width": 2 });
}

function formatSeconds(seconds) {
  const toThreeDigits = (number) => Number(number.toPrecision(3));
  return seconds < 1 ? `${toThreeDigits(1000 * seconds)} ms` : `${toThreeDigits(seconds)} s`;
}
