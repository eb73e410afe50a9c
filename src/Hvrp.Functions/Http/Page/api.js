// @ts-check
// The HTTP API, as openapi.json describes it.

/**
 * @typedef {{ where: string, message: string }} InputError
 * @typedef {{ table?: string, column: string, key?: string, meaning: string, unit?: string }} Column
 * @typedef {{ about: string, text: string, takes?: string, choices: { label: string, option: string, value: string }[] }} Question
 * @typedef {{ name: string, kind: string, north: number, east: number, onGlobe: boolean, doubt?: string }} RowPoint
 * @typedef {{ questions: Question[], ignored?: string[], headers: string[], points: RowPoint[], unknownAddresses: number }} SheetState
 * @typedef {{ valid: boolean, stops?: number, vehicles?: number, columns: Column[], errors: InputError[], warnings: string[] }} Verdict
 * @typedef {Verdict & SheetState} Reading
 * @typedef {{ role: string, header?: string[], rows?: string[][], separator?: string }} Glance
 * @typedef {{ seconds?: number, cost?: number, lowerBound?: number, gap?: number | null }} Point
 * @typedef {Point & { status?: string, costUnit?: string, error?: string }} Standing
 * @typedef {Standing & { id: string, name: string, submitted: string, state: string, files?: string[] }} Run
 * @typedef {{ progress: Point[], errors: InputError[] }} Result
 * @typedef {{ name: string, description: string, side: string, hasUnit: boolean }} Meaning
 * @typedef {{ samples: string[], meanings: Meaning[], mostValidated: number, hasGeocoder: boolean, tiles?: string }} Given
 */

/** @type {Given} */
const given = JSON.parse(part("data").textContent ?? "");

// In Azure the page is opened with a function key, which every further request needs too.
const functionKey = new URLSearchParams(location.search).get("code");

class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if the server was not reached.
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * An address for a link or a frame, which can carry the key only in its query.
 * @param {string} path
 * @param {Record<string, string>} query
 */
function linkTo(path, query = {}) {
  const text = new URLSearchParams(functionKey ? { ...query, code: functionKey } : query).toString();
  return text ? `${path}?${text}` : path;
}

/**
 * @param {string} path
 * @param {RequestInit} request
 */
async function send(path, request = {}) {
  const response = await fetch(path, { ...request, headers: functionKey ? { "x-functions-key": functionKey } : {} }).catch(() => {
    throw new Refusal("The server cannot be reached, or the file has changed since it was chosen.", 0);
  });
  if (response.ok) return response;
  const said = await response.json().catch(() => ({}));
  throw new Refusal(said.error ?? `The server answered with status ${response.status}.`, response.status);
}

/**
 * @template T
 * @param {string} path
 * @param {RequestInit} [request]
 * @returns {Promise<T>}
 */
async function ask(path, request) {
  return (await send(path, request)).json();
}

/** @param {Run} run */
const hasEnded = (run) => run.state !== "waiting" && run.state !== "running";
