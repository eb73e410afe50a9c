// @ts-check
// Paints a scene on a canvas. Detail follows the number of stops in view, which keeps 10,000 of them both legible and quick.

const INK = "#1b2430";
const TROUBLE = "#b02a12";
const PAST = "#aab3be";
const FONT = "system-ui, sans-serif";

/** With more pixels than this for each stop in view, stops show their numbers. Long numbers need more. */
const PIXELS_FOR_NUMBERS = 2200;

/** With fewer pixels than this for each stop in view, stops are specks and lines are thin. */
const PIXELS_FOR_DOTS = 350;

/** @param {Marker} stop */
const badgeRadius = stop => Math.max(9, 3 + 3.2 * String(stop.step.number).length);

/** @param {Marker} marker */
const isDepot = ({ step }) => step.kind === "start" || step.kind === "end";

/** How many of a track's points lie on legs that a replan found driven. @param {Track} track */
const pointsDone = track => sum(track.markers.map(({ step }) => (step.status ? 1 + (step.via?.length ?? 0) / 2 : 0)));

/** @param {Marker} stop */
const colourAt = stop => (stop.step.status ? PAST : stop.track.colour);

class Painter {
  /** @param {HTMLCanvasElement} canvas @param {Viewport} view @param {number} density Canvas pixels for each pixel of the view. */
  constructor(canvas, view, density) {
    const [width, height] = [Math.round(view.width * density), Math.round(view.height * density)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.view = view;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.setTransform(density, 0, 0, density, 0, 0);
    Object.assign(this.pen, { fillStyle: "#fcfdfe", lineJoin: "bevel", textAlign: "center", textBaseline: "middle" });
    this.pen.fillRect(0, 0, view.width, view.height);
  }

  /** @param {Scene} scene @param {Track} [only] The other tracks then fade into the background. */
  paint(scene, only) {
    const tracks = only ? [only] : scene.tracks;
    const stops = tracks.map(track => track.markers.filter(marker => isTarget(marker.step) && this.inView(marker)));
    const room = (this.view.width * this.view.height) / (1 + sum(stops.map(list => list.length))),
      crowded = room < PIXELS_FOR_DOTS;
    const depots = tracks.flatMap(track => track.markers.filter(isDepot));

    paintZones(this, scene);
    for (const track of only ? scene.tracks : []) this.line(scene, track, "#dde2e8", 1);
    for (const track of tracks) this.line(scene, track, PAST, crowded ? 1 : 2, 0, pointsDone(track));
    for (const track of tracks) this.line(scene, track, track.colour, crowded ? 1 : 2, Math.max(0, pointsDone(track) - 1));
    for (const track of tracks) this.arrows(scene, track, crowded ? 4 : 6, crowded ? 600 : 150);
    for (const station of scene.stations) this.station(station, depots);
    for (const cross of only ? [] : scene.crosses) if (cross.left.optional) this.ring(cross, crowded ? 1.5 : 3.5);
    this.dots(stops.flat(), crowded ? 0 : room < PIXELS_FOR_NUMBERS ? 2.8 : 4);
    const widest = crowded ? 0 : largest(stops.flat().map(badgeRadius));
    if (!crowded && room >= PIXELS_FOR_NUMBERS * (widest / 9) ** 2) this.numbers(stops.flat());
    for (const cross of only ? [] : scene.crosses) if (!cross.left.optional) this.cross(cross, crowded ? 2.5 : 5);
    for (const depot of depots) this.depot(depot);
    paintWind(this, scene.plan);
    Object.assign(this.pen, { strokeStyle: TROUBLE, lineWidth: 3 });
    for (const track of tracks) for (const marker of track.markers) if (marker.step.faults) this.circle(marker, 14).stroke();
  }

  /** Joins the two ends of a shipment. @param {{ x: number, y: number }[]} ends */
  link(ends) {
    const { pen, view } = this;
    Object.assign(pen, { strokeStyle: INK, lineWidth: 1.5 });
    for (const end of ends) this.circle(end, 15).stroke();
    pen.beginPath();
    for (const { x, y } of ends) pen.lineTo(view.screenX(x), view.screenY(y));
    pen.setLineDash([5, 4]);
    pen.stroke();
    pen.setLineDash([]);
  }

  /** @param {{ x: number, y: number }} place */
  inView({ x, y }) {
    const { view } = this;
    return Math.abs(x - view.x) * view.zoom < view.width / 2 + 12 && Math.abs(y - view.y) * view.zoom < view.height / 2 + 12;
  }

  /**
   * Leaves out the pieces beside the view and those shorter than a pixel.
   * @param {Scene} scene @param {Track} track @param {string} colour @param {number} width
   * @param {number} [first] The first of its points. @param {number} [end] The one after the last.
   */
  line(scene, track, colour, width, first = 0, end = track.xs.length) {
    const { pen, view } = this;
    let x = view.screenX(track.xs[first]),
      y = view.screenY(track.ys[first]),
      lifted = true;
    pen.beginPath();
    for (let i = first + 1; i < end; i++) {
      const toX = view.screenX(track.xs[i]),
        toY = view.screenY(track.ys[i]);
      if (Math.abs(toX - x) + Math.abs(toY - y) < 1) continue;
      const hidden =
        scene.wraps(track, i) ||
        Math.max(x, toX) < 0 ||
        Math.max(y, toY) < 0 ||
        Math.min(x, toX) > view.width ||
        Math.min(y, toY) > view.height;
      if (!hidden && lifted) pen.moveTo(x, y);
      if (!hidden) pen.lineTo(toX, toY);
      [x, y, lifted] = [toX, toY, hidden];
    }
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    pen.stroke();
  }

  /**
   * Arrowheads in the middle of legs that have room for one.
   * @param {Scene} scene @param {Track} track @param {number} size @param {number} spacing
   */
  arrows(scene, track, size, spacing) {
    const { pen, view } = this,
      { xs, ys, markers } = track;
    const piece = (/** @type {number} */ i) =>
      scene.wraps(track, i) ? 0 : Math.hypot(xs[i] - xs[i - 1], ys[i] - ys[i - 1]) * view.zoom;
    let sinceLast = spacing;
    pen.beginPath();
    for (let leg = 1, first = 1; leg < markers.length; leg++) {
      const end = first + 1 + (markers[leg].step.via?.length ?? 0) / 2;
      let length = 0,
        i = first;
      for (let k = first; k < end; k++) length += piece(k);
      first = end;
      sinceLast += length;
      if (length < 6 * size || sinceLast < spacing || markers[leg].step.status) continue;

      sinceLast = 0;
      let rest = length / 2;
      while (rest > piece(i)) rest -= piece(i++);
      const dx = ((xs[i] - xs[i - 1]) * view.zoom) / piece(i),
        dy = ((ys[i] - ys[i - 1]) * view.zoom) / piece(i);
      const x = view.screenX(xs[i - 1]) + rest * dx,
        y = view.screenY(ys[i - 1]) + rest * dy;
      pen.moveTo(x + size * dx, y + size * dy);
      for (const side of [-0.75, 0.75]) pen.lineTo(x - size * (dx + side * dy), y - size * (dy - side * dx));
    }
    pen.fillStyle = track.colour;
    pen.fill();
  }

  /** @param {Marker[]} stops @param {number} radius 0 for specks. */
  dots(stops, radius) {
    for (const stop of stops) {
      this.pen.fillStyle = colourAt(stop);
      if (radius > 0) this.outline(stop, radius).fill();
      else this.pen.fillRect(this.view.screenX(stop.x) - 1, this.view.screenY(stop.y) - 1, 2, 2);
    }
  }

  /**
   * Numbers each stop that has room; the others keep their dots until the view comes closer.
   * @param {Marker[]} stops
   */
  numbers(stops) {
    const { pen, view } = this;

    /** @type {Map<string, number>} By position: how many stops are there. */
    const sharing = new Map();
    for (const { x, y } of stops) sharing.set(`${x} ${y}`, (sharing.get(`${x} ${y}`) ?? 0) + 1);

    /** @type {{ x: number, y: number, radius: number }[]} */
    const taken = [];
    Object.assign(pen, { font: `600 10px ${FONT}`, lineWidth: 2 });
    for (const stop of stops) {
      const label = String(stop.step.number),
        x = view.screenX(stop.x),
        y = view.screenY(stop.y),
        radius = badgeRadius(stop);
      if (taken.some(other => Math.hypot(other.x - x, other.y - y) < other.radius + radius)) continue;
      taken.push({ x, y, radius });
      Object.assign(pen, { fillStyle: "#fff", strokeStyle: colourAt(stop) });
      this.outline(stop, radius).fill();
      pen.stroke();
      pen.fillStyle = INK;
      pen.fillText(label, x, y + 0.5);
      const orders = sharing.get(`${stop.x} ${stop.y}`) ?? 1;
      if (orders > 1) pen.fillText(`×${orders}`, x + radius + 8, y - radius);
    }
  }

  /** @param {Marker} depot */
  depot(depot) {
    const { pen } = this,
      x = this.view.screenX(depot.x),
      y = this.view.screenY(depot.y);
    Object.assign(pen, { fillStyle: "#fff", strokeStyle: INK, lineWidth: 2.5 });
    pen.fillRect(x - 7, y - 7, 14, 14);
    pen.strokeRect(x - 7, y - 7, 14, 14);
  }

  /** A diamond, wide enough to show behind a depot in the same place. @param {Diamond} station @param {Marker[]} depots */
  station(station, depots) {
    Object.assign(this.pen, { fillStyle: "#b9a3e3", strokeStyle: "#4d2d8f", lineWidth: 1.5 });
    const atDepot = depots.some(depot => depot.x === station.x && depot.y === station.y);
    this.polygon(station, atDepot ? 16 : 9, 4, 0).fill();
    this.pen.stroke();
  }

  /** An optional target that is left out. @param {Cross} cross @param {number} radius */
  ring(cross, radius) {
    Object.assign(this.pen, { strokeStyle: "#7c8896", lineWidth: 1.25 });
    this.circle(cross, radius).stroke();
  }

  /** @param {Cross} cross @param {number} size */
  cross(cross, size) {
    const { pen } = this,
      x = this.view.screenX(cross.x),
      y = this.view.screenY(cross.y);
    Object.assign(pen, { strokeStyle: TROUBLE, lineWidth: size / 2 });
    pen.beginPath();
    for (const side of [-size, size]) {
      pen.moveTo(x - size, y - side);
      pen.lineTo(x + size, y + side);
    }
    pen.stroke();
  }

  /**
   * For paper, which lacks the scale that the page lays over the canvas.
   * @param {{ pixels: number, label: string }} scale
   */
  scaleBar({ pixels, label }) {
    Object.assign(this.pen, { fillStyle: INK, font: `12px ${FONT}` });
    this.pen.fillRect(14, this.view.height - 14, pixels, 2);
    this.pen.fillText(label, 14 + pixels / 2, this.view.height - 24);
  }

  /** A triangle that points up for a pickup and down for a delivery, and else a circle. @param {Marker} stop @param {number} radius */
  outline(stop, radius) {
    const { kind } = stop.step;
    return kind === "stop" ? this.circle(stop, radius) : this.polygon(stop, 1.55 * radius, 3, kind === "pickup" ? 0 : Math.PI);
  }

  /** @param {{ x: number, y: number }} place @param {number} radius @param {number} corners @param {number} turn From upright. */
  polygon({ x, y }, radius, corners, turn) {
    this.pen.beginPath();
    for (let corner = 0; corner < corners; corner++) {
      const angle = turn + (2 * Math.PI * corner) / corners;
      this.pen.lineTo(this.view.screenX(x) + radius * Math.sin(angle), this.view.screenY(y) - radius * Math.cos(angle));
    }
    this.pen.closePath();
    return this.pen;
  }

  /** @param {{ x: number, y: number }} place @param {number} radius */
  circle({ x, y }, radius) {
    this.pen.beginPath();
    this.pen.arc(this.view.screenX(x), this.view.screenY(y), radius, 0, 2 * Math.PI);
    return this.pen;
  }
}

/**
 * A still picture of everything or of one track, for paper.
 * @param {Scene} scene @param {number} height @param {Track} [only]
 */
function snapshot(scene, height, only) {
  const canvas = el("canvas", "snapshot"),
    view = scene.frame(new Viewport(800, height), only),
    painter = new Painter(canvas, view, 2);
  painter.paint(scene, only);
  painter.scaleBar(scene.scaleBar(view));
  return canvas;
}
