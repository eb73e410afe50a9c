// @ts-check
// What the report and the summary share. Text reaches a page only as text nodes, never as markup.

/** @typedef {Node | string | null | undefined | false} Content */
/** @typedef {"solved" | "partial" | "rejected" | "failed"} Status */

/**
 * @template T
 * @typedef {{ head: string, kind?: string, cell: (row: T) => Content | Content[] }} Column
 */

/** Longer tables show this many rows until asked for the rest, which keeps a page of 10,000 stops quick. */
const FIRST_ROWS = 200;

const pageData = () => JSON.parse(byId("data").textContent ?? "");

/** @param {string} id */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Reveals an element that the markup keeps hidden until there is something to put in it.
 * @param {string} id
 */
const reveal = id => Object.assign(byId(id), { hidden: false });

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {string} className @param {...Content} children
 */
function el(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * A user's text, isolated so that right-to-left script does not reorder its surroundings.
 * @param {string} text
 */
const userText = text => el("bdi", "", text);

/** @param {string} className @param {() => void} action @param {...Content} children */
const button = (className, action, ...children) =>
  Object.assign(el("button", className, ...children), { type: "button", onclick: action });

/** @param {Status | "optimal"} status */
const pill = status => el("span", `pill ${status}`, status);

/** @param {string} label @param {string} value @param {Content} [remark] */
const figure = (label, value, remark) =>
  el("div", "", el("dt", "", label), el("dd", value.length > 10 ? "long" : "", value, remark && el("small", "", remark)));

/** The share from 0 to 1 as a bar. @param {number} share @param {string} [colour] */
function bar(share, colour = "") {
  const fill = el("i", "");
  Object.assign(fill.style, { width: `${100 * Math.min(share || 0, 1)}%`, background: colour });
  return el("div", "bar", fill);
}

/** @template T @param {Column<T>[]} columns @param {T} row */
function tableRow(columns, row) {
  return el(
    "tr",
    "",
    ...columns.map(column => {
      const cell = el("td", column.kind ?? "", ...[column.cell(row)].flat());
      cell.dataset.label = column.head;
      return cell;
    }),
  );
}

/** @template T @param {string} className @param {Column<T>[]} columns @param {T[]} rows */
function table(className, columns, rows) {
  const body = el("tbody", "");
  for (const row of rows) body.append(tableRow(columns, row));
  return el(
    "table",
    className,
    el("thead", "", el("tr", "", ...columns.map(column => el("th", column.kind ?? "", column.head)))),
    body,
  );
}

/**
 * A table that holds back all but its first rows.
 * @template T @param {string} className @param {Column<T>[]} columns @param {T[]} rows
 */
function longTable(className, columns, rows) {
  const holder = el("div", "scroll", table(className, columns, rows.slice(0, FIRST_ROWS)));
  if (rows.length > FIRST_ROWS) {
    const showAll = () => holder.replaceChildren(table(className, columns, rows));
    holder.append(button("more", showAll, `Show all ${amount(rows.length)}`));
    addEventListener("beforeprint", () => holder.closest(".details") || showAll());
  }
  return holder;
}

/** Names in a row, holding back all but the first. @param {string[]} names */
function nameList(names) {
  const list = el("span", ""),
    first = 12;
  const show = (/** @type {number} */ count) => list.replaceChildren(userText(names.slice(0, count).join(", ")));
  show(first);
  if (names.length > first) {
    list.append(
      " ",
      button("", () => show(names.length), `and ${amount(names.length - first)} more`),
    );
    addEventListener("beforeprint", () => show(names.length));
  }
  return list;
}

/** @type {Map<string, Intl.NumberFormat>} Building a format takes far longer than using it. */
const formats = new Map();

/** @param {number} value @param {number} least @param {number} most decimals */
function digits(value, least, most) {
  const key = `${least}-${most}`;
  const format = formats.get(key) ?? new Intl.NumberFormat("en-US", { minimumFractionDigits: least, maximumFractionDigits: most });
  formats.set(key, format);
  return format.format(value);
}

/**
 * The same rule as in the headline: two decimals at most, but four digits of a small number.
 * @param {number} value
 */
const decimalsOf = value => (value > 0 && value < 10 ? Math.min(20, 3 - Math.floor(Math.log10(value))) : value < 100_000 ? 2 : 0);

/** @param {number} value */
const amount = value => digits(value, 0, decimalsOf(Math.abs(value)));

/** A format that gives all these values the same decimals, so that they line up. @param {number[]} values */
function alignedFormat(values) {
  const decimals = values.every(Number.isInteger) ? 0 : decimalsOf(largest(values));
  return (/** @type {number} */ value) => digits(value, decimals, decimals);
}

/** @param {string} [costUnit] */
const isLength = costUnit => ["m", "km", "mi", "ft", "nmi"].includes(costUnit ?? "");

/**
 * A format for costs of about this size, by the same rule as CostText.cs.
 * @param {string | undefined} unit @param {number} size @param {(value: number) => string} [number]
 */
function costFormat(unit, size, number = amount) {
  const [divisor, name] = shownUnit(unit, size);
  return (/** @type {number} */ cost) => {
    const text = number(cost / divisor);
    return name === undefined ? text : /^\p{Sc}$/u.test(name) ? name + text : `${text} ${name}`;
  };
}

/** @param {string | undefined} unit @param {number} size @returns {[number, string | undefined]} */
function shownUnit(unit, size) {
  if (unit === "m" && size >= 1000) return [1000, "km"];
  if (unit === "s" && size >= 60) return size >= 3600 ? [3600, "h"] : [60, "min"];
  return [1, unit];
}

/** @param {string | undefined} unit @param {number} cost */
const costText = (unit, cost) => costFormat(unit, cost)(cost);

/** One unit and the same decimals for all these costs. @param {string | undefined} unit @param {number[]} costs */
function alignedCosts(unit, costs) {
  const [divisor] = shownUnit(unit, largest(costs));
  return costFormat(unit, largest(costs), alignedFormat(costs.map(cost => cost / divisor)));
}

/**
 * A link to a file beside the page. It keeps the page's query, so that a storage signature that opened the page opens the file too.
 * @param {string} path @param {...Content} children
 */
function fileLink(path, ...children) {
  return Object.assign(el("a", "", ...children), { href: `./${path.split("/").map(encodeURIComponent).join("/")}${location.search}` });
}

/** Math.max takes only so many arguments. @param {number[]} values */
const largest = values => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** @param {number[]} values */
const smallest = values => values.reduce((a, b) => Math.min(a, b), Infinity);

/** @param {number[]} values */
const sum = values => values.reduce((a, b) => a + b, 0);

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} share */
const percent = share => (share > 0 && share < 0.0001 ? "<0.01%" : `${digits(100 * share, share ? 2 : 0, 2)}%`);

