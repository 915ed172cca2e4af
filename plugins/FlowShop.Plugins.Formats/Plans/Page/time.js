// The plan, and how its times are shown: as numbers, or on the calendar. Dates are handled as UTC, so that the browser's zone plays no part.

const plan = JSON.parse(byId('data').textContent);
const times = new Intl.NumberFormat('en', { maximumFractionDigits: plan.decimals });
const values = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });
const has = rule => plan.instance.rules.includes(rule);
const visits = (machine, position) => !has('skip-zeros') || plan.ends[machine][position] > plan.starts[machine][position];
const clock = plan.instance.start && { zero: Date.parse(`${plan.instance.start.replace(' ', 'T')}Z`) / 1000, unit: plan.instance.unitSeconds };
const unitName = { 1: ' s', 60: ' min', 3600: ' h', 86400: ' days' }[clock?.unit] ?? '';

const span = time => times.format(time) + unitName;

function moment(time) {
  if (!clock) return times.format(time);
  const text = new Date(1000 * Math.round(clock.zero + time * clock.unit)).toISOString();
  return `${text.slice(0, 10)} ${text.slice(11, text.slice(17, 19) === '00' ? 16 : 19)}`;
}

// Round times between two, each with its label.
function axisTicks(from, to, count) {
  if (!clock) return ticks(from, to, count).map(time => [time, values.format(time)]);
  const rough = (to - from) * clock.unit / count;
  const step = [1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800].find(seconds => seconds >= rough) ?? 604800 * Math.ceil(rough / 604800);
  const [first, last] = [Math.ceil((clock.zero + from * clock.unit) / step), Math.floor((clock.zero + to * clock.unit) / step)];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const date = new Date(1000 * step * (first + index));
    const [, day, month, , time] = date.toUTCString().split(' ');
    const isNewDay = step * (first + index) % 86400 === 0;
    return [(step * (first + index) - clock.zero) / clock.unit, isNewDay ? `${Number(day)} ${month}` : `${index === 0 ? `${Number(day)} ${month} ` : ''}${time.slice(0, step < 60 ? 8 : 5)}`];
  });
}
