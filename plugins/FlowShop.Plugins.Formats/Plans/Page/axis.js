// Chooses the round values at which a chart's axis has a grid line and a label.

// Steps that are round on a clock, in seconds. Beyond these, a step is a number of whole weeks.
const CLOCK_STEPS = [
  1,
  5,
  15,
  MINUTE,
  5 * MINUTE,
  15 * MINUTE,
  30 * MINUTE,
  HOUR,
  2 * HOUR,
  3 * HOUR,
  6 * HOUR,
  12 * HOUR,
  DAY,
  2 * DAY,
];

// Rounding to this many digits removes the noise of binary arithmetic, as in 0.30000000000000004.
const AXIS_DIGITS = 14;

// Round numbers from low to high, at most about as many as asked for. The step is 1, 2 or 5 times a power of ten.
function roundNumbers(low, high, count) {
  const leastStep = (high - low || 1) / count;
  const power = 10 ** Math.floor(Math.log10(leastStep));
  const factor = [1, 2, 5].find((candidate) => candidate * power >= leastStep) ?? 10;
  return multiplesBetween(low, high, power * factor).map((value) => Number(value.toPrecision(AXIS_DIGITS)));
}

// Round times between two times, each as { time, label }.
function roundTimes(from, to, count) {
  if (clock === null) {
    return roundNumbers(from, to, count).map((time) => ({ time, label: formatValue(time) }));
  }

  const leastStep = ((to - from) * clock.unitSeconds) / count;
  const step = CLOCK_STEPS.find((seconds) => seconds >= leastStep) ?? WEEK * Math.ceil(leastStep / WEEK);
  const moments = multiplesBetween(toEpochSeconds(from), toEpochSeconds(to), step);
  return moments.map((seconds, index) => ({
    time: fromEpochSeconds(seconds),
    label: clockLabel(seconds, { isFirst: index === 0, showsSeconds: step < MINUTE }),
  }));
}

function multiplesBetween(low, high, step) {
  const first = Math.ceil(low / step);
  const last = Math.floor(high / step);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

// Midnight is labelled with its date, and any other moment with its time of day. The axis's first label has both.
function clockLabel(epochSeconds, { isFirst, showsSeconds }) {
  // The text has the form "Mon, 04 Jan 2027 08:30:00 GMT".
  const [, day, month, , fullTime] = new Date(1000 * epochSeconds).toUTCString().split(" ");
  const date = `${Number(day)} ${month}`;
  if (epochSeconds % DAY === 0) {
    return date;
  }

  const time = showsSeconds ? fullTime : fullTime.slice(0, "08:30".length);
  return isFirst ? `${date} ${time}` : time;
}
