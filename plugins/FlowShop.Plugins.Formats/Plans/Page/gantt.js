// The Gantt chart, on a canvas, since a plan may have tens of thousands of operations.

// Light tints of Okabe and Ito's colours. They only part neighbours: names, outlines and lines carry the meaning.
const tints = ['#8ecbf0', '#f7ee8d', '#dba1c1', '#b8e3d3', '#efb94d', '#dfe3e8'];
const [grey, blockedGrey, red] = ['#545d68', '#8b949e', '#a3230f'];

class Gantt {
  constructor(canvas, plan) {
    Object.assign(this, { canvas, plan, pen: canvas.getContext('2d'), span: plan.makespan || 1, followed: null, machine: null, showsCritical: true });
    this.row = Math.max(1, Math.min(Math.floor(16000 / plan.machines.length), Math.max(15, Math.min(40, Math.floor(560 / plan.machines.length)))));
    const stripes = html('canvas', { width: 5, height: 5 }).getContext('2d');
    stripes.fillStyle = grey;
    [0, 1, 2, 3, 4].forEach(step => stripes.fillRect(step, 4 - step, 1, 1));
    this.hatching = this.pen.createPattern(stripes.canvas, 'repeat');
    this.view(0, this.span);
  }

  // Shows a stretch of time, kept within the plan.
  view(from, length) {
    this.length = Math.min(this.span, Math.max(length, this.span / 1e5));
    this.from = Math.min(Math.max(from, 0), this.span - this.length);
    this.draw();
  }

  zoom(factor, around = this.from + this.length / 2) {
    this.view(around - (around - this.from) / factor, this.length / factor);
  }

  x(time) {
    return this.left + (time - this.from) / this.length * (this.right - this.left);
  }

  timeAt(x) {
    return this.from + (x - this.left) / (this.right - this.left) * this.length;
  }

