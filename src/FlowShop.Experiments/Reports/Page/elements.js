// Builds elements and tables. A string always becomes a text node, never markup.

function build(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  children.flat(3).filter(child => child !== null).forEach(child => node.append(child));
  return node;
}

const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);

function percent(value, signed = false) {
  const size = Math.abs(value);
  const decimals = size < 5e-7 ? 2 : Math.min(6, Math.max(2, 1 - Math.floor(Math.log10(size))));
  return `${size < 5e-7 ? '' : value < 0 ? '−' : signed ? '+' : ''}${size.toFixed(decimals)}%`;
}

// A column has a heading, the value of a row to sort by, and optionally how to show it and a class for its cell.
function table(columns, rows) {
  const order = new Intl.Collator('en', { numeric: true });
  const lines = rows.map(row => ({
    keys: columns.map(column => column.value(row) ?? null),
    node: html('tr', {}, columns.map(column => {
      const value = column.value(row) ?? null;
      return html('td', { class: column.text ? 'text' : column.style?.(row) ?? '' }, value === null ? '' : String(column.show?.(value, row) ?? value));
    })),
  }));
  const body = html('tbody', {}, lines.map(line => line.node));
  const headings = columns.map((column, index) => {
    const heading = html('th', { scope: 'col', 'data-heading': column.heading, class: column.text ? 'text' : '' }, html('button', { type: 'button' }, column.heading));
    heading.addEventListener('click', () => {
      const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      headings.forEach(other => other.removeAttribute('aria-sort'));
      heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      const compare = (a, b) => a === null || b === null ? (a === null) - (b === null) : sign * (typeof a === 'string' ? order.compare(a, b) : a - b);
      lines.sort((a, b) => compare(a.keys[index], b.keys[index])).forEach(line => body.append(line.node));
    });
    return heading;
  });
  return html('div', { class: 'scroll' }, html('table', {}, html('thead', {}, html('tr', {}, headings)), body));
}
