// Builds the page's elements. A string always becomes a text node and never markup, so any name is safe to show.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

function byId(id) {
  return document.getElementById(id);
}

// A child is a node, a string, or a list of children.
function appendAll(parent, children) {
  for (const child of children.flat(Infinity)) {
    parent.append(child);
  }
}

// Adds children to an element of the template.
function appendTo(id, ...children) {
  appendAll(byId(id), children);
}

function fillElement(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }

  appendAll(element, children);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fillElement(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fillElement(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

// A paragraph in small, faint print.
function aside(text) {
  return html("p", { class: "aside" }, text);
}

// A table in a box that scrolls. The box takes the focus, so that the keyboard can scroll it too.
function scrollingTable(label, headings, rows) {
  const headingCells = headings.map((heading) => html("th", { scope: "col" }, heading));
  const head = html("thead", {}, html("tr", {}, headingCells));
  const body = html("tbody", {}, rows.map(tableRow));
  const table = html("table", {}, head, body);
  return html("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": label }, table);
}

function tableRow(contents) {
  const cells = contents.map((content) => html("td", {}, content));
  return html("tr", {}, cells);
}
