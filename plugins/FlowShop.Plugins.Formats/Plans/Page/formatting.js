// Turns numbers into text. If the shop has a clock, moments are shown as dates.
// What the shop's clocks show is handled as if it were UTC, so that the browser's time zone plays no part.

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const WEEK = 7 * DAY;

const UNIT_SUFFIXES = { 1: " s", [MINUTE]: " min", [HOUR]: " h", [DAY]: " days" };

// Forty seconds do not end in minutes, so they are held as 0.66666666. Four places show three times that as 2.
const hasRoundedTimes = plan.decimals > 6;
const roundedDigits = { maximumFractionDigits: 4, maximumSignificantDigits: 3, roundingPriority: "morePrecision" };

const timeFormat = new Intl.NumberFormat(
  "en",
  hasRoundedTimes ? roundedDigits : { maximumFractionDigits: plan.decimals },
);
const valueFormat = new Intl.NumberFormat("en", hasRoundedTimes ? roundedDigits : { maximumSignificantDigits: 15 });
const clock = readClock();

// The shop's start in seconds since 1970, and the seconds that a time of 1 stands for; null for a shop with no clock.
function readClock() {
  const { start, unitSeconds } = plan.instance;
  if (start === null) {
    return null;
  }

  const startMilliseconds = Date.parse(`${start.replace(" ", "T")}Z`);
  return { startSeconds: startMilliseconds / 1000, unitSeconds };
}

// What the shop's clocks show at a time, in seconds since 1970.
function toClockSeconds(time) {
  const elapsed = time * clock.unitSeconds;
  const lastChange = plan.clockChanges?.findLast(([since]) => since <= Math.round(elapsed));
  return clock.startSeconds + elapsed + (lastChange?.[1] ?? 0);
}

// The first time at which the clocks show this. For an hour that they skip, it is as if they had not.
function fromClockSeconds(seconds) {
  const shown = seconds - clock.startSeconds;
  let gained = 0;
  for (const [since, gainedThen] of plan.clockChanges ?? []) {
    if (shown >= since + Math.max(gained, gainedThen)) {
      gained = gainedThen;
    }
  }

  return (shown - gained) / clock.unitSeconds;
}

// A time as a bare number.
function formatTime(time) {
  return timeFormat.format(time);
}

// A length of time, with its unit if that has a name.
function formatDuration(time) {
  const suffix = UNIT_SUFFIXES[clock?.unitSeconds] ?? "";
  return formatTime(time) + suffix;
}

// The heading of a column of lengths of time, with their unit if that has a name.
function withUnit(heading) {
  const suffix = UNIT_SUFFIXES[clock?.unitSeconds];
  return suffix === undefined ? heading : `${heading} (${suffix.trim()})`;
}

// A job's due date. One that is the end of a day shows as that day alone.
function formatDue(job) {
  return job.due === null ? "" : (job.dueDate ?? formatTime(job.due));
}

function formatDeadline(job) {
  return job.deadline === null ? "" : (job.deadlineDate ?? formatTime(job.deadline));
}

// A point in time: with a clock "2027-01-04 08:30", and its seconds if it has any.
function formatMoment(time) {
  if (clock === null) {
    return formatTime(time);
  }

  const iso = new Date(1000 * Math.round(toClockSeconds(time))).toISOString();
  const date = iso.slice(0, 10);
  const hoursAndMinutes = iso.slice(11, 16);
  const seconds = iso.slice(17, 19);
  return seconds === "00" ? `${date} ${hoursAndMinutes}` : `${date} ${hoursAndMinutes}:${seconds}`;
}

// A value of the objective.
function formatValue(value) {
  return valueFormat.format(value);
}

function formatPercent(share, decimals = 1) {
  return `${(100 * share).toFixed(decimals)}%`;
}

// The objective as a heading: "weighted-tardiness" becomes "Weighted tardiness". A sum stays as it was written.
function objectiveName() {
  if (/[+*]/.test(plan.objective)) {
    return plan.objective;
  }

  return plan.objective[0].toUpperCase() + plan.objective.slice(1).replaceAll("-", " ");
}
