// @ts-check
// What this browser keeps for tomorrow: the fleet, the answers about each export, and the places of addresses.

/**
 * @typedef {{ option: string, value: string, about: string, label: string }} Answer
 * @typedef {{ header: string[], rows: string[][], separator: string }} FleetTable
 * @typedef {{ fleet?: FleetTable, answers?: { headers: string[], given: Answer[] }[], places?: [string, string][] }} Memory
 */

const MEMORY_KEY = "hvrp";

/** Private windows may refuse storage, and then it lasts as long as the page. @type {Memory} */
const memory = (() => {
  try {
    return JSON.parse(localStorage.getItem(MEMORY_KEY) ?? "{}");
  } catch {
    return {};
  }
})();

/** @param {Memory} change */
function remember(change) {
  Object.assign(memory, change);
  try {
    localStorage.setItem(MEMORY_KEY, JSON.stringify(memory));
  } catch {
    showTrouble("This browser does not keep the fleet and the answers after the page is closed.");
  }
}

/**
 * As in a folder's options, answers fit a file that has all their headers, and those with the most count.
 * @param {string[]} headers
 */
function answersFor(headers) {
  const fitting = (memory.answers ?? []).filter((saved) => saved.headers.every((name) => headers.includes(name)));
  return fitting.sort((a, b) => b.headers.length - a.headers.length)[0]?.given;
}

/**
 * @param {string[]} headers
 * @param {Answer[]} given
 */
function rememberAnswers(headers, given) {
  const others = (memory.answers ?? []).filter((saved) => JSON.stringify(saved.headers) !== JSON.stringify(headers));
  remember({ answers: [{ headers, given: lasting(given) }, ...others] });
}

/**
 * The day to plan is another one tomorrow.
 * @param {Answer[]} answers
 */
const lasting = (answers) => answers.filter((answer) => answer.option !== "day");

/**
 * The answers as the options `columns`, `only` and `depot`.
 * @param {Answer[]} answers
 * @returns {Record<string, string>}
 */
function optionsOf(answers) {
  const options = [...new Set(answers.map((answer) => answer.option))];
  return Object.fromEntries(
    options.map((option) => [option, answers.flatMap((answer) => (answer.option === option ? [answer.value] : [])).join("; ")]),
  );
}
