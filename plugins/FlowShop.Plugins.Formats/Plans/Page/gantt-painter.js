// Paints the Gantt chart. It uses a canvas, because an element for each of tens of thousands of bars would be slow.

// A taller chart is painted at one canvas pixel for each CSS pixel, to save memory.
const MAX_SHARP_HEIGHT = 4000;

const NAMES_MARGIN = 12;
const RIGHT_MARGIN = 26;
const PERIOD_LABEL_Y = 9;
const STEP_LABEL_Y = FIRST_ROW_TOP - 15;
const GRID_TOP = FIRST_ROW_TOP - 6;
const LABEL_INDENT = 4;

const FONT = "12px system-ui, sans-serif";

// A name that does not fit across its bar is turned upright, in a smaller font.
const UPRIGHT_SCALE = 0.8;

// A bar this narrow would be hidden by an outline.
const NARROW_BAR = 4;

// Where there is less room than this, names are left out.
const MIN_ROW_FOR_NAME = 12;
const MIN_BAR_HEIGHT_FOR_NAME = 10;
const MIN_BAR_WIDTH_FOR_NAME = 7;
const MIN_LETTERS_OF_CUT_NAME = 3;

// Few letters are narrower than this, so cutting a name can start from as many as would fit at this width.
const NARROW_LETTER = 5;

// While a job is followed, the other jobs fade to these opacities.
const FADED_BAR = 0.4;
const FADED_NAME = 0.7;
const FADED_RELEASE = 0.25;

const CRITICAL_PATH_THICKNESS = 3;
const PAUSE_THICKNESS = 2;
const HATCH_SIZE = 5;

class GanttPainter {
  constructor(canvas, view) {
    this.canvas = canvas;
    this.view = view;
    this.pen = canvas.getContext("2d");
    this.hatching = this.createHatching();
  }

  // The followed operation is a { machine, position }, or null.
  paint({ followed, showsCriticalPath }, width) {
    this.prepareCanvas(width);
    this.paintClosedTimes();
    this.paintTimeAxis();
    this.paintMachineNames();

    this.clipToBars();
    for (let machine = 0; machine < machineCount; machine++) {
      this.paintMachine(machine, followed);
    }

    if (showsCriticalPath) {
      this.paintCriticalPath();
    }

    this.paintReleases(followed);
    this.paintNow();
    if (followed !== null) {
      this.paintFollowedJob(followed);
    }
  }

  // The diagonal stripes that fill a setup.
  createHatching() {
    const tile = html("canvas", { width: HATCH_SIZE, height: HATCH_SIZE });
    const tilePen = tile.getContext("2d");
    tilePen.fillStyle = COLOURS.grey;
    for (let x = 0; x < HATCH_SIZE; x++) {
      tilePen.fillRect(x, HATCH_SIZE - 1 - x, 1, 1);
    }

    return this.pen.createPattern(tile, "repeat");
  }

  // Sizes the canvas, which also clears it and resets the pen, and divides its width between names and bars.
  prepareCanvas(width) {
    const { canvas, pen, view } = this;
    const density = view.height > MAX_SHARP_HEIGHT ? 1 : Math.max(2, devicePixelRatio);
    canvas.width = width * density;
    canvas.height = view.height * density;
    pen.scale(density, density);
    pen.font = FONT;
    pen.textBaseline = "middle";

    const widestName = plan.machines.reduce((widest, name) => Math.max(widest, this.widthOf(name)), 0);
    view.left = NAMES_MARGIN + Math.min(width / 4, widestName);
    view.right = width - RIGHT_MARGIN;
  }

  // The shade is centred on the bars, and meets that of the next machine.
  paintClosedTimes() {
    const { pen, view } = this;
    pen.fillStyle = COLOURS.closed;
    for (let machine = 0; machine < machineCount; machine++) {
      for (const [start, end] of closedTimesBetween(machine, view.from, view.to)) {
        const bar = view.barOf(machine, Math.max(start, view.from), Math.min(end, view.to));
        pen.fillRect(bar.left, bar.top - Math.floor(ROW_GAP / 2), bar.width, view.rowHeight);
      }
    }
  }

