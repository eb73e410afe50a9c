// @ts-check
// The data that Pages/ReportData.cs writes into the report, and the colours of its routes.

/**
 * @typedef {object} ReportData
 * @property {Status} status
 * @property {string[]} warnings
 * @property {{ where: string, message: string }[]} errors
 * @property {Reading[]} columns How each column of a spreadsheet was read.
 * @property {string[]} ignored The columns that may hold a rule, and were not used.
 * @property {Question[]} questions
 * @property {Plan} [plan]
 */

/** @typedef {{ about: string, text: string, choices: { label: string, option: string, value: string }[] }} Question */

/** @typedef {{ table?: string, column: string, meaning: string, unit?: string, used: boolean }} Reading */

/**
 * @typedef {object} Plan
 * @property {"total" | "makespan"} objective
 * @property {number} cost
 * @property {string} [costUnit] A length's or a time's unit, or a currency.
 * @property {number} [prizesForgone] Part of the cost.
 * @property {number} lowerBound
 * @property {number} [gap]
 * @property {boolean} optimal
 * @property {string} [mostServed] A sentence on how many targets any plan can serve.
 * @property {string[]} findings Sentences on the balance, the margin and the vehicles needed.
 * @property {string[]} shortages Sentences on what the fleet lacks, and on what is left out in all.
 * @property {string[]} files The exports beside the report.
 * @property {number} seconds
 * @property {"plane" | "globe"} [surface] Missing where the file has no coordinates.
 * @property {boolean} scheduled Whether the time of day matters: there are windows, shifts or breaks.
 * @property {Units} units
 * @property {string[]} targetColumns
 * @property {string[]} vehicleColumns
 * @property {Route[]} routes Those of the used vehicles.
 * @property {{ id: string, count: number, of: number }[]} unused
 * @property {Station[]} stations Every place where some vehicle may reload.
 * @property {FlightView} [flight]
 * @property {LeftOut[]} unassigned
 * @property {{ seconds: number, cost?: number, lowerBound?: number }[]} progress
 * @property {Week} [week] Set for several days. On the page of all of them, a route has only its last step.
 * @property {AuditView} [audit]
 * @property {boolean} isBestOfAudit
 * @property {ReplanView} [replan]
 * @property {StartView} [start]
 * @property {Paper} [paper]
 */

/**
 * @typedef {object} Units
 * @property {number} [metres] In one unit of distance, where that is known.
 * @property {number} [seconds] In one unit of time, likewise.
 * @property {boolean} clock Whether times count from a midnight.
 * @property {string} [origin] The date of that midnight.
 * @property {string[]} loads By dimension.
 */

/**
 * @typedef {object} Route
 * @property {string} vehicle
 * @property {number} cost
 * @property {string} [day]
 * @property {string} [driverPage]
 * @property {boolean} flies
 * @property {CostParts} [parts] Missing where the cost is all travel.
 * @property {number} fixedCost
 * @property {number} stops
 * @property {number} [distance]
 * @property {number} [duration]
 * @property {number} [leaves] Missing, like the times of its steps, where the route has no times.
 * @property {Span} [shift]
 * @property {(number | null)[]} capacity By dimension; null for no limit.
 * @property {number[]} startLoad
 * @property {number} [range]
 * @property {number} [endurance] With the reserve taken off.
 * @property {number} [reserve] A share.
 * @property {Limit[]} limits
 * @property {string[]} [cells] One for each of the plan's vehicleColumns.
 * @property {Step[]} steps
 */

/**
 * @typedef {object} Spot What a step and a target left out have in common.
 * @property {StepKind} kind
 * @property {string} [id]
 * @property {number} x The longitude on the globe. Missing, like y, at a break and where the plan has no surface.
 * @property {number} y
 * @property {Span[]} [windows]
 * @property {string} [shipment]
 * @property {number} [priority]
 * @property {number} [prize]
 * @property {string[]} [cells] One for each of the plan's targetColumns.
 */

/**
 * @typedef {object} Visit
 * @property {number} [number] Missing at breaks and reloads.
 * @property {number} [heading]
 * @property {number} [leg]
 * @property {number} cost
 * @property {number} [distance]
 * @property {number} [arrival]
 * @property {number} [wait]
 * @property {number} [late]
 * @property {"done" | "failed"} [status] In a replan, for a step that had begun.
 * @property {number} [stay]
 * @property {Span} [window] The one in which it starts.
 * @property {number[]} [load] On leaving.
 * @property {string} [unloaded]
 * @property {string} [loaded]
 * @property {string} [title] Of a break, a reload, a take-off or a landing.
 * @property {string[]} [faults] What an audit found here.
 * @property {Move[]} [moves] At a target or a pickup.
 * @property {number} [rangeLeft] On arrival.
 * @property {number} [enduranceLeft] On arrival.
 * @property {number} [altitude]
 * @property {string} [place] The name of a reload’s place.
 * @property {string} [restores]
 * @property {number} [share] Of the lower bound.
 * @property {number[]} [via] The points on the way here, as offsets from x and y in turn.
 */

/** @typedef {"start" | "stop" | "pickup" | "delivery" | "break" | "reload" | "end"} StepKind */
/** @typedef {Spot & Visit} Step */
/** @typedef {Spot & { reason: string, servable: boolean, optional: boolean }} LeftOut */
/** @typedef {{ x: number, y: number, name?: string, restores: string }} Station */
/** @typedef {[number, number | null]} Span From and to; null for no end. */
/** @typedef {{ name: string, used: number, limit: number }} Limit */

/**
 * @typedef {object} Paper
 * @property {number} lpValue
 * @property {boolean} lpSolved
 * @property {number} forestCost
 * @property {number} routeCost
 * @property {number} factor
 * @property {boolean} guaranteeApplies
 * @property {string} [reason]
 */

/** Okabe and Ito's palette for colour-blind readers, less its yellow, which is lost on white. */
const PALETTE = [
  [0, 114, 178],
  [213, 94, 0],
  [0, 158, 115],
  [204, 121, 167],
  [230, 159, 0],
  [86, 180, 233],
  [40, 40, 40],
];

/**
 * Past the palette's end, its colours return darker or lighter, which every eye can tell.
 * @param {number} index
 */
function colourOf(index) {
  const round = Math.floor(index / PALETTE.length),
    base = PALETTE[index % PALETTE.length];

  // Steps of the golden ratio never repeat, and keep successive rounds far apart.
  const shift = ((0.5 + round * 0.618034) % 1) - 0.5,
    isBlack = base === PALETTE.at(-1);
  const shade = (/** @type {number} */ value) =>
    shift < 0 && !isBlack ? value * (1 + shift) : value + (255 - value) * Math.abs(shift);
  return `rgb(${base.map(value => Math.round(shade(value))).join(" ")})`;
}

/** @param {number} index */
function swatch(index) {
  const mark = el("span", "swatch");
  mark.style.background = colourOf(index);
  return mark;
}
