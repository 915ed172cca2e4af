// The section "Schedule": the Gantt chart with its key, its controls, and its use by keyboard and pointer.

const WHEEL_ZOOM = 1.3;

// A press that moves further than this many pixels is a drag, and no click.
const DRAG_THRESHOLD = 3;

// The tooltip stands below and to the right of the pointer, and keeps enough room to its right for its widest text.
const TIP_OFFSET_X = 14;
const TIP_OFFSET_Y = 18;
const TIP_ROOM = 320;

function showSchedule() {
  const gantt = new Gantt(byId("gantt"));
  showFamilies();
  showKey();
  connectControls(gantt);
  connectKeyboard(gantt);
  connectWheel(gantt);
  connectPointer(gantt);
  connectPrinting(gantt);

  addEventListener("resize", () => gantt.paint());
}

function showFamilies() {
  for (const [name, colour] of plan.families ?? []) {
    const outline = { stroke: COLOURS.grey, "stroke-width": 0.5 };
    appendTo("families", keyEntry(name, svg("rect", { x: 1, y: 1, width: 20, height: 12, fill: colour, ...outline })));
  }
}

// Explains the marks that this shop's rules need.
function showKey() {
  if (hasRule("calendar")) {
    const shade = () => svg("rect", { width: 22, height: 14, fill: COLOURS.closed });
    addToKey("Closed", shade());
    addToKey("Paused work", [shade(), svg("rect", { y: 6, width: 22, height: 2, fill: COLOURS.grey })]);
  }

  if (hasRule("setups")) {
    const stripes = "M0 14 14 0M5 14 19 0M10 14 22 2M0 9 9 0M15 14 22 7";
    addToKey("Setup", svg("path", { d: stripes, stroke: COLOURS.grey }));
  }

  if (hasRule("blocking")) {
    addToKey("Blocked", svg("rect", { y: 4.5, width: 22, height: 5, fill: COLOURS.blocked }));
  }

  if (hasRule("releases")) {
    addToKey("Release", svg("path", { d: "M6 3h10l-5 9z" }));
  }

  if (hasDueDates) {
    const redLine = { stroke: COLOURS.late, "stroke-width": 2 };
    addToKey("Late job", svg("rect", { x: 1, y: 1, width: 20, height: 12, fill: "none", ...redLine }));
    addToKey("Due date of the job followed", svg("path", { d: "M11 0v14", ...redLine, "stroke-dasharray": "4 2" }));
  }
}

function addToKey(text, shape) {
  appendTo("key", keyEntry(text, shape));
}

function keyEntry(text, shape) {
  const icon = svg("svg", { viewBox: "0 0 22 14", "aria-hidden": true }, shape);
  return html("span", {}, icon, text);
}

function connectControls(gantt) {
  byId("zoom-in").addEventListener("click", () => gantt.zoomIn());
  byId("zoom-out").addEventListener("click", () => gantt.zoomOut());
  byId("zoom-all").addEventListener("click", () => gantt.showWholePlan());
  byId("critical").addEventListener("change", (event) => gantt.showCriticalPath(event.target.checked));

  const options = plan.sequence.map((name, position) =>
    html("option", { value: position }, `${position + 1}. ${name}`),
  );
  appendTo("follow", options);
  byId("follow").addEventListener("change", (event) => {
    const choice = event.target.value;
    gantt.follow(choice === "" ? null : { machine: 0, position: Number(choice) });
  });
}

function connectKeyboard(gantt) {
  const actions = new Map([
    ["ArrowLeft", () => gantt.moveFollowed({ positions: -1 })],
    ["ArrowRight", () => gantt.moveFollowed({ positions: 1 })],
    ["ArrowUp", () => gantt.moveFollowed({ machines: -1 })],
    ["ArrowDown", () => gantt.moveFollowed({ machines: 1 })],
    ["Home", () => gantt.moveFollowed({ positions: -Infinity })],
    ["End", () => gantt.moveFollowed({ positions: Infinity })],
    ["+", () => gantt.zoomIn()],
    ["=", () => gantt.zoomIn()],
    ["-", () => gantt.zoomOut()],
    ["0", () => gantt.showWholePlan()],
    ["Escape", () => gantt.follow(null)],
  ]);

  gantt.canvas.addEventListener("keydown", (event) => {
    const action = actions.get(event.key);
    const isBrowserShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (action !== undefined && !isBrowserShortcut) {
      event.preventDefault();
      action();
    }
  });
}

// The wheel zooms only with Ctrl or Command held, so that it still scrolls the page.
function connectWheel(gantt) {
  function zoomAtPointer(event) {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const factor = event.deltaY < 0 ? WHEEL_ZOOM : 1 / WHEEL_ZOOM;
      gantt.zoom(factor, gantt.view.timeAt(event.offsetX));
    }
  }

  gantt.canvas.addEventListener("wheel", zoomAtPointer, { passive: false });
}

// A click follows an operation, a drag moves the view, and pointing shows a tooltip.
function connectPointer(gantt) {
  const { canvas, view } = gantt;

  // While the pointer is down: where it went down, and where the view started at that moment.
  let press = null;

  function startPress(event) {
    press = { x: event.offsetX, from: view.from, isDrag: false };
    canvas.setPointerCapture(event.pointerId);
  }

  function endPress(event) {
    if (press !== null && !press.isDrag) {
      gantt.follow(view.operationAt(event.offsetX, event.offsetY));
    }

    press = null;
  }

  function dragTo(x) {
    if (Math.abs(x - press.x) > DRAG_THRESHOLD) {
      press.isDrag = true;
    }

    if (press.isDrag) {
      gantt.show(press.from + view.timeAt(press.x) - view.timeAt(x), view.length);
    }
  }

  function move({ offsetX: x, offsetY: y }) {
    if (press === null) {
      showTip(view.operationAt(x, y), x, y);
    } else {
      dragTo(x);
      hideTip();
    }
  }

  function leave() {
    press = null;
    hideTip();
  }

  canvas.addEventListener("pointerdown", startPress);
  canvas.addEventListener("pointerup", endPress);
  canvas.addEventListener("pointermove", move);
  canvas.addEventListener("pointerleave", leave);
  canvas.addEventListener("pointercancel", leave);
}

function showTip(operation, x, y) {
  if (operation === null) {
    hideTip();
    return;
  }

  const tip = byId("tip");
  tip.hidden = false;
  tip.textContent = describeOperation(operation);

  const rightmost = byId("gantt").clientWidth - TIP_ROOM;
  tip.style.left = `${Math.max(0, Math.min(x + TIP_OFFSET_X, rightmost))}px`;
  tip.style.top = `${y + TIP_OFFSET_Y}px`;
}

function hideTip() {
  byId("tip").hidden = true;
}