  paintTimeAxis() {
    const { pen, view } = this;
    const { steps, periods } = timeAxis(view.from, view.to, view.width);
    pen.textAlign = "center";
    for (const { time, label } of steps) {
      const x = view.xOf(time);
      pen.fillStyle = COLOURS.grid;
      pen.fillRect(x, GRID_TOP, 1, view.topOf(machineCount) - GRID_TOP);

      // A long label is moved right rather than cut off at the edge.
      pen.fillStyle = COLOURS.grey;
      pen.fillText(label, Math.max(x, this.widthOf(label) / 2), STEP_LABEL_Y);
    }

    this.paintPeriods(periods);
  }

  paintPeriods(periods) {
    const { pen, view } = this;
    pen.textAlign = "left";
    pen.font = `bold ${FONT}`;
    for (const [index, { time, label }] of periods.entries()) {
      const x = view.xOf(time);
      pen.fillStyle = COLOURS.periodLine;
      pen.fillRect(x, 0, 1, 2 * PERIOD_LABEL_Y);
      pen.fillRect(x, GRID_TOP, 1, view.topOf(machineCount) - GRID_TOP);

      // The first and the last period may be too short for their labels.
      const limit = index + 1 < periods.length ? view.xOf(periods[index + 1].time) : view.right + RIGHT_MARGIN;
      if (x + LABEL_INDENT + this.widthOf(label) <= limit) {
        pen.fillStyle = COLOURS.text;
        pen.fillText(label, x + LABEL_INDENT, PERIOD_LABEL_Y);
      }
    }

    pen.font = FONT;
  }

  paintNow() {
    const { pen, view } = this;
    if (now === null || now < view.from || now > view.to) {
      return;
    }

    const x = view.xOf(now);
    pen.fillStyle = COLOURS.accent;
    pen.fillRect(x - 1, GRID_TOP, 2, view.height);

    // The label stands on the side of the line that has more room.
    const isOnLeft = now > view.middle;
    pen.textAlign = isOnLeft ? "right" : "left";
    pen.fillText(`Now, ${formatMoment(now)}`, x + (isOnLeft ? -LABEL_INDENT : LABEL_INDENT), view.height - 8);
  }

  paintMachineNames() {
    const { pen, view } = this;
    if (view.rowHeight < MIN_ROW_FOR_NAME) {
      return;
    }

    pen.textAlign = "right";
    pen.fillStyle = COLOURS.text;
    for (const [machine, name] of plan.machines.entries()) {
      const middleOfBars = view.topOf(machine) + view.rowHeight / 2 - 2;
      pen.fillText(this.cutToFit(name, view.left - 10), view.left - 7, middleOfBars);
    }
  }

  clipToBars() {
    const { pen, view } = this;
    pen.beginPath();
    pen.rect(view.left - 1, 0, view.width + 2, view.height);
    pen.clip();
  }

  // Paints the machine's operations that are in view.
  paintMachine(machine, followed) {
    const { pen, view } = this;
    const jobsPerColour = this.jobsPerColour();

    // The last job that ends before the view may still be blocked in it.
    const first = Math.max(0, firstEndingAfter(machine, view.from) - 1);
    const last = Math.min(firstEndingAfter(machine, view.to), jobCount - 1);
    for (let turn = first; turn <= last; turn++) {
      const position = positionAt(machine, turn);
      const familyColour = plan.families?.[plan.familyOf[position]][1];
      const colour = familyColour ?? JOB_COLOURS[Math.floor(position / jobsPerColour) % JOB_COLOURS.length];
      pen.globalAlpha = isFaded(position, followed) ? FADED_BAR : 1;
      this.paintSetup(machine, position);
      this.paintBlockedTime(machine, position);
      this.paintWork(machine, position, colour);
    }

    pen.globalAlpha = 1;
  }

