// The Gantt chart's state, and all that the user can do to it. Every change repaints the chart.

// A canvas that is not laid out has no width of its own.
const FALLBACK_WIDTH = 1000;

class Gantt {
  constructor(canvas) {
    this.canvas = canvas;
    this.view = new GanttView();
    this.painter = new GanttPainter(canvas, this.view);

    // The { machine, position } that the user picked, or null. Its whole job stands out.
    this.followed = null;
    this.showsCriticalPath = true;

    // The height does not follow the width, so that painting never moves what comes after the chart.
    canvas.style.height = `${this.view.height}px`;
    this.paint();
  }

  paint() {
    this.painter.paint(this, this.canvas.clientWidth || FALLBACK_WIDTH);

    // A test cannot look into a canvas, so it reads the stretch of time from here.
    this.canvas.dataset.shown = `${this.view.from} ${this.view.to}`;
  }

  show(from, length) {
    this.view.show(from, length);
    this.paint();
  }

  showWholePlan() {
    this.show(0, this.view.planLength);
  }

  showCriticalPath(isShown) {
    this.showsCriticalPath = isShown;
    this.paint();
  }

  // Magnifies the chart by a factor, while one time stays where it is.
  zoom(factor, fixedTime) {
    const { from, length } = this.view;
    this.show(fixedTime - (fixedTime - from) / factor, length / factor);
  }

  zoomIn() {
    this.zoom(2, this.middleOfFollowed() ?? this.view.middle);
  }

  zoomOut() {
    this.zoom(1 / 2, this.view.middle);
  }

  // Follows an operation, or none for null. An operation that is out of view is brought to the middle.
  follow(operation) {
    this.followed = operation;
    byId("follow").value = operation?.position ?? "";
    byId("details").textContent = operation === null ? "" : describeOperation(operation);
    byId("time-spent").textContent = operation === null ? "" : describeTimeOf(operation.position);

    const { from, to, length } = this.view;
    const middle = this.middleOfFollowed();
    const isOutOfView = middle !== null && (middle < from || middle > to);
    this.show(isOutOfView ? middle - length / 2 : from, length);
  }

  // Follows the operation so many positions and machines further on. With none followed, it takes the first in view.
  moveFollowed({ positions = 0, machines = 0 }) {
    if (this.followed === null) {
      const firstInView = Math.min(firstEndingAfter(0, this.view.from), jobCount - 1);
      this.follow({ machine: 0, position: positionAt(0, firstInView) });
      return;
    }

    this.follow({
      machine: clamp(this.followed.machine + machines, 0, machineCount - 1),
      position: clamp(this.followed.position + positions, 0, jobCount - 1),
    });
  }

  // The time halfway through the followed operation, or null.
  middleOfFollowed() {
    if (this.followed === null) {
      return null;
    }

    const { machine, position } = this.followed;
    return (startOf(machine, position) + endOf(machine, position)) / 2;
  }
}
