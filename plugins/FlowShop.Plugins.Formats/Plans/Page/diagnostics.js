// The section "Diagnostics": what the readers and the analyzers found.

function showDiagnostics() {
  if (plan.diagnostics.length === 0) {
    appendTo("diagnostics", aside("There are none."));
    return;
  }

  const items = plan.diagnostics.map((diagnostic, index) => diagnosticItem(diagnostic, plan.places[index]));
  appendTo("diagnostics", html("ul", {}, items));
}

function diagnosticItem(diagnostic, place) {
  const kind = html("strong", {}, `${diagnostic.severity} ${diagnostic.id} `);
  const where = html("span", { class: "aside" }, ` ${place}`);
  return html("li", {}, kind, diagnostic.message, where);
}
