// @ts-check
// The rows on a map before they are solved. A click on it can give the depot, or the place of an address.

const MAP_HEIGHT = 340;
const MAP_MARGIN = 24;
const TILE_SIZE = 256;

/** A pointer that moves further than this many pixels drags, and does not click. */
const CLICK_SLACK = 5;

class PlaceMap {
  /** @type {RowPoint[]} */
  points = [];

  /** What a click is for. @type {((position: string, row?: RowPoint) => Promise<void>) | undefined} */
  pick;

  /** The projected point in the middle, and the pixels to a projected unit. */
  view = { x: 0, y: 0, scale: 1 };

  showsStreets = false;
  svg = part("map", SVGSVGElement);

  constructor() {
    part("zoom-in").onclick = () => this.zoom(2);
    part("zoom-out").onclick = () => this.zoom(0.5);
    part("streets").onclick = () => {
      this.showsStreets = !this.showsStreets;
      part("streets").ariaPressed = String(this.showsStreets);
      this.draw();
    };
    this.svg.onpointerdown = (event) => this.follow(event);
    window.addEventListener("resize", () => this.draw());
  }

  get onGlobe() {
    return this.points[0]?.onGlobe ?? true;
  }

  get width() {
    return this.svg.clientWidth || 600;
  }

  /** @param {RowPoint[]} points */
  show(points) {
    /** @param {RowPoint[]} some */
    const stopsIn = (some) => JSON.stringify(some.filter((point) => point.kind !== "depot"));
    const keepsView = this.points.length > 0 && stopsIn(points) === stopsIn(this.points);
    this.points = points;
    part("places").hidden = points.length === 0;
    part("streets").hidden = !given.tiles || !this.onGlobe;
    part("doubts").replaceChildren(
      ...points.filter((point) => point.doubt).map((point) => make("li", {}, make("strong", {}, `${point.name}: `), point.doubt ?? "")),
    );
    if (!keepsView) this.fit();
    this.draw();
  }

  /**
   * @param {string} hint
   * @param {PlaceMap["pick"]} pick
   */
  askFor(hint, pick) {
    this.pick = pick;
    part("map-hint").textContent = hint;
    this.svg.classList.toggle("picking", Boolean(pick));
  }

  /**
   * Web Mercator, in which the world is a unit square, so that street tiles fit. y grows downwards.
   * @param {RowPoint} point
   */
  project({ north, east }) {
    if (!this.onGlobe) return { x: east, y: -north };
    const radians = (Math.max(-85, Math.min(85, north)) * Math.PI) / 180;
    return { x: east / 360 + 0.5, y: 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI) };
  }

  /**
   * The position under a pixel, as the option `depot` takes it.
   * @param {number} left
   * @param {number} top
   */
  positionAt(left, top) {
    const x = this.view.x + (left - this.width / 2) / this.view.scale;
    const y = this.view.y + (top - MAP_HEIGHT / 2) / this.view.scale;
    const pair = this.onGlobe ? [(Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI, (x - 0.5) * 360] : [x, -y];
    return pair.map((value) => value.toFixed(5)).join(", ");
  }

  /** A doubtful place may lie an ocean away, so it does not widen the view. */
  fit() {
    const sure = this.points.filter((point) => !point.doubt).map((point) => this.project(point));
    if (sure.length === 0) return;
    const [xs, ys] = [sure.map((point) => point.x), sure.map((point) => point.y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];

    // A lone place is shown with a few kilometres around it.
    const least = this.onGlobe ? 1e-4 : 1;
    const across = (this.width - 2 * MAP_MARGIN) / (right - left || least);
    const down = (MAP_HEIGHT - 2 * MAP_MARGIN) / (bottom - top || least);
    this.view = { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.min(across, down) };
  }

  /** @param {number} factor */
  zoom(factor) {
    this.view.scale *= factor;
    this.draw();
  }

  /** @param {PointerEvent} down */
  follow(down) {
    const start = { ...this.view };
    const row = this.points[Number(down.target instanceof SVGElement ? down.target.dataset.point : NaN)];
    let drags = false;
    this.svg.setPointerCapture(down.pointerId);
    this.svg.onpointermove = (move) => {
      const [right, below] = [move.clientX - down.clientX, move.clientY - down.clientY];
      drags ||= Math.hypot(right, below) > CLICK_SLACK;
      if (!drags) return;
      this.view = { ...start, x: start.x - right / start.scale, y: start.y - below / start.scale };
      this.draw();
    };
    this.svg.onpointerup = this.svg.onpointercancel = (up) => {
      this.svg.onpointermove = this.svg.onpointerup = null;
      if (drags || up.type !== "pointerup") return;
      const box = this.svg.getBoundingClientRect();
      if (this.pick) reporting(async () => this.pick?.(this.positionAt(up.clientX - box.left, up.clientY - box.top), row))();
      else part("map-hint").textContent = row ? `${row.name} (${row.kind})` : "";
    };
  }

  draw() {
    this.svg.replaceChildren(...(this.showsStreets && this.onGlobe ? this.tiles() : []));
    const marks = this.points.map((point, index) => {
      let [x, y] = this.pixelOf(this.project(point));
      if (point.doubt) [x, y] = [Math.max(10, Math.min(this.width - 10, x)), Math.max(10, Math.min(MAP_HEIGHT - 10, y))];
      const isBase = ["depot", "vehicle", "finish"].includes(point.kind);
      const common = { class: point.doubt ? "doubtful" : isBase ? "base" : "stop", "data-point": index };
      const mark = isBase
        ? shape("rect", { ...common, x: x - 7, y: y - 7, width: 14, height: 14 })
        : shape("circle", { ...common, cx: x, cy: y, r: point.doubt ? 8 : this.points.length > 300 ? 3 : 6 });
      mark.append(shape("title", {}, [point.name, point.doubt].filter(Boolean).join(": ")));
      const isNamed = point.kind === "depot" || point.doubt || this.points.length <= 25;
      const side = x > this.width / 2 ? { x: x - 11, "text-anchor": "end" } : { x: x + 11, "text-anchor": "start" };
      return isNamed ? [mark, shape("text", { ...side, y: y + 4 }, point.name.slice(0, 24))] : [mark];
    });
    for (const mark of marks.flat()) this.svg.append(mark);
  }

  /** @param {{ x: number, y: number }} point */
  pixelOf({ x, y }) {
    return [(x - this.view.x) * this.view.scale + this.width / 2, (y - this.view.y) * this.view.scale + MAP_HEIGHT / 2];
  }

  tiles() {
    const level = Math.max(0, Math.min(19, Math.round(Math.log2(this.view.scale / TILE_SIZE))));
    const [count, size] = [2 ** level, this.view.scale / 2 ** level];
    /** @type {(middle: number, pixels: number) => number[]} */
    const covering = (middle, pixels) => {
      const first = Math.max(0, Math.floor(middle * count - pixels / 2 / size));
      const last = Math.min(count - 1, Math.floor(middle * count + pixels / 2 / size));
      return Array.from({ length: Math.max(0, last - first + 1) }, (_, step) => first + step);
    };
    const images = covering(this.view.x, this.width).flatMap((column) =>
      covering(this.view.y, MAP_HEIGHT).map((row) => {
        const [x, y] = this.pixelOf({ x: column / count, y: row / count });
        return shape("image", { href: `${given.tiles}/${level}/${column}/${row}.png`, x, y, width: size, height: size });
      }),
    );
    return [...images, shape("text", { x: 6, y: MAP_HEIGHT - 6 }, "© OpenStreetMap contributors")];
  }
}
