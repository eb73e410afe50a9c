// @ts-check
// The plan against time: a row for each vehicle, and for one route a row for each step with its windows.

/** @typedef {"driving" | "waiting" | "service" | "break" | "reload"} Activity */
/** @typedef {{ activity: Activity, from: number, to: number }} Stretch */

/** Round steps of a clock, in seconds. */
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440].map(minutes => 60 * minutes);

/** Paper cannot keep the axis in view, so it returns after this many vehicles. */
const ROWS_PER_PRINTED_AXIS = 20;

/** A route's own timeline has a row for each step up to this many. */
const MOST_STEP_ROWS = 120;

/** What the vehicle does from the step before to the end of this one. @param {Route} route @param {number} index @returns {Stretch[]} */
function stretchesOf(route, index) {
  const step = route.steps[index],
    arrival = step.arrival ?? 0;

  /** @type {Stretch[]} */
  const stretches = [
    { activity: "driving", from: index > 0 ? endOf(route.steps[index - 1]) : arrival, to: arrival },
    { activity: "waiting", from: arrival, to: startOf(step) },
    { activity: step.kind === "break" || step.kind === "reload" ? step.kind : "service", from: startOf(step), to: endOf(step) },
  ];

  // A stop that takes no time still gets its mark.
  return stretches.filter((stretch, k) => stretch.to > stretch.from || (k === 2 && step.kind !== "start" && step.kind !== "end"));
}

/** @param {Route} route */
const allStretches = route => route.steps.flatMap((_, index) => stretchesOf(route, index));

/** A step that is late without a fault is allowed to be. @param {Step} step */
const markOf = step => (step.faults ? "fault" : step.late ? "late" : undefined);

const MARKS = ["late", "fault"];

class TimeAxis {
  /** Covers these routes, with a margin. @param {Plan} plan @param {Route[]} routes */
  constructor(plan, routes) {
    const first = smallest(routes.map(route => route.leaves ?? 0)),
      last = largest(routes.map(finishOf));
    const margin = 0.025 * (last - first) || 1;
    this.plan = plan;
    this.from = first - margin;
    this.to = last + margin;

    const unit = plan.units.seconds,
      least = ((this.to - this.from) * (unit ?? 1)) / 11;
    const step = unit ? (CLOCK_STEPS.find(size => size >= least) ?? DAY * Math.ceil(least / DAY)) / unit : roundStep(2.5 * least);
    this.ticks = multiples(step, Math.max(0, this.from), this.to);
  }

  /** Times beyond the axis land on its ends. @param {number} time */
  x(time) {
    return Math.round(100 * AXIS_WIDTH * Math.max(0, Math.min(1, (time - this.from) / (this.to - this.from)))) / 100;
  }

  labels() {
    const label = (/** @type {number} */ time) => {
      const mark = el("span", "", timeText(this.plan, time));
      mark.style.left = `${(100 * this.x(time)) / AXIS_WIDTH}%`;
      return mark;
    };
    return el("div", "ticks", ...this.ticks.map(label));
  }

  /** A drawing with the axis's grid behind it. @param {number} height @param {...Element} shapes */
  drawing(height, ...shapes) {
    const grid = svg("path", { class: "grid", d: this.ticks.map(time => `M${this.x(time)},0v${height}`).join("") });
    return stretchedDrawing(height, grid, ...shapes, ...this.past(height));
  }

  /** In a replan, a veil over the past and a line at now. @param {number} height */
  past(height) {
    if (!this.plan.replan) return [];
    const now = this.x(this.plan.replan.now);
    return [svg("path", { class: "past", d: `M0,0H${now}v${height}H0z` }), svg("path", { class: "now", d: `M${now},0v${height}` })];
  }

  /**
   * One path for many boxes, which keeps hundreds of vehicles quick.
   * @param {string} kind @param {Span[]} spans @param {number} top @param {number} height
   */
  boxes(kind, spans, top, height) {
    const box = (/** @type {Span} */ [from, to]) =>
      `M${this.x(from)},${top}H${Math.max(this.x(to ?? Infinity), this.x(from) + 4)}v${height}H${this.x(from)}z`;
    const inSight = spans.filter(([from, to]) => from <= this.to && (to ?? Infinity) >= this.from);
    return inSight.length === 0 ? [] : [svg("path", { class: kind, d: inSight.map(box).join("") })];
  }

