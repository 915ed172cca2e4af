// Builds elements. A child that is a string always becomes a text node, never markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** Children may be nodes, strings, or lists of them at any depth. A null is left out. */
function appendChildren(element, children) {
  for (const child of children.flat(Infinity)) {
    if (child !== null) {
      element.append(child);
    }
  }
}

function populate(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }

  appendChildren(element, children);
  return element;
}

function html(tag, attributes, ...children) {
  return populate(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return populate(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}
