// @ts-check
// A replanned day: what to tell the drivers and the customers.

/**
 * @typedef {object} ReplanView
 * @property {number} now
 * @property {string} standing A sentence on how far the day has come.
 * @property {Notice[]} drivers
 * @property {Notice[]} customers
 */

/** @typedef {{ who: string, what: string }} Notice */

/** @param {ReplanView} replan */
function showReplan({ standing, drivers, customers }) {
  /** @param {string} head @param {Notice[]} notices */
  function list(head, notices) {
    /** @type {Column<Notice>[]} */
    const columns = [
      { head, kind: "name", cell: notice => el("strong", "", userText(notice.who)) },
      { head: "What to tell", kind: "name", cell: notice => userText(notice.what) },
    ];
    return notices.length === 0 ? [] : [longTable("notices", columns, notices)];
  }

  const quiet = drivers.length + customers.length === 0 ? " Nothing changes for any driver or customer." : "";
  reveal("done-key");
  reveal("replan").append(
    el("h2", "", "What has changed"),
    el("p", "finding", standing + quiet),
    ...list("Driver", drivers),
    ...list("Customer", customers),
  );
}
