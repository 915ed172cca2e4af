// Chooses the round values at which a chart's axis has a grid line and a label.

// Steps that are round on a clock, in seconds. Beyond these, a step is a number of months.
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
  WEEK,
];

const MONTH_STEPS = [1, 3, 6, 12, 24, 60, 120, 600, 1200, 6000, 12000];
const SHORTEST_MONTH = 28 * DAY;

// Weeks begin on Mondays, and 5 January 1970 was one.
const FIRST_MONDAY = 4 * DAY;

const PIXELS_PER_NUMBER = 100;
const PIXELS_PER_CLOCK_LABEL = 52;

// Rounding to this many digits removes the noise of binary arithmetic, as in 0.30000000000000004.
const AXIS_DIGITS = 14;

// Round numbers from low to high, at most about as many as asked for. The step is 1, 2 or 5 times a power of ten.
function roundNumbers(low, high, count) {
  const leastStep = (high - low || 1) / count;
  const power = 10 ** Math.floor(Math.log10(leastStep));
  const factor = [1, 2, 5].find((candidate) => candidate * power >= leastStep) ?? 10;
  return multiplesBetween(low, high, power * factor).map((value) => Number(value.toPrecision(AXIS_DIGITS)));
}

// The marks of a time axis so many pixels wide, each as { time, label }. With a clock, the fine steps lie in periods:
// hours in days, days in months, or months in years. CalendarAxis.cs does the same.
function timeAxis(from, to, width) {
  if (clock === null) {
    const times = roundNumbers(from, to, Math.max(2, width / PIXELS_PER_NUMBER));
    return { steps: times.map((time) => ({ time, label: formatValue(time) })), periods: [] };
  }

  const first = toClockSeconds(from);
  const last = toClockSeconds(to);
  const leastStep = ((to - from) * clock.unitSeconds * PIXELS_PER_CLOCK_LABEL) / Math.max(width, 1);
  const { steps, stepLabel, periods, periodLabel } = chooseScale(first, last, leastStep);

  // The clocks skip an hour in spring, which gets no mark.
  const shownSteps = steps.filter((seconds) => Math.round(toClockSeconds(fromClockSeconds(seconds))) === seconds);
  const markAt = (seconds, labelOf) => ({ time: fromClockSeconds(seconds), label: labelOf(dateParts(seconds)) });
  const laterPeriods = periods.filter((seconds) => seconds > first).map((seconds) => markAt(seconds, periodLabel));
  return {
    steps: shownSteps.map((seconds) => markAt(seconds, stepLabel)),
    periods: [{ time: from, label: periodLabel(dateParts(first)) }, ...laterPeriods],
  };
}

// The steps and the periods between two readings of the clocks, and how each is labelled.
function chooseScale(first, last, leastStep) {
  const step = CLOCK_STEPS.find((seconds) => seconds >= leastStep);
  if (step === undefined) {
    const months = MONTH_STEPS.find((count) => count * SHORTEST_MONTH >= leastStep) ?? MONTH_STEPS.at(-1);
    const showsMonths = months < 12;
    return {
      steps: monthsBetween(first, last, months),
      stepLabel: ({ month, year }) => (showsMonths ? month : year),
      periods: showsMonths ? monthsBetween(first, last, 12) : [],
      periodLabel: ({ year }) => (showsMonths ? year : ""),
    };
  }

  if (step >= DAY) {
    return {
      steps: multiplesBetween(first - FIRST_MONDAY, last - FIRST_MONDAY, step).map((since) => since + FIRST_MONDAY),
      stepLabel: ({ weekday, day }) => `${weekday} ${day}`,
      periods: monthsBetween(first, last, 1),
      periodLabel: ({ month, year }) => `${month} ${year}`,
    };
  }

  return {
    steps: multiplesBetween(first, last, step),
    stepLabel: ({ time }) => (step < MINUTE ? time : time.slice(0, "08:30".length)),
    periods: multiplesBetween(first, last, DAY),
    periodLabel: ({ weekday, day, month }) => `${weekday} ${day} ${month}`,
  };
}

function multiplesBetween(low, high, step) {
  const first = Math.ceil(low / step);
  const last = Math.floor(high / step);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

// The start of every so many months.
function monthsBetween(first, last, step) {
  const monthOf = (date) => 12 * date.getUTCFullYear() + date.getUTCMonth();
  const months = multiplesBetween(monthOf(new Date(1000 * first)), monthOf(new Date(1000 * last)), step);
  const starts = months.map((month) => new Date(0).setUTCFullYear(Math.floor(month / 12), month % 12) / 1000);
  return starts.filter((seconds) => seconds >= first);
}

function dateParts(seconds) {
  // The text has the form "Mon, 04 Jan 2027 08:30:00 GMT".
  const [weekday, day, month, year, time] = new Date(1000 * seconds).toUTCString().split(/,? /);
  return { weekday, day: Number(day), month, year, time };
}
