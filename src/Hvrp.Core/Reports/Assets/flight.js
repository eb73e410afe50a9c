// @ts-check
// Zones and the wind on the map, and the list of flights with their batteries and mission files.

/**
 * @typedef {object} FlightView
 * @property {{ speed: number, from: number }} [wind]
 * @property {Zone[]} zones The fence is among them.
 * @property {Flight[]} flights
 */

/**
 * @typedef {object} Zone
 * @property {string} id
 * @property {boolean} isFence
 * @property {"air" | "ground" | "all"} scope
 * @property {number[][][]} rings Outlines, each a list of x and y.
 * @property {number[][][]} [margin] The same with the margin.
 */

/** @typedef {{ route: number, number: number, first: number, last: number, files: string[] }} Flight First and last are steps. */

const ZONE_COLOURS = { air: "176 42 18", ground: "133 94 20", all: "84 62 110" };
const ZONE_NAMES = { air: "No-fly zone", ground: "Closed to ground vehicles", all: "Closed to all" };
const FENCE_COLOUR = "#3d4a59";

/** A zone narrower than this many pixels has no room for its name. */
const PIXELS_FOR_ZONE_NAME = 30;

/** On a map narrower than this, the buttons fill the top row. */
const NARROW_MAP = 480;

/** @param {Painter} painter @param {Scene} scene */
function paintZones({ pen, view }, scene) {
  /** @param {number[][][]} rings */
  function outline(rings) {
    const pixels = rings.map(ring =>
      ring.map(([x, y]) => scene.projection.project(x, y)).map(([x, y]) => [view.screenX(x), view.screenY(y)]),
    );
    pen.beginPath();
    for (const ring of pixels) {
      ring.forEach(([x, y], i) => (i === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
      pen.closePath();
    }
    return pixels.flat();
  }

  for (const zone of scene.plan.flight?.zones ?? []) {
    const colour = zone.isFence ? FENCE_COLOUR : `rgb(${ZONE_COLOURS[zone.scope]})`;
    Object.assign(pen, { strokeStyle: colour, fillStyle: `rgb(${ZONE_COLOURS[zone.scope]} / 14%)`, lineWidth: 0.75 });
    pen.setLineDash([2, 3]);
    outline(zone.margin ?? []);
    pen.stroke();
    pen.setLineDash(zone.isFence ? [9, 5] : []);
    pen.lineWidth = zone.isFence ? 1.5 : 1;
    const corners = outline(zone.rings),
      [xs, ys] = [0, 1].map(axis => corners.map(corner => corner[axis]));
    pen.stroke();
    pen.setLineDash([]);
    if (zone.isFence) continue;

    pen.fill("evenodd");
    const width = largest(xs) - smallest(xs);
    Object.assign(pen, { fillStyle: colour, font: `italic 11px ${FONT}` });
    if (width >= PIXELS_FOR_ZONE_NAME) pen.fillText(zone.id, sum(xs) / xs.length, sum(ys) / ys.length - 12, 2 * width);
  }
}

/** An arrow that points with the wind, in the top right corner. @param {Painter} painter @param {Plan} plan */
function paintWind({ pen, view }, plan) {
  const wind = plan.flight?.wind;
  if (!wind) return;
  pen.save();
  Object.assign(pen, { fillStyle: "rgb(255 255 255 / 85%)", font: `12px ${FONT}`, textAlign: "left" });
  const label = `Wind ${speedText(plan, wind.speed)} from ${Math.round(wind.from + 360) % 360}°`;
  const width = 46 + pen.measureText(label).width;
  pen.translate(view.width - width - 12, view.width < NARROW_MAP ? 44 : 0);
  pen.fillRect(6, 6, width, 36);
  pen.fillStyle = INK;
  pen.fillText(label, 46, 25);
  pen.translate(25, 24);
  pen.rotate((wind.from * Math.PI) / 180);
  pen.fill(new Path2D("M-1,-14h2v18h5l-6,10l-6,-10h5z"));
  pen.restore();
}

/** @param {Plan} plan @param {number} speed */
const speedText = ({ units }, speed) =>
  units.metres ? `${digits((speed * units.metres) / (units.seconds ?? 1), 0, 1)} m/s` : amount(speed);

/** @param {Plan} plan */
const stationWord = ({ routes, stations }) =>
  routes.some(route => route.flies) && stations.every(station => station.restores === "range") ? "Swap station" : "Reload place";

/** @param {Plan} plan */
function zoneKey(plan) {
  const zones = plan.flight?.zones ?? [];
  const entry = (/** @type {string} */ name, /** @type {Partial<CSSStyleDeclaration>} */ style) => {
    const mark = el("i", "");
    Object.assign(mark.style, { width: "11px", height: "11px" }, style);
    return el("span", "", mark, name);
  };
  const scopes = new Set(zones.filter(zone => !zone.isFence).map(zone => zone.scope));
  return [
    ...[...scopes].map(scope =>
      entry(ZONE_NAMES[scope], { border: `1px solid rgb(${ZONE_COLOURS[scope]})`, background: `rgb(${ZONE_COLOURS[scope]} / 14%)` }),
    ),
    ...(zones.some(zone => zone.isFence) ? [entry("Fence", { border: `1.5px dashed ${FENCE_COLOUR}` })] : []),
  ];
}

/**
 * The time left on the battery, above the reserve. It drains while the vehicle waits and works too.
 * @param {Plan} plan @param {Route} route @param {Step[]} steps
 */
function batteryCurve(plan, { endurance = 0, reserve }, steps) {
  const text = (/** @type {number} */ level) => durationText(plan, level);
  const levels = steps.map(({ enduranceLeft: left = 0, wait = 0, stay = 0, restores }) =>
    restores?.includes("range") ? [left, endurance, left] : [left, Math.max(0, left - wait - stay), left - wait],
  );
  const lowest = smallest(levels.flat());
  return { name: "Battery left", levels, limit: endurance, text, extreme: `lowest ${text(lowest)}${reserve ? " + reserve" : ""}` };
}

/** One flight's battery, from full down to the reserve and on to empty. @param {Route} route @param {Step[]} steps */
function batterySketch({ endurance = 0, reserve = 0 }, steps) {
  const height = 30,
    full = endurance / (1 - reserve),
    leaves = endOf(steps[0]),
    lands = steps[steps.length - 1];
  const x = (/** @type {number} */ time) => ((AXIS_WIDTH * (time - leaves)) / full).toFixed(1),
    y = (/** @type {number} */ left) => (1 + ((height - 2) * (endurance - left)) / full).toFixed(1);
  const left = lands.enduranceLeft ?? 0,
    line = `0,${y(left + (lands.arrival ?? 0) - leaves)}L${x(lands.arrival ?? 0)},${y(left)}`;
  const drawing = stretchedDrawing(
    height,
    svg("path", { class: "area", d: `M0,${height}L${line}V${height}z` }),
    ...steps
      .slice(1, -1)
      .map(step => svg("path", { class: "visit", d: `M${x(step.arrival ?? 0)},${y(step.enduranceLeft ?? 0)}V${height}` })),
    svg("path", { class: "level", d: `M${line}` }),
    svg("path", { class: "limit", d: `M0,${y(0)}H${AXIS_WIDTH}` }),
  );
  return el("div", "battery", drawing, el("span", "", `lands with ${Math.floor(100 * (reserve + left / full))}%`));
}

/** @param {Plan} plan @param {Flight[]} flights */
function showFlights(plan, flights) {
  if (flights.length === 0) return;
  const routeOf = (/** @type {Flight} */ flight) => plan.routes[flight.route],
    stepsOf = (/** @type {Flight} */ flight) => routeOf(flight).steps.slice(flight.first, flight.last + 1);
  const ends = (/** @type {Flight} */ flight) => [flight.first, flight.last].map(step => routeOf(flight).steps[step]);

  /** @param {Flight} flight */
  function places(flight) {
    const isBase = (/** @type {Step} */ { x, y }) =>
      routeOf(flight).steps.some(step => (step.kind === "start" || step.kind === "end") && step.x === x && step.y === y);
    return ends(flight).map(step => (isTarget(step) ? stepName(step) : (step.place ?? (isBase(step) ? "depot" : "station"))));
  }

  /** @param {Flight} flight */
  function battery(flight) {
    if (routeOf(flight).endurance === undefined || routeOf(flight).leaves === undefined) return undefined;
    const sketch = batterySketch(routeOf(flight), stepsOf(flight));
    sketch.style.setProperty("--route", colourOf(flight.route));
    return sketch;
  }

  /** @param {Flight} flight */
  function duration(flight) {
    const [takeOff, landing] = ends(flight);
    return landing.arrival !== undefined && durationText(plan, landing.arrival - endOf(takeOff));
  }

  /** @type {Column<Flight>[]} */
  const columns = [
    { head: "Flight", kind: "name", cell: flight => [swatch(flight.route), userText(`${routeOf(flight).vehicle} ${flight.number}`)] },
    { head: "From and to", kind: "name", cell: flight => userText(places(flight).join(" → ")) },
    { head: "Stops", kind: "number", cell: flight => amount(stepsOf(flight).filter(isTarget).length) },
    { head: "Take-off", kind: "number", cell: flight => plan.scheduled && timeText(plan, endOf(ends(flight)[0])) },
    { head: "In the air", kind: "number", cell: duration },
    { head: "Battery", kind: "limits", cell: battery },
    { head: "Mission", kind: "missions", cell: flight => flight.files.map(name => fileLink(name, name.slice(name.lastIndexOf(".")))) },
  ];
  reveal("flights");
  const filled = columns.filter(column => flights.some(flight => [column.cell(flight)].flat().some(Boolean)));
  byId("flight-list").append(longTable("cards", filled, flights));
}
