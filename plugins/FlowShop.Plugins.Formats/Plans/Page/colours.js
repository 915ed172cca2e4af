// The colours of the charts. The SVG exporter and plan.css use the same ones.

const COLOURS = {
  text: "#1b1f24",
  mark: "#000",
  grey: "#545d68",
  grid: "#e3e6ea",
  periodLine: "#b4bbc4",
  closed: "#e9ebee",
  blocked: "#8b949e",
  late: "#a3230f",
  accent: "#0062a3",
};

// Light tints of Okabe and Ito's colours, for a shop with no families. They only tell neighbours apart.
const JOB_COLOURS = ["#8ecbf0", "#f7ee8d", "#dba1c1", "#b8e3d3", "#efb94d", "#dfe3e8"];