  // The first position on a machine that ends after a time.
  firstAfter(machine, time) {
    const ends = this.plan.ends[machine];
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] > time) high = middle; else low = middle + 1;
    }

    return low;
  }

  operationAt(x, y) {
    const machine = Math.floor((y - 24) / this.row);
    if (x < this.left || x > this.right || machine < 0 || machine >= this.plan.machines.length) return null;
    const position = this.firstAfter(machine, this.timeAt(x));
    if (this.plan.ends[machine][position - 1] + this.plan.blocked?.[machine][position - 1] > this.timeAt(x)) return { machine, position: position - 1 };
    return this.plan.starts[machine][position] - (this.plan.setups?.[machine][position] ?? 0) <= this.timeAt(x) ? { machine, position } : null;
  }

  fit(text, width) {
    if (this.pen.measureText(text).width <= width) return text;
    const letters = [...text].slice(0, Math.floor(width / 5));
    while (letters.length > 0 && this.pen.measureText(`${letters.join('')}…`).width > width) letters.pop();
    return letters.length > 2 ? `${letters.join('')}…` : '';
  }

  draw() {
    const { canvas, pen, plan } = this;
    const [width, height] = [canvas.clientWidth || 1000, 28 + this.row * plan.machines.length];
    const density = height > 4000 ? 1 : Math.max(2, devicePixelRatio);
    [canvas.width, canvas.height] = [width * density, height * density];
    pen.scale(density, density);
    Object.assign(pen, { font: '12px system-ui, sans-serif', textBaseline: 'middle' });
    this.left = 12 + Math.min(width / 4, plan.machines.reduce((widest, name) => Math.max(widest, pen.measureText(name).width), 0));
    this.right = width - 26;
    this.drawAxes(height);
    pen.beginPath();
    pen.rect(this.left - 1, 0, this.right - this.left + 2, height);
    pen.clip();
    plan.machines.forEach((_, machine) => this.drawMachine(machine));
    this.drawMarks();
    if (this.followed !== null) this.drawFollowed(height);
    canvas.dataset.shown = `${this.from} ${this.from + this.length}`;
  }

  drawAxes(height) {
    const { pen } = this;
    pen.textAlign = 'center';
    for (const [tick, label] of axisTicks(this.from, this.from + this.length, Math.max(2, (this.right - this.left) / 100))) {
      pen.fillStyle = '#e3e6ea';
      pen.fillRect(this.x(tick), 18, 1, height);
      pen.fillStyle = '#545d68';
      pen.fillText(label, Math.max(this.x(tick), pen.measureText(label).width / 2), 9);
    }

    Object.assign(pen, { textAlign: 'right', fillStyle: '#1b1f24' });
    if (this.row >= 12) this.plan.machines.forEach((name, machine) => pen.fillText(this.fit(name, this.left - 10), this.left - 7, 24 + this.row * (machine + 0.5) - 2));
  }

  // A bar's left, top, width and height.
  box(machine, start, end) {
    const from = Math.max(this.x(start), this.left - 5);
    return [from, 24 + this.row * machine, Math.max(-1, Math.min(this.x(end), this.right + 5) - from), Math.max(1, this.row - 5)];
  }

  drawMachine(machine) {
    const { pen, plan } = this;
    const [starts, ends] = [plan.starts[machine], plan.ends[machine]];

    // Bars of a pixel or two would blur into one colour, so a whole group of neighbours shares one.
    const group = 2 ** Math.max(0, Math.ceil(Math.log2(4 * plan.sequence.length * this.length / this.span / (this.right - this.left)) + 1e-9));
    pen.textAlign = 'center';
    for (let position = Math.max(0, this.firstAfter(machine, this.from) - 1); position < starts.length && !(ends[position - 1] > this.from + this.length); position++) {
      const [left, top, width, height] = this.box(machine, starts[position], ends[position]);
      const isLate = plan.jobs[position].late > 0;
      pen.globalAlpha = this.followed === null || this.followed === position ? 1 : 0.4;
      this.drawAround(machine, position);
      if (width <= 0) continue;
      pen.fillStyle = isLate && width <= 4 ? red : tints[Math.floor(position / (group > 1 ? 4 * group : 1)) % tints.length];
      pen.fillRect(left, top, width, height);
      if (width > 4) Object.assign(pen, { strokeStyle: isLate ? red : grey, lineWidth: isLate ? 2 : 0.5 }).strokeRect(left + isLate, top + isLate, width - 2 * isLate, height - 2 * isLate);
      if (width > 12 && height >= 10) {
        Object.assign(pen, { fillStyle: '#1b1f24', globalAlpha: Math.max(pen.globalAlpha, 0.7) });
        pen.fillText(this.fit(plan.sequence[position], width - 3), left + width / 2, top + height / 2 + 1);
      }
    }

    pen.globalAlpha = 1;
  }

  // The setup before an operation, and the time for which it is blocked after.
  drawAround(machine, position) {
    const { pen, plan } = this;
    const [start, end, setup, blocked] = [plan.starts, plan.ends, plan.setups, plan.blocked].map(table => table?.[machine][position]);
    if (setup > 0) Object.assign(pen, { fillStyle: this.hatching }).fillRect(...this.box(machine, start - setup, start));
    if (blocked > 0) {
      const [left, top, width, height] = this.box(machine, end, end + blocked);
      Object.assign(pen, { fillStyle: blockedGrey }).fillRect(left, top + height / 3, width, height / 3);
    }
  }

  // The critical path and the releases.
  drawMarks() {
    const { pen, plan } = this;
    pen.fillStyle = '#000';
    pen.beginPath();
    for (const [step, [machine, position]] of this.showsCritical ? plan.critical.entries() : []) {
      const setup = plan.critical[step - 1]?.[0] === machine ? plan.setups?.[machine][position] ?? 0 : 0;
      const [left, top, width, height] = this.box(machine, plan.starts[machine][position] - setup, plan.ends[machine][position]);
      pen.rect(left, top + height, Math.max(0, width), 3);
    }

    pen.fill();
    plan.jobs.forEach(({ release }, position) => {
      if (release === 0) return;
      const [x, y] = [this.x(release), 24 + this.row * Math.max(0, plan.machines.findIndex((_, machine) => visits(machine, position)))];
      pen.globalAlpha = this.followed === null || this.followed === position ? 1 : 0.25;
      pen.fill(new Path2D(`M${x - 4} ${y - 6}h8l-4 7z`));
    });
    pen.globalAlpha = 1;
  }

  drawFollowed(chartHeight) {
    const { pen, plan, followed } = this;
    const route = [...plan.machines.keys()].filter(machine => visits(machine, followed));
    const boxes = route.map(machine => this.box(machine, plan.starts[machine][followed], plan.ends[machine][followed]));
    pen.setLineDash([4, 2]);
    if (plan.jobs[followed].due !== null) Object.assign(pen, { strokeStyle: red, lineWidth: 2 }).stroke(new Path2D(`M${this.x(plan.jobs[followed].due)} 18V${chartHeight}`));
    Object.assign(pen, { strokeStyle: '#000', lineWidth: 1 });
    pen.beginPath();
    boxes.slice(1).forEach(([left, top], above) => {
      pen.moveTo(boxes[above][0] + boxes[above][2], boxes[above][1] + boxes[above][3]);
      pen.lineTo(left, top);
    });
    pen.stroke();
    pen.setLineDash([]);
    boxes.forEach(([left, top, width, height], step) => {
      pen.lineWidth = route[step] === this.machine ? 3.5 : 1.5;
      if (width >= 0) pen.strokeRect(left, top, Math.max(width, 1), height);
    });
  }
}
