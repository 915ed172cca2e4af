// The geometry of the Gantt chart: which stretch of time it shows, and where each bar is, in CSS pixels.
// The time axis is on top. Each machine has a row under it, with its name on the left.

// With a clock the axis has two lines. The label for now stands under the rows.
const FIRST_ROW_TOP = clock === null ? 24 : 42;
const BOTTOM_MARGIN = now === null ? 4 : 18;

// The space under each row's bars, where the critical path is marked.
const ROW_GAP = 5;

// The rows share the preferred height, as far as the limits on one row allow.
const PREFERRED_HEIGHT = 560;
const MIN_ROW_HEIGHT = 15;
const MAX_ROW_HEIGHT = 40;

// Browsers refuse a canvas that is much taller, so with very many machines the rows shrink further.
const MAX_HEIGHT = 16000;

const MAX_ZOOM = 1e5;

// A bar is cut this far outside the chart, so that the outline of the cut does not show.
const OVERHANG = 5;

function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

function chooseRowHeight() {
  const preferred = clamp(Math.floor(PREFERRED_HEIGHT / machineCount), MIN_ROW_HEIGHT, MAX_ROW_HEIGHT);
  const tallestAllowed = Math.floor(MAX_HEIGHT / machineCount);
  return Math.max(1, Math.min(preferred, tallestAllowed));
}

class GanttView {
  constructor() {
    // The length of the whole plan. It is divided by, so a plan with no work gets a length of 1.
    this.planLength = Math.max(plan.makespan, now ?? 0) || 1;

    // The stretch of time that is shown.
    this.from = 0;
    this.length = this.planLength;

    // Where that stretch starts and ends on the canvas. The painter sets these once it has measured the names.
    this.left = 0;
    this.right = 0;

    this.rowHeight = chooseRowHeight();
  }

  get to() {
    return this.from + this.length;
  }

  get middle() {
    return this.from + this.length / 2;
  }

  get width() {
    return this.right - this.left;
  }

  get height() {
    return this.topOf(machineCount) + BOTTOM_MARGIN;
  }

  // Shows a stretch of time, or the nearest one that lies within the plan.
  show(from, length) {
    this.length = clamp(length, this.planLength / MAX_ZOOM, this.planLength);
    this.from = clamp(from, 0, this.planLength - this.length);
  }

  xOf(time) {
    return this.left + ((time - this.from) / this.length) * this.width;
  }

  timeAt(x) {
    return this.from + ((x - this.left) / this.width) * this.length;
  }

  topOf(machine) {
    return FIRST_ROW_TOP + this.rowHeight * machine;
  }

  // The rectangle for a stretch of time on a machine. Its width is negative if it is wholly out of view.
  barOf(machine, start, end) {
    const left = Math.max(this.xOf(start), this.left - OVERHANG);
    const right = Math.min(this.xOf(end), this.right + OVERHANG);
    return {
      left,
      top: this.topOf(machine),
      width: Math.max(-1, right - left),
      height: Math.max(1, this.rowHeight - ROW_GAP),
    };
  }

  barOfOperation(machine, position) {
    return this.barOf(machine, startOf(machine, position), endOf(machine, position));
  }

  // The { machine, position } whose setup, work or blocked time is under a point, or null.
  operationAt(x, y) {
    const machine = Math.floor((y - FIRST_ROW_TOP) / this.rowHeight);
    const isInRows = machine >= 0 && machine < machineCount;
    if (!isInRows || x < this.left || x > this.right) {
      return null;
    }

    const time = this.timeAt(x);
    const turn = firstEndingAfter(machine, time);
    const previous = positionAt(machine, turn - 1);
    const isPreviousStillBlocked = turn > 0 && departureOf(machine, previous) > time;
    if (isPreviousStillBlocked) {
      return { machine, position: previous };
    }

    const next = positionAt(machine, turn);
    const hasNextBegun = turn < jobCount && setupStartOf(machine, next) <= time;
    return hasNextBegun ? { machine, position: next } : null;
  }
}
