// @ts-check
// The interactive map, with its legend, scale and details of the stop under the pointer.

/** A tooltip must fit on the map. The search finds the rest. */
const MOST_NAMED_AT_ONE_PLACE = 5;

class RouteMap {
  canvas = /** @type {HTMLCanvasElement} */ (byId("map-canvas"));
  view = new Viewport(1, 1);
  widestZoom = 0;
  paintPending = false;

  /** @type {Track | undefined} */
  selected;

  /** @type {Streets | undefined} */
  streets;

  /** @type {(Marker | Cross)[]} The ends of the shipment under the pointer. */
  linked = [];

  /** @type {(Marker | Cross)[]} The stop that the search has found. */
  pointedOut = [];

  /** @type {(found: Served | { left: LeftOut }) => void} Hears of a tap on a stop. */
  onChosen = () => {};

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    reveal("map");
    byId("unassigned-key").hidden = scene.crosses.every(cross => cross.left.optional);
    byId("optional-key").hidden = !scene.crosses.some(cross => cross.left.optional);
    byId("fault-key").hidden = !scene.plan.routes.some(route => route.steps.some(step => step.faults));
    byId("station-key").hidden = scene.stations.length === 0;
    byId("station-key").after(...zoneKey(scene.plan));
    byId("station-key").lastChild?.replaceWith(stationWord(scene.plan));
    byId("shipment-key").hidden = !scene.plan.routes.some(route => route.steps.some(step => step.kind === "pickup"));
    this.legend = scene.tracks.map((track, index) =>
      button(
        "",
        () => this.focusOn(this.selected === track ? undefined : track),
        swatch(index),
        userText(track.route.vehicle),
        el("small", "", `${counted(track.route.stops, "stop")} · ${costText(scene.plan.costUnit, track.route.cost)}`),
      ),
    );
    byId("legend").append(...this.legend);

