// Prints the Gantt chart as strips, each with a part of the time, so that its bars are wide enough for their names.
//
// The strips are made before the browser lays out the pages, and their size never changes. A chart that grew while
// the pages were laid out could push the last rows of the plan off the last page.

const STRIP_WIDTH = 960;

// This much of the strips' pixels fits on the first page of A4 or Letter, under the figures.
const HEIGHT_OF_ALL_STRIPS = 800;

// A bar this wide has room for a name.
const LEGIBLE_BAR = 20;

function connectPrinting(gantt) {
  addEventListener("beforeprint", () => showStrips(gantt));
  addEventListener("afterprint", () => byId("strips").replaceChildren());
}

function showStrips(gantt) {
  const { from, length } = gantt.view;
  const count = countStrips(gantt.view);
  const strips = Array.from({ length: count }, (_, index) => {
    const canvas = html("canvas");
    const view = new GanttView();
    view.show(from + (index * length) / count, length / count);
    new GanttPainter(canvas, view).paint(gantt, STRIP_WIDTH);
    return canvas;
  });
  byId("strips").replaceChildren(...strips);
}

function countStrips(view) {
  const work = plan.machineUses.reduce((total, use) => total + use.work, 0);
  const meanBar = (STRIP_WIDTH * work) / (jobCount * machineCount) / view.length;
  const mostStrips = Math.max(1, Math.floor(HEIGHT_OF_ALL_STRIPS / view.height));
  return work === 0 ? 1 : clamp(Math.ceil(LEGIBLE_BAR / meanBar), 1, mostStrips);
}
