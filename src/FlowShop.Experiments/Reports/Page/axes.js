// The scales of the charts.

/**
 * @typedef {object} Axis
 * @property {number[]} ticks The values that get a grid line and a label.
 * @property {(tick: number) => string} labelOf
 * @property {(value: number) => number} fractionOf Where a value lies, from 0 at the axis's start to 1 at its end.
 * @property {number} [low] The value at its start.
 * @property {number} [high] The value at its end.
 */

function percentLabel(tick) {
  return `${tick}%`.replace("-", MINUS);
}

/** An axis of percentages that covers low to high in about five round steps. */
function linearAxis(low, high) {
  const roughStep = (high - low || 1) / 5;
  const powerOfTen = 10 ** Math.floor(Math.log10(roughStep));
  const step = [1, 2, 5, 10].find((factor) => factor * powerOfTen >= roughStep) * powerOfTen;

  // An end that misses a tick only by a rounding error must not add a step.
  const tolerance = 1e-9;
  const firstMultiple = Math.floor(low / step + tolerance);
  const lastMultiple = Math.max(Math.ceil(high / step - tolerance), firstMultiple + 1);
  const ticks = range(firstMultiple, lastMultiple).map((multiple) => roundToDigits(multiple * step, 12));

  const start = ticks[0];
  const end = ticks.at(-1);
  const fractionOf = (value) => (value - start) / (end - start);
  return { low: start, high: end, ticks, labelOf: percentLabel, fractionOf };
}

/**
 * An axis of percentages on the scale of the square root, which keeps close variants apart beside one that is far
 * behind. Low is zero or less, and high is zero or more.
 */
function squareRootAxis(low, high) {
  const padding = 1.1;
  const start = padding * low;
  const end = padding * high || 1;
  const signedRoot = (value) => Math.sign(value) * Math.sqrt(Math.abs(value));
  const fractionOf = (value) => (signedRoot(value) - signedRoot(start)) / (signedRoot(end) - signedRoot(start));

  // Each round number becomes a tick if its label has room beside those of the rounder ones.
  const smallestGap = 0.06;
  const ticks = [0];
  for (const candidate of roundNumbersRoundestFirst()) {
    const isOnAxis = candidate >= start && candidate <= end;
    const hasRoom = ticks.every((tick) => Math.abs(fractionOf(candidate) - fractionOf(tick)) > smallestGap);
    if (isOnAxis && hasRoom) {
      ticks.push(candidate);
    }
  }

  return { high: end, ticks, labelOf: percentLabel, fractionOf };
}

/** The powers of ten from 100,000 down to 0.0001, then five times each, then twice each. All come with both signs. */
function roundNumbersRoundestFirst() {
  const numbers = [];
  for (const digit of [1, 5, 2]) {
    for (let exponent = 5; exponent >= -4; exponent--) {
      // Multiplying would leave rounding errors in the labels.
      const size = Number(`${digit}e${exponent}`);
      numbers.push(size, -size);
    }
  }

  return numbers;
}

/** A logarithmic axis of seconds. */
function timeAxis(low, high) {
  const padding = 1.3;
  const logStart = Math.log10(low / padding);
  const logEnd = Math.log10(high * padding);
  const fractionOf = (seconds) => (Math.log10(seconds) - logStart) / (logEnd - logStart);

  // The candidates run from a microsecond to months.
  const factors = tickFactorsFor(logEnd - logStart);
  const candidates = range(-6, 7).flatMap((exponent) =>
    factors.map((factor) => roundToDigits(factor * 10 ** exponent, 3)),
  );
  const ticks = candidates.filter((tick) => fractionOf(tick) >= 0 && fractionOf(tick) <= 1);

  const labelOf = (tick) => (tick < 1 ? formatAsMilliseconds(tick) : `${tick} s`);
  return { ticks, labelOf, fractionOf };
}

/** The ticks within each power of ten. The fewer powers an axis spans, the more it has room for. */
function tickFactorsFor(powersOfTen) {
  if (powersOfTen > 4) {
    return [1];
  }

  return powersOfTen > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
}

/** An axis with an equal place for each name. Its values are the names' indexes. */
function namesAxis(names, mostLabels) {
  const longestLabel = 12;
  const namesPerLabel = Math.ceil(names.length / mostLabels);
  const ticks = [...names.keys()].filter((index) => index % namesPerLabel === 0);

  // Long names are mostly paths, which differ at their ends.
  function labelOf(index) {
    const name = names[index];
    return name.length > longestLabel ? `…${name.slice(1 - longestLabel)}` : name;
  }

  return { ticks, labelOf, fractionOf: (index) => (index + 0.5) / names.length };
}
