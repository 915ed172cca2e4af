// Small sums and the text of numbers.

const MINUS = "−";

// Math.min(...values) would overflow the stack on a long list.
const minOf = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const maxOf = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The whole numbers from first to last, both included. */
function range(first, last) {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

function roundToDigits(value, significantDigits) {
  return Number(value.toPrecision(significantDigits));
}

/** For example "1 seed" or "1,200 instances". */
function formatCount(count, noun) {
  const plural = count === 1 ? "" : "s";
  return `${count.toLocaleString("en")} ${noun}${plural}`;
}

/** Whether a percentage rounds to zero even with the most decimals that are ever shown. */
function showsAsZero(percent) {
  return Math.abs(percent) < 5e-7;
}

/** Two decimals, or for a small percentage as many as show two of its digits. InvariantText.Percent does the same. */
function formatPercent(percent) {
  if (showsAsZero(percent)) {
    return "0.00%";
  }

  const size = Math.abs(percent);
  const decimalsForTwoDigits = 1 - Math.floor(Math.log10(size));
  const decimals = Math.min(6, Math.max(2, decimalsForTwoDigits));
  const sign = percent < 0 ? MINUS : "";
  return `${sign}${size.toFixed(decimals)}%`;
}

function formatSignedPercent(percent) {
  const hasNoPlus = percent < 0 || showsAsZero(percent);
  return hasNoPlus ? formatPercent(percent) : `+${formatPercent(percent)}`;
}

function formatAsMilliseconds(seconds) {
  return `${roundToDigits(1000 * seconds, 3)} ms`;
}

function formatDuration(seconds) {
  return seconds < 1 ? formatAsMilliseconds(seconds) : `${seconds.toFixed(2)} s`;
}

function formatPValue(pValue) {
  return pValue < 1e-4 ? "< 0.0001" : pValue.toFixed(4);
}
