// Builds tables that sort by a column when its heading is clicked.

/**
 * @typedef {object} Column
 * @property {string} heading
 * @property {(row) => string | number | null | undefined} cellValue A row sorts by this. None leaves its cell empty.
 * @property {(value, row) => string} [format] The text of a cell, if it is not just the value.
 * @property {boolean} [isText] Whether the column has words, and so is aligned to the left.
 * @property {(row) => string} [classOf] The class of a cell that has a number.
 */

// This puts "20×5" before "100×5".
const naturalCollator = new Intl.Collator("en", { numeric: true });

/** @param {Column[]} columns */
function sortableTable(columns, rows) {
  const tableRows = rows.map((row) => tableRow(columns, row));
  const body = html(
    "tbody",
    {},
    tableRows.map(({ element }) => element),
  );
  const headings = columns.map(headingCell);

  function sortBy(columnIndex) {
    const clicked = headings[columnIndex];
    const isAscending = clicked.getAttribute("aria-sort") !== "ascending";
    for (const heading of headings) {
      heading.removeAttribute("aria-sort");
    }
    clicked.setAttribute("aria-sort", isAscending ? "ascending" : "descending");

    tableRows.sort((a, b) => compareValues(a.values[columnIndex], b.values[columnIndex], isAscending));
    for (const { element } of tableRows) {
      body.append(element);
    }
  }

  for (const [columnIndex, heading] of headings.entries()) {
    heading.addEventListener("click", () => sortBy(columnIndex));
  }

  const head = html("thead", {}, html("tr", {}, headings));
  return html("div", { class: "scroll" }, html("table", {}, head, body));
}

function tableRow(columns, row) {
  const values = columns.map((column) => column.cellValue(row) ?? null);
  const cells = columns.map((column, index) => bodyCell(column, row, values[index]));
  return { values, element: html("tr", {}, cells) };
}

function bodyCell(column, row, value) {
  const className = column.isText ? "text" : (column.classOf?.(row) ?? "");
  const text = value === null ? "" : String(column.format?.(value, row) ?? value);
  return html("td", { class: className }, text);
}

/** The button lets the keyboard sort. The style sheet prints data-heading in its place. */
function headingCell(column) {
  const attributes = { scope: "col", "data-heading": column.heading, class: column.isText ? "text" : "" };
  return html("th", attributes, html("button", { type: "button" }, column.heading));
}

/** Empty cells go last in either direction. */
function compareValues(a, b, isAscending) {
  if (a === null || b === null) {
    return Number(a === null) - Number(b === null);
  }

  const ascending = typeof a === "string" ? naturalCollator.compare(a, b) : a - b;
  return isAscending ? ascending : -ascending;
}