    byId("show-all").onclick = () => this.focusOn();
    byId("zoom-fit").onclick = () => this.focusOn(this.selected);
    byId("zoom-in").onclick = () => this.zoom(2);
    byId("zoom-out").onclick = () => this.zoom(0.5);
    if (Streets.availableFor(scene)) reveal("streets").onclick = () => this.toggleStreets();
    listenForGestures(this.canvas, this);
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.resize();
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || (width === this.view.width && height === this.view.height)) return;
    Object.assign(this.view, { width, height });
    this.widestZoom = this.scene.frame(this.view).zoom / 4;
    this.focusOn(this.selected);
    this.paint();
  }

  /** Shows one track, or all, and frames it. @param {Track} [track] */
  focusOn(track) {
    this.scene.frame(this.view, track);
    this.select(track);
  }

  /** @param {Track} [track] */
  select(track) {
    this.selected = track;
    this.pointedOut = [];
    byId("show-all").setAttribute("aria-pressed", String(!track));
    this.legend.forEach((entry, index) => entry.setAttribute("aria-pressed", String(this.scene.tracks[index] === track)));
    this.changed();
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.view.pan(right, down);
    this.changed();
  }

  /** @param {number} factor @param {Pixel} [at] */
  zoom(factor, at) {
    const { view } = this,
      zoom = Math.max(this.widestZoom, Math.min(this.widestZoom * 1e6, view.zoom * factor));
    view.zoomTo(zoom, at?.x ?? view.width / 2, at?.y ?? view.height / 2);
    this.changed();
  }

  /** @param {Pixel} at */
  tap(at) {
    const place = this.scene.placeAt(this.view, at, this.selected);
    this.select(place ? ("track" in place ? place.track : undefined) : this.scene.trackAt(this.view, at));
    this.hover(at);
    if (place && "left" in place) this.onChosen({ left: place.left });
    else if (place && "step" in place && isTarget(place.step)) this.onChosen({ route: place.track.route, step: place.step });
  }

  /** Shows a stop's route and rings the stop. @param {Spot} spot */
  pointOut(spot) {
    const marker = this.scene.tracks.flatMap(track => track.markers).find(marker => marker.step === spot),
      cross = this.scene.crosses.find(cross => cross.left === spot);
    this.focusOn(marker?.track);
    if (cross) Object.assign(this.view, { x: cross.x, y: cross.y });
    this.pointedOut = [marker ?? cross ?? []].flat();
  }

  /** @param {Pixel} [at] */
  hover(at) {
    const { view } = this,
      place = at && this.scene.placeAt(view, at, this.selected),
      tooltip = byId("tooltip");
    tooltip.hidden = !place;
    this.canvas.classList.toggle("pointing", Boolean(place));
    const linked = place ? this.scene.shipmentOf(place) : [];
    if (linked[0] !== this.linked[0]) this.repaint();
    this.linked = linked;
    if (place) showTooltip(tooltip, ...this.detailsOf(place), { x: view.screenX(place.x), y: view.screenY(place.y) }, view);
  }

  /** @param {Marker | Cross | Diamond} place @returns {[string, string[][]]} */
  detailsOf(place) {
    const { plan } = this.scene;
    if ("station" in place) {
      return [
        place.station.name ?? stationWord(plan),
        [
          ["Restores", place.station.restores],
          ["Position", positionText(plan, place.station)],
        ],
      ];
    }
    const source = "left" in place ? place.left : place.step;
    const facts =
      "left" in place ? [["Left out", place.left.reason], ...knownFacts(orderFacts(plan), place.left)] : this.factsOf(place);
    const others = this.scene.targetsAt(place).filter(other => other !== place);
    const alsoHere = others.slice(0, MOST_NAMED_AT_ONE_PLACE).map(other => stepName("left" in other ? other.left : other.step));
    if (others.length > alsoHere.length) alsoHere.push(`and ${amount(others.length - alsoHere.length)} more`);
    if (others.length > 0) facts.unshift(["Also here", alsoHere.join("\n")]);
    return [
      stepName(source),
      [...facts, ["Position", positionText(plan, source)], ...filledCells(plan.targetColumns, source.cells).slice(0, 6)],
    ];
  }

  /** Many routes can share a depot or a reload place, and then no single one's times are shown. @param {Marker} marker */
  factsOf(marker) {
    const { step, track, x, y } = marker,
      tracks = this.selected ? [this.selected] : this.scene.tracks;
    if (isTarget(step)) return stepDetails(this.scene.plan, track.route, step);
    const here = tracks.flatMap(other => other.markers.filter(visit => !isTarget(visit.step) && visit.x === x && visit.y === y));
    const vehicles = new Set(here.map(visit => visit.track)).size,
      reloads = here.filter(visit => !isDepot(visit)).length;
    if (here.length === 1 && reloads === 1) return stepDetails(this.scene.plan, track.route, step);
    return [
      vehicles > 1 ? ["Vehicles", amount(vehicles)] : ["Vehicle", track.route.vehicle],
      ...(reloads ? [[stationWord(this.scene.plan) === "Reload place" ? "Reloads" : "Swaps", amount(reloads)]] : []),
    ];
  }

  toggleStreets() {
    this.streets = this.streets ? undefined : new Streets(() => this.repaint());
    byId("streets").setAttribute("aria-pressed", String(Boolean(this.streets)));
    byId("credit").hidden = !this.streets;
    this.repaint();
  }

  changed() {
    this.hover();
    this.repaint();
  }

  /** However many events arrive, the map is painted once for each frame. */
  repaint() {
    if (!this.paintPending) requestAnimationFrame(() => this.paintPending && this.paint());
    this.paintPending = true;
  }

  paint() {
    this.paintPending = false;
    const painter = new Painter(this.canvas, this.view, Math.min(devicePixelRatio, 2)),
      { pixels, label } = this.scene.scaleBar(this.view);
    this.streets?.paint(painter);
    painter.paint(this.scene, this.selected);
    painter.link(this.linked);
    painter.link(this.pointedOut);
    byId("scale").textContent = label;
    byId("scale").style.width = `${pixels}px`;
  }
}
