// Spells out the control characters and direction overrides in JSON's texts, which a browser would hide or obey.
// The data has them as escapes, so it is enough to escape those again.
function withVisibleControls(json) {
  const obeyed = /^u(00[0189][0-9a-f]|007f|202[a-e]|206[6-9])$/;
  return json.replace(/\\(u[0-9A-Fa-f]{4}|.)/g, (escape, code) => {
    const spelt = { b: "u0008", f: "u000c" }[code] ?? code.toLowerCase();
    return obeyed.test(spelt) ? `\\\\${spelt}` : escape;
  });
}