  // Bars of a pixel or two would blur into one colour, so a block of neighbours then shares a colour.
  // The block's size is a power of two, so that the colours stay put under a small change of zoom.
  jobsPerColour() {
    const { view } = this;
    const jobsInNarrowBar = (NARROW_BAR * jobCount * view.length) / view.planLength / view.width;
    const doublings = Math.ceil(Math.log2(jobsInNarrowBar) + 1e-9);

    // A shared colour is made four narrow bars wide, or more.
    return doublings > 0 ? 4 * 2 ** doublings : 1;
  }

  paintSetup(machine, position) {
    if (setupTimeOf(machine, position) === 0) {
      return;
    }

    this.pen.fillStyle = this.hatching;
    for (const [start, end] of setupPiecesOf(machine, position)) {
      const bar = this.view.barOf(machine, start, end);
      this.pen.fillRect(bar.left, bar.top, bar.width, bar.height);
    }
  }

  paintBlockedTime(machine, position) {
    if (blockedTimeOf(machine, position) > 0) {
      const bar = this.view.barOf(machine, endOf(machine, position), departureOf(machine, position));
      this.pen.fillStyle = COLOURS.blocked;
      this.pen.fillRect(bar.left, bar.top + bar.height / 3, bar.width, bar.height / 3);
    }
  }

  paintWork(machine, position, colour) {
    const bars = workPiecesOf(machine, position).map(([start, end]) => this.view.barOf(machine, start, end));

    // A thin line joins the pieces of work that pauses.
    for (let index = 1; index < bars.length; index++) {
      const { left, top, width, height } = bars[index - 1];
      this.pen.fillStyle = COLOURS.grey;
      this.pen.fillRect(
        left + width,
        top + (height - PAUSE_THICKNESS) / 2,
        bars[index].left - left - width,
        PAUSE_THICKNESS,
      );
    }

    for (const bar of bars) {
      this.paintPiece(bar, position, colour);
    }
  }

  paintPiece(bar, position, colour) {
    if (bar.width <= 0) {
      return;
    }

    // A late job has a red outline. A bar that is too narrow for one is red all over.
    const isLate = plan.jobs[position].late > 0;
    const isNarrow = bar.width <= NARROW_BAR;
    this.pen.fillStyle = isLate && isNarrow ? COLOURS.late : colour;
    this.pen.fillRect(bar.left, bar.top, bar.width, bar.height);
    if (!isNarrow) {
      this.paintOutline(bar, isLate);
    }

    if (bar.width > MIN_BAR_WIDTH_FOR_NAME && bar.height >= MIN_BAR_HEIGHT_FOR_NAME) {
      this.paintJobName(bar, position);
    }
  }

  paintOutline(bar, isLate) {
    const { pen } = this;

    // The thick outline is moved inwards, so that it does not cover the neighbours.
    const inset = isLate ? 0.75 : 0;
    pen.strokeStyle = isLate ? COLOURS.late : COLOURS.grey;
    pen.lineWidth = isLate ? 1.5 : 0.5;
    pen.strokeRect(bar.left + inset, bar.top + inset, bar.width - 2 * inset, bar.height - 2 * inset);
  }

  // Writes the longest form of the name that fits across the bar, or else upright in it.
  paintJobName(bar, position) {
    const { pen } = this;
    pen.textAlign = "center";
    pen.fillStyle = COLOURS.text;

    const fitsAcross = (name) => this.widthOf(name) <= bar.width - 3;
    const fitsUpright = (name) => this.widthOf(name) * UPRIGHT_SCALE <= bar.height - 3;
    const forms = [plan.sequence[position], ...plan.shortNames[position]];
    const name = forms.find((form) => fitsAcross(form) || fitsUpright(form));
    if (name === undefined) {
      return;
    }

    pen.save();
    pen.globalAlpha = Math.max(pen.globalAlpha, FADED_NAME);
    pen.translate(bar.left + bar.width / 2, bar.top + bar.height / 2);
    if (!fitsAcross(name)) {
      pen.rotate(-Math.PI / 2);
      pen.scale(UPRIGHT_SCALE, UPRIGHT_SCALE);
    }

    pen.fillText(name, 0, 1);
    pen.restore();
  }