/** A proof gives up this share of a cost that is not whole, for its last bits. That is no gap. */
const LAST_BITS = 2e-9;

/**
 * Rounded up, so that it never claims more than is proved.
 * @param {number} gap
 */
const gapText = gap => percent(gap < 0.0001 ? Math.max(0, gap - LAST_BITS) : Math.ceil((gap - LAST_BITS) * 10_000) / 10_000);

/**
 * Rounded down for the same reason, unless it is the cost.
 * @param {{ cost?: number, lowerBound?: number, costUnit?: string }} result
 */
function shownBound({ cost = 0, lowerBound = 0, costUnit }) {
  const [divisor] = shownUnit(costUnit, lowerBound),
    scale = 10 ** decimalsOf(lowerBound / divisor) / divisor;
  return cost - lowerBound <= LAST_BITS * cost ? cost : Math.floor(lowerBound * scale) / scale;
}

/** @param {number} seconds */
function timeSpan(seconds) {
  const whole = Math.round(seconds),
    minutes = Math.round(seconds / 60);
  if (whole < 60) return `${digits(seconds, 0, seconds < 1 ? 2 : 1)} s`;
  const [count, large, small] = whole < 3600 ? [whole, "min", "s"] : [minutes, "h", "min"];
  return `${amount(Math.floor(count / 60))} ${large}${count % 60 ? ` ${count % 60} ${small}` : ""}`;
}
