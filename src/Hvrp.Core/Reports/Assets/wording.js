// @ts-check
// The plan's numbers and steps as people read them.

const DAY = 86_400;

/** @param {number} metres */
const metric = metres =>
  metres >= 1000 ? `${digits(metres / 1000, 0, metres < 100_000 ? 2 : 0)} km` : `${digits(metres, 0, metres < 10 ? 2 : 0)} m`;

/** @param {Plan} plan @param {number} value */
const distanceText = ({ units }, value) => (units.metres ? metric(value * units.metres) : amount(value));

/**
 * With the decimals of the whole route's length, so that a column lines up.
 * @param {Plan} plan @param {Route} route @param {number} value
 */
function mileageText(plan, route, value) {
  const { metres = 0 } = plan.units,
    whole = (route.distance ?? 0) * metres,
    decimals = whole < 20_000 ? 2 : 1;
  return whole < 2000 ? distanceText(plan, value) : `${digits((value * metres) / 1000, decimals, decimals)} km`;
}

/** @param {Plan} plan @param {number} value @param {number} dimension */
const loadText = ({ units }, value, dimension) => `${amount(value)} ${units.loads[dimension] ?? ""}`.trim();

/** @param {Step} step */
const startOf = step => (step.arrival ?? 0) + (step.wait ?? 0);

/** @param {Step} step */
const endOf = step => startOf(step) + (step.stay ?? 0);

/** @param {Route} route */
const finishOf = route => endOf(route.steps[route.steps.length - 1]);

/** @type {WeakMap<Plan, { firstDay: number, latest: number }>} */
const calendars = new WeakMap();

/** The day that clock times count from, and when the last route ends. @param {Plan} plan */
function calendarOf(plan) {
  const { origin, seconds = 1 } = plan.units,
    departures = plan.routes.flatMap(route => route.leaves ?? []);
  const known = calendars.get(plan) ?? {
    firstDay: origin && departures.length > 0 ? Math.floor((smallest(departures) * seconds) / DAY) : 0,
    latest: largest([0, ...plan.routes.map(finishOf)]),
  };
  calendars.set(plan, known);
  return known;
}

/** The date of the plan's first day, where the file gives dates. @param {Plan} plan */
function dateText(plan) {
  const date = new Date(Date.parse(plan.units.origin ?? "") + calendarOf(plan).firstDay * DAY * 1000);
  if (Number.isNaN(date.getTime())) return "";

  // Unix times name no zone, so their times of day may not be the local ones.
  const zone = plan.units.origin === "1970-01-01" ? ", times in UTC" : "";
  return date.toLocaleDateString("en-GB", { dateStyle: "full", timeZone: "UTC" }) + zone;
}

/** A length of time. In the user's own unit, it takes its decimals from the longest route. @param {Plan} plan @param {number} value */
function durationText(plan, value) {
  if (plan.units.seconds) {
    const seconds = value * plan.units.seconds;
    return timeSpan(plan.units.clock && seconds >= 60 ? 60 * Math.round(seconds / 60) : seconds);
  }
  const { latest } = calendarOf(plan);
  return digits(value, 0, latest < 100 ? decimalsOf(latest) : latest < 1000 ? 1 : 0);
}

/**
 * A moment: such as "10:25" or "01:30 +1d" where the plan has a clock, and otherwise the time since 0.
 * @param {Plan} plan @param {number} value
 */
function timeText(plan, value) {
  if (!plan.units.clock) return durationText(plan, value);
  const minutes = Math.round((value * (plan.units.seconds ?? 1)) / 60),
    days = Math.floor(minutes / 1440) - calendarOf(plan).firstDay;
  const clock = [Math.floor(minutes / 60) % 24, minutes % 60].map(part => String(part).padStart(2, "0")).join(":");
  return days === 0 ? clock : `${clock} ${days > 0 ? "+" : "−"}${Math.abs(days)}d`;
}

/** @param {Plan} plan @param {Span} span */
function spanText(plan, [from, to]) {
  if (to === null) return from > 0 ? `from ${timeText(plan, from)}` : "any time";
  return from === 0 && plan.units.clock ? `by ${timeText(plan, to)}` : `${timeText(plan, from)}–${timeText(plan, to)}`;
}

/** All of a target's windows, or the one that a break starts in. @param {{ windows?: Span[], window?: Span }} place */
const windowsOf = ({ windows, window }) => windows ?? (window ? [window] : []);

/** @param {Plan} plan @param {{ x: number, y: number }} place */
const positionText = (plan, { x, y }) => (plan.surface === "globe" ? [y, x].map(degrees => degrees.toFixed(5)) : [x, y]).join(", ");

/** @param {{ kind: StepKind }} step */
const isTarget = ({ kind }) => kind === "stop" || kind === "pickup" || kind === "delivery";

/** @param {{ kind: StepKind, id?: string, title?: string }} step */
function stepName({ kind, id = "", title = "" }) {
  const names = {
    start: title || "Start depot",
    end: title || "End depot",
    stop: id,
    pickup: `Pickup: ${id}`,
    delivery: `Delivery: ${id}`,
    break: title,
    reload: title,
  };
  return names[kind];
}

/** @param {Plan} plan @param {Route} route */
const hoursText = (plan, route) =>
  route.leaves === undefined || !plan.scheduled ? "" : spanText(plan, [route.leaves, finishOf(route)]);

/**
 * The user's own columns that hold something.
 * @param {string[]} names @param {string[]} [cells] @returns {[string, string][]}
 */
const filledCells = (names, cells = []) =>
  cells.flatMap((cell, index) => (cell ? [/** @type {[string, string]} */ ([names[index], cell])] : []));