  /** Over the steps that are late or have a fault. @param {Step[]} steps @param {number} top @param {number} height */
  marks(steps, top, height) {
    const spanOf = (/** @type {Step} */ step) => /** @type {Span} */ ([startOf(step), endOf(step)]);
    return MARKS.flatMap(mark => this.boxes(mark, steps.filter(step => markOf(step) === mark).map(spanOf), top, height));
  }

  /** @param {Stretch[]} stretches @param {number} middle @param {number} thickness */
  activities(stretches, middle, thickness) {
    /** @type {[Activity, number][]} */
    const heights = [
      ["driving", 4],
      ["waiting", thickness / 2],
      ["service", thickness],
      ["break", thickness],
      ["reload", thickness],
    ];
    return heights.flatMap(([activity, height]) => {
      const spans = stretches.filter(part => part.activity === activity).map(part => /** @type {Span} */ ([part.from, part.to]));
      return this.boxes(activity, spans, middle - height / 2, height);
    });
  }
}

/** @param {Content} label @param {Element} content @param {Content} [remark] */
const lane = (label, content, remark) =>
  el("div", "lane", el("div", "label", label), el("div", "plot", content), el("small", "remark", remark));

/** Short names leave more room for the drawings. @param {HTMLElement} lanes @param {string[]} names */
const fitLabels = (lanes, names) => lanes.style.setProperty("--longest", `${40 + 8.5 * largest(names.map(name => name.length))}px`);

/** Names only what these routes have. @param {Route[]} routes @param {string[]} backdrops */
function timelineKey(routes, backdrops) {
  const present = new Set(routes.flatMap(allStretches).map(part => part.activity));

  /** @type {Activity[]} */
  const order = ["driving", "service", "waiting", "break", "reload"];
  const reloads = new Set(
    routes.flatMap(route => route.steps.flatMap(step => (step.kind === "reload" ? stepName(step).split(":")[0] : []))),
  );

  /** @type {Record<string, string | undefined>} */
  const names = {
    driving: [...new Set(routes.map(route => (route.flies ? "Flying" : "Driving")))].join(", "),
    reload: [...reloads].join(", "),
  };
  const entry = (/** @type {string} */ kind) => el("span", "", el("i", kind), names[kind] ?? kind[0].toUpperCase() + kind.slice(1));
  return el("p", "key activities", ...[...order.filter(activity => present.has(activity)), ...backdrops].map(entry));
}

/** One route: each step against its windows. @param {Plan} plan @param {Route} route @param {TimeAxis} axis */
function stepLanes(plan, route, axis) {
  return route.steps.flatMap((step, index) => {
    if (step.kind === "start") return [];
    const windows = axis.boxes("window", windowsOf(step), 2, 16);
    const marks = axis.marks([step], 1, 18);
    const drawing = axis.drawing(20, ...windows, ...axis.activities(stretchesOf(route, index), 10, 12), ...marks);
    const name = el("span", "", el("small", "order", isTarget(step) && String(step.number)), userText(stepName(step)));
    return [lane(name, drawing, timeText(plan, startOf(step)))];
  });
}

/** The fleet's timeline. Pointers and the keyboard both move one cursor over its steps. */
class FleetTimeline {
  /** @type {{ row: number, index: number } | undefined} */
  cursor;

  /** @param {Plan} plan @param {(route: Route) => void} open Shows a route's details. */
  constructor(plan, open) {
    this.plan = plan;
    this.routes = plan.routes.filter(route => route.leaves !== undefined);
    this.axis = new TimeAxis(plan, this.routes);
    this.mark = el("div", "cursor");
    this.lanes = this.routes.map((route, row) => this.laneOf(route, row, open));

    const holder = byId("lanes");
    fitLabels(
      reveal("timeline"),
      this.routes.map(route => route.vehicle),
    );
    byId("timeline-date").textContent = dateText(plan);
    const backdrops = [
      this.routes.some(route => route.shift) && "shift",
      this.routes.some(route => route.steps.some(step => step.window)) && "window",
      ...MARKS.filter(mark => this.routes.some(route => route.steps.some(step => markOf(step) === mark))),
      plan.replan !== undefined && "now",
    ];
    byId("timeline-key").append(
      timelineKey(
        this.routes,
        backdrops.filter(name => name !== false),
      ),
    );
    byId("timeline-axis").append(lane("", this.axis.labels()));
    const repeatedAxis = () => Object.assign(lane("", this.axis.labels()), { className: "lane repeated" });
    holder.append(
      ...this.lanes.flatMap((made, row) => (row > 0 && row % ROWS_PER_PRINTED_AXIS === 0 ? [repeatedAxis(), made] : made)),
    );
    holder.onpointerleave = event => event.pointerType === "touch" || this.point();
    holder.onblur = () => this.point();
    holder.onkeydown = event => this.press(event, open);
    for (const gesture of ["wheel", "touchmove"]) addEventListener(gesture, () => this.point(), { passive: true });
  }

