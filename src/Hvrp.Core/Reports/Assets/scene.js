// @ts-check
// The plan in world coordinates, ready to be painted and pointed at.

/** @typedef {{ x: number, y: number, step: Step, track: Track }} Marker */
/** @typedef {{ x: number, y: number, left: LeftOut }} Cross */
/** @typedef {{ x: number, y: number, station: Station }} Diamond */

/**
 * @typedef {object} Track One route's line.
 * @property {Route} route
 * @property {string} colour
 * @property {number[]} xs
 * @property {number[]} ys
 * @property {Marker[]} markers
 */

/** A break has no place. @param {Route} route */
const placesOf = route => route.steps.filter(step => step.kind !== "break");

class Scene {
  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    this.projection = projectionFor(plan, [...plan.routes.flatMap(placesOf), ...plan.unassigned, ...plan.stations]);
    this.tracks = plan.routes.map((route, index) => this.trackOf(route, colourOf(index)));

    /** @type {Cross[]} */
    this.crosses = plan.unassigned.map(left => {
      const [x, y] = this.projection.project(left.x, left.y);
      return { x, y, left };
    });

    /** @type {Diamond[]} */
    this.stations = plan.stations.map(station => {
      const [x, y] = this.projection.project(station.x, station.y);
      return { x, y, station };
    });
  }

  /** Both ends of the shipment that this place belongs to, or none. @param {Marker | Cross | Diamond} place */
  shipmentOf(place) {
    const idOf = (/** @type {Marker | Cross} */ end) => ("step" in end ? end.step : end.left).shipment;
    if ("station" in place || idOf(place) === undefined) return [];
    return ("track" in place ? place.track.markers : this.crosses).filter(end => idOf(end) === idOf(place));
  }

  /** Every target in this very spot, served or not. @param {{ x: number, y: number }} place @returns {(Marker | Cross)[]} */
  targetsAt({ x, y }) {
    const isHere = (/** @type {Marker | Cross} */ other) => other.x === x && other.y === y;
    const served = this.tracks.flatMap(track => track.markers.filter(marker => isHere(marker) && isTarget(marker.step)));
    return [...served, ...this.crosses.filter(isHere)];
  }

  /** @param {Route} route @param {string} colour */
  trackOf(route, colour) {
    /** @type {Track} */
    const track = { route, colour, xs: [], ys: [], markers: [] };
    const extend = (/** @type {[number, number]} */ [x, y]) => {
      track.xs.push(x);
      track.ys.push(y);
      return { x, y };
    };
    for (const step of placesOf(route)) {
      const via = step.via ?? [];
      for (let i = 0; i < via.length; i += 2) extend(this.projection.project(step.x + via[i], step.y + via[i + 1]));
      track.markers.push({ ...extend(this.projection.project(step.x, step.y)), step, track });
    }
    return track;
  }

  /**
   * True if the piece into a track's point leaves the map on one side and returns on the other.
   * @param {Track} track @param {number} i
   */
  wraps({ xs }, i) {
    return this.projection.isMercator && Math.abs(xs[i] - xs[i - 1]) > 0.5;
  }

  /**
   * Frames one track, or everything but the unvisited places that lie so far off that the routes would shrink to a dot.
   * Where those are most of the problem, they are framed too.
   * @param {Viewport} view @param {Track} [only]
   */
  frame(view, only) {
    const tracks = only ? [only] : this.tracks,
      xs = tracks.flatMap(track => track.xs),
      ys = tracks.flatMap(track => track.ys);
    const boxOfAll = () => ({ left: smallest(xs), top: smallest(ys), right: largest(xs), bottom: largest(ys) });
    const { left, top, right, bottom } = boxOfAll(),
      reach = 2 * Math.max(right - left, bottom - top);
    const unvisited = only ? [] : [...this.crosses, ...this.stations];
    const near = unvisited.filter(({ x, y }) => !(reach > 0 && Math.max(left - x, x - right, top - y, y - bottom) > reach));
    for (const { x, y } of unvisited.length - near.length > xs.length ? unvisited : near) {
      xs.push(x);
      ys.push(y);
    }
    const box = boxOfAll();
    return view.fit(box, 100 / this.projection.unitLength(box.left, box.top));
  }

  /** A round length of at most 120 pixels, true at the centre of the view. @param {Viewport} view */
  scaleBar(view) {
    const perPixel = this.projection.unitLength(view.x, view.y) / view.zoom,
      length = roundStep(120 * perPixel);
    return { pixels: length / perPixel, label: this.plan.surface === "globe" ? metric(length) : amount(length) };
  }

  /**
   * The stop, depot, reload place or unassigned target nearest to a pixel, if one is within reach.
   * @param {Viewport} view @param {Pixel} at @param {Track} [only]
   */
  placeAt(view, at, only) {
    /** @type {Marker | Cross | Diamond | undefined} */
    let nearest;
    let reach = at.reach ** 2;
    for (const places of only ? [only.markers] : [...this.tracks.map(track => track.markers), this.crosses, this.stations]) {
      for (const place of places) {
        const squared = (view.screenX(place.x) - at.x) ** 2 + (view.screenY(place.y) - at.y) ** 2;
        if (squared < reach) [nearest, reach] = [place, squared];
      }
    }
    return nearest;
  }

  /**
   * The track whose line passes nearest to a pixel, if one is within reach.
   * @param {Viewport} view @param {Pixel} at
   */
  trackAt(view, at) {
    /** @type {Track | undefined} */
    let nearest;
    let reach = at.reach ** 2;
    for (const track of this.tracks) {
      for (let i = 1; i < track.xs.length; i++) {
        const x = view.screenX(track.xs[i - 1]) - at.x,
          y = view.screenY(track.ys[i - 1]) - at.y;
        const dx = view.screenX(track.xs[i]) - at.x - x,
          dy = view.screenY(track.ys[i]) - at.y - y;
        const along = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy || 1)));
        const squared = (x + along * dx) ** 2 + (y + along * dy) ** 2;
        if (squared < reach && !this.wraps(track, i)) [nearest, reach] = [track, squared];
      }
    }
    return nearest;
  }
}
