// Builds elements. A string always becomes a text node, never markup.

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(2)) node.append(child);
  return node;
}

const byId = id => document.getElementById(id);
const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const table = (label, headings, rows) => html('div', { class: 'scroll', tabindex: 0, role: 'region', 'aria-label': label }, html('table', {},
  html('thead', {}, html('tr', {}, headings.map(heading => html('th', { scope: 'col' }, heading)))),
  html('tbody', {}, rows.map(cells => html('tr', {}, cells.map(cell => html('td', {}, cell)))))));

// Round values from low to high, at most about as many as asked for.
function ticks(low, high, count) {
  const rough = (high - low || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find(factor => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(14)));
}
