// The Gantt chart, on a canvas, since a plan may have tens of thousands of operations.

// Light tints of Okabe and Ito's colours. They only part neighbours: names, outlines and lines carry the meaning.
const tints = ['#8ecbf0', '#f7ee8d', '#dba1c1', '#b8e3d3', '#efb94d', '#dfe3e8'];

class Gantt {
  constructor(canvas, plan, show) {
    Object.assign(this, { canvas, plan, show, pen: canvas.getContext('2d'), span: plan.makespan || 1, followed: null, machine: null, showsCritical: true });
    this.row = Math.max(1, Math.min(Math.floor(16000 / plan.machines.length), Math.max(15, Math.min(40, Math.floor(560 / plan.machines.length)))));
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
    return this.plan.starts[machine][position] <= this.timeAt(x) ? { machine, position } : null;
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
    if (this.followed !== null) this.drawFollowed();
    canvas.dataset.shown = `${this.from} ${this.from + this.length}`;
  }

  drawAxes(height) {
    const { pen } = this;
    pen.textAlign = 'center';
    for (const tick of ticks(this.from, this.from + this.length, Math.max(2, (this.right - this.left) / 100))) {
      pen.fillStyle = '#e3e6ea';
      pen.fillRect(this.x(tick), 18, 1, height);
      pen.fillStyle = '#545d68';
      pen.fillText(this.show(tick), this.x(tick), 9);
    }

    Object.assign(pen, { textAlign: 'right', fillStyle: '#1b1f24' });
    if (this.row >= 12) this.plan.machines.forEach((name, machine) => pen.fillText(this.fit(name, this.left - 10), this.left - 7, 24 + this.row * (machine + 0.5) - 2));
  }

  // A bar's left, top, width and height.
  box(machine, position) {
    const from = Math.max(this.x(this.plan.starts[machine][position]), this.left - 5);
    return [from, 24 + this.row * machine, Math.min(this.x(this.plan.ends[machine][position]), this.right + 5) - from, Math.max(1, this.row - 5)];
  }

  drawMachine(machine) {
    const { pen, plan } = this;

    // Bars of a pixel or two would blur into one colour, so a whole group of neighbours shares one.
    const group = 2 ** Math.max(0, Math.ceil(Math.log2(4 * plan.sequence.length * this.length / this.span / (this.right - this.left)) + 1e-9));
    Object.assign(pen, { textAlign: 'center', strokeStyle: '#545d68', lineWidth: 0.5 });
    for (let position = this.firstAfter(machine, this.from); plan.starts[machine][position] < this.from + this.length; position++) {
      const [left, top, width, height] = this.box(machine, position);
      pen.globalAlpha = this.followed === null || this.followed === position ? 1 : 0.4;
      pen.fillStyle = tints[Math.floor(position / (group > 1 ? 4 * group : 1)) % tints.length];
      pen.fillRect(left, top, width, height);
      if (width > 4) pen.strokeRect(left, top, width, height);
      if (width > 12 && height >= 10) {
        Object.assign(pen, { fillStyle: '#1b1f24', globalAlpha: Math.max(pen.globalAlpha, 0.7) });
        pen.fillText(this.fit(plan.sequence[position], width - 3), left + width / 2, top + height / 2 + 1);
      }
    }

    Object.assign(pen, { fillStyle: '#000', globalAlpha: 1 });
    if (this.showsCritical) {
      const [first, last] = plan.critical[machine].map(position => this.box(machine, position));
      pen.fillRect(first[0], first[1] + first[3], Math.max(0, last[0] + last[2] - first[0]), 3);
    }
  }

  drawFollowed() {
    const { pen } = this;
    const boxes = this.plan.machines.map((_, machine) => this.box(machine, this.followed));
    Object.assign(pen, { strokeStyle: '#000', lineWidth: 1 });
    pen.setLineDash([3, 2]);
    pen.beginPath();
    boxes.slice(1).forEach(([left, top], above) => {
      pen.moveTo(boxes[above][0] + boxes[above][2], boxes[above][1] + boxes[above][3]);
      pen.lineTo(left, top);
    });
    pen.stroke();
    pen.setLineDash([]);
    boxes.forEach(([left, top, width, height], machine) => {
      pen.lineWidth = machine === this.machine ? 3.5 : 1.5;
      if (width >= 0) pen.strokeRect(left, top, Math.max(width, 1), height);
    });
  }
}
