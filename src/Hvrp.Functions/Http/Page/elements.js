// @ts-check
// Builds and finds elements. What users wrote only ever becomes a text node.

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
function part(id, kind) {
  const found = document.getElementById(id);
  if (!found || (kind && !(found instanceof kind))) throw new Error(`The page lacks #${id}.`);
  return /** @type {T} */ (/** @type {Element} */ (found));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | (() => void)>} properties
 * @param {(Node | string)[]} children
 */
function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/**
 * @param {string} label
 * @param {() => Promise<unknown>} action
 */
const button = (label, action) => make("button", { type: "button", onclick: reporting(action) }, label);

/**
 * Enter would otherwise submit the form around the field.
 * @param {HTMLInputElement} input
 * @param {() => Promise<unknown>} action
 */
function onEnter(input, action) {
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    reporting(action)();
  };
}

/**
 * @param {string} id
 * @param {InputError[]} errors
 */
function showErrors(id, errors) {
  part(id).replaceChildren(...errors.map((error) => make("li", {}, make("strong", {}, `${error.where}: `), error.message)));
}

/**
 * Wraps an action, so that the user sees why it failed.
 * @param {() => Promise<unknown>} action
 */
function reporting(action) {
  return () => {
    part("trouble").hidden = true;
    action().catch(showTrouble);
  };
}

/** @param {unknown} fault */
function showTrouble(fault) {
  Object.assign(part("trouble"), { hidden: false, textContent: fault instanceof Error ? fault.message : String(fault) });
  part("trouble").scrollIntoView({ block: "nearest" });
}

/** @param {number | null | undefined} value */
const amount = (value) =>
  value == null ? "–" : value.toLocaleString("en", value >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 5 });

/**
 * A cost in its unit. Metres and seconds would read as money without one.
 * @param {number | null | undefined} value
 * @param {string | undefined} unit
 */
function costText(value, unit) {
  if (value == null || !unit) return amount(value);
  const [size, symbol] = unit === "m" && value >= 1000 ? [1000, "km"] : unit === "s" && value >= 3600 ? [3600, "h"] : [1, unit];
  return "£$€".includes(symbol) ? `${symbol}${amount(value)}` : `${amount(value / size)} ${symbol}`;
}

/**
 * Rounded up, so that it never claims more than was proved.
 * @param {number | null | undefined} gap
 */
const percent = (gap) => (gap == null ? "–" : gap < 1e-9 ? "0%" : `${(Math.ceil(gap * 1e4) / 100).toFixed(2)}%`);

/**
 * @param {number} count
 * @param {string} noun
 */
const counted = (count, noun) => `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} time */
const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