  /** @param {Route} route @param {number} row @param {(route: Route) => void} open */
  laneOf(route, row, open) {
    const { axis, plan } = this,
      index = plan.routes.indexOf(route);
    const shift = axis.boxes("shift", route.shift ? [route.shift] : [], 3, 24),
      marks = axis.marks(route.steps, 3, 24);
    const drawing = axis.drawing(30, ...shift, ...axis.activities(allStretches(route), 15, 16), ...marks);

    // The keyboard opens a route with Enter, so that a fleet of hundreds is one stop for the Tab key.
    const name = Object.assign(
      button("", () => open(route), swatch(index), userText(route.vehicle)),
      { tabIndex: -1, title: route.vehicle },
    );
    const made = lane(name, drawing, hoursText(plan, route) || durationText(plan, route.duration ?? 0));
    const follow = (/** @type {MouseEvent} */ event) => {
      const { left, width } = drawing.getBoundingClientRect(),
        time = axis.from + ((axis.to - axis.from) * (event.clientX - left)) / width;
      const offsets = route.steps.map(step => Math.max((step.arrival ?? 0) - time, time - endOf(step)));
      this.point({ row, index: offsets.indexOf(smallest(offsets)) });
    };
    Object.assign(made.children[1], { onpointermove: follow, onclick: follow });
    return made;
  }

  /** @param {KeyboardEvent} event @param {(route: Route) => void} open */
  press(event, open) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { row, index } = this.cursor ?? { row: 0, index: 0 },
      move = this.cursor ? 1 : 0;

    /** @type {Record<string, (() => void) | undefined>} */
    const keys = {
      ArrowLeft: () => this.point({ row, index: index - move }),
      ArrowRight: () => this.point({ row, index: index + move }),
      ArrowUp: () => this.point({ row: row - move, index }),
      ArrowDown: () => this.point({ row: row + move, index }),
      Home: () => this.point({ row, index: 0 }),
      End: () => this.point({ row, index: Infinity }),
      Escape: () => this.point(),
      Enter: () => open(this.routes[row]),
    };
    const action = keys[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    if (!this.cursor) return;

    // The details are placed where the row is, so it has to be in view first.
    this.lanes[this.cursor.row].scrollIntoView({ block: "nearest" });
    this.point(this.cursor);
  }

  /** Shows a step's windows and details, or with no step hides them. @param {{ row: number, index: number }} [wanted] */
  point(wanted) {
    const tooltip = byId("timeline-tooltip");
    this.cursor = undefined;
    this.mark.remove();
    tooltip.hidden = true;
    if (!wanted) return;

    const within = (/** @type {number} */ value, /** @type {unknown[]} */ list) => Math.max(0, Math.min(list.length - 1, value));
    const { axis, plan } = this,
      row = within(wanted.row, this.routes),
      route = this.routes[row];
    const index = within(wanted.index, route.steps),
      step = route.steps[index],
      plot = this.lanes[row].children[1];
    this.cursor = { row, index };
    const windows = axis.boxes("window", windowsOf(step), 1, 28);
    this.mark.replaceChildren(axis.drawing(30, ...windows, ...axis.boxes("current", [[step.arrival ?? 0, endOf(step)]], 5, 20)));
    plot.append(this.mark);

    const box = plot.getBoundingClientRect();
    const at = { x: box.left + (box.width * axis.x(startOf(step))) / AXIS_WIDTH, y: box.top + box.height / 2 };
    const facts = [...stepDetails(plan, route, step), ...filledCells(plan.targetColumns, step.cells).slice(0, 3)];
    showTooltip(tooltip, stepName(step), facts, at, { width: document.documentElement.clientWidth, height: innerHeight });
  }
}