  // Underlines each operation of the critical path.
  paintCriticalPath() {
    const { pen, view } = this;
    pen.fillStyle = COLOURS.mark;
    pen.beginPath();

    let previousMachine = null;
    for (const [machine, position] of plan.critical) {
      // A setup is on the path only where the path stays on one machine.
      const setup = machine === previousMachine ? setupPiecesOf(machine, position) : [];
      for (const [start, end] of [...setup, ...workPiecesOf(machine, position)]) {
        const bar = view.barOf(machine, start, end);
        pen.rect(bar.left, bar.top + bar.height, Math.max(0, bar.width), CRITICAL_PATH_THICKNESS);
      }

      previousMachine = machine;
    }

    pen.fill();
  }

  // Paints a triangle that points down at each release, above the first machine that its job visits.
  paintReleases(followed) {
    const { pen, view } = this;
    pen.fillStyle = COLOURS.mark;
    for (const [position, job] of plan.jobs.entries()) {
      if (job.release > 0) {
        const firstMachine = plan.machines.findIndex((_, machine) => visits(machine, position));
        const x = view.xOf(job.release);
        const y = view.topOf(Math.max(0, firstMachine));
        pen.globalAlpha = isFaded(position, followed) ? FADED_RELEASE : 1;
        pen.fill(new Path2D(`M${x - 4} ${y - 6}h8l-4 7z`));
      }
    }

    pen.globalAlpha = 1;
  }

  // Marks the job's due date, joins its bars with dashes, and frames them. The followed operation's frame is thickest.
  paintFollowedJob(followed) {
    const { pen, view } = this;
    const route = routeOf(followed.position);
    const bars = route.map((machine) => view.barOfOperation(machine, followed.position));

    pen.setLineDash([4, 2]);
    this.paintDueDate(plan.jobs[followed.position].due);
    this.paintLinks(bars);
    pen.setLineDash([]);

    pen.strokeStyle = COLOURS.mark;
    for (const [step, bar] of bars.entries()) {
      if (bar.width >= 0) {
        pen.lineWidth = route[step] === followed.machine ? 3.5 : 1.5;
        pen.strokeRect(bar.left, bar.top, Math.max(bar.width, 1), bar.height);
      }
    }
  }

  paintDueDate(due) {
    const { pen, view } = this;
    if (due !== null) {
      pen.strokeStyle = COLOURS.late;
      pen.lineWidth = 2;
      pen.stroke(new Path2D(`M${view.xOf(due)} ${GRID_TOP}V${view.height}`));
    }
  }

  // Paints a line from the end of each bar to the start of the next.
  paintLinks(bars) {
    const { pen } = this;
    pen.strokeStyle = COLOURS.mark;
    pen.lineWidth = 1;
    pen.beginPath();
    for (let step = 1; step < bars.length; step++) {
      const above = bars[step - 1];
      pen.moveTo(above.left + above.width, above.top + above.height);
      pen.lineTo(bars[step].left, bars[step].top);
    }

    pen.stroke();
  }

  widthOf(text) {
    return this.pen.measureText(text).width;
  }

  // The text, or as much of it as fits with an ellipsis, or nothing if too little does.
  cutToFit(text, width) {
    if (this.widthOf(text) <= width) {
      return text;
    }

    const letters = [...text].slice(0, Math.floor(width / NARROW_LETTER));
    while (letters.length >= MIN_LETTERS_OF_CUT_NAME) {
      const cut = `${letters.join("")}…`;
      if (this.widthOf(cut) <= width) {
        return cut;
      }

      letters.pop();
    }

    return "";
  }
}

function isFaded(position, followed) {
  return followed !== null && followed.position !== position;
}
