// @ts-check
// The fleet as a small table. It is sent as a CSV file, so that it is read as any other fleet is.

class FleetEditor {
  /** @type {FleetTable | undefined} */
  table = memory.fleet;

  /** @param {() => Promise<void>} changed Called when the user has edited the table. */
  constructor(changed) {
    this.changed = changed;
    part("add-vehicle").onclick = reporting(() => this.addVehicle());
    const name = part("column-name", HTMLInputElement);
    part("add-column").onclick = reporting(() => this.addColumn(name));
    onEnter(name, () => this.addColumn(name));
    this.draw();
  }

  /** @param {FleetTable | undefined} table */
  replace(table) {
    this.table = table;
    remember({ fleet: table });
    this.draw();
  }

  /** @param {Column[]} columns Those of the stops. Each of their loads gets a capacity. */
  start(columns) {
    const units = columns.filter((column) => column.meaning === "demand" || column.meaning === "pickup").map((column) => column.unit);
    const capacities = new Set(units.map((unit) => (unit ? `Capacity (${unit})` : "Capacity")));
    const header = ["Vehicle", "Count", ...capacities, "Start time", "End time", "Speed (km/h)", "Skills"];
    this.table = { header, rows: [], separator: "," };
    return this.addVehicle();
  }

  asFile() {
    if (!this.table?.rows.length) return undefined;
    const { header, rows, separator } = this.table;
    const lines = [header, ...rows].map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator));
    return new File([lines.join("\n")], "vehicles table");
  }

  async addVehicle() {
    if (!this.table) return;
    const { header, rows } = this.table;
    rows.push(header.map((_, column) => (column === 0 ? `Vehicle ${rows.length + 1}` : "")));
    this.replace(this.table);
    part(`fleet-${rows.length - 1}-0`).focus();
    await this.changed();
  }

  /** @param {HTMLInputElement} name */
  async addColumn(name) {
    if (!this.table || name.value.trim() === "") return name.focus();
    this.table.header.push(name.value.trim());
    for (const row of this.table.rows) row.push("");
    name.value = "";
    this.replace(this.table);
    part(`fleet-0-${this.table.header.length - 1}`).focus();
  }

  draw() {
    const { header, rows } = this.table ?? { header: [], rows: [] };
    const titles = make("tr", {}, ...header.map((name) => make("th", { scope: "col" }, name)), make("td", {}));
    part("fleet-table").replaceChildren(titles, ...rows.map((_, row) => this.rowOf(header, rows, row)));
    part("fleet-editor").hidden = rows.length === 0;
  }

  /**
   * @param {string[]} header
   * @param {string[][]} rows
   * @param {number} row
   */
  rowOf(header, rows, row) {
    const cells = rows[row].map((value, column) => {
      const input = make("input", { id: `fleet-${row}-${column}`, value, ariaLabel: `${header[column]} of vehicle ${row + 1}` });
      input.onchange = reporting(() => {
        rows[row][column] = input.value;
        remember({ fleet: this.table });
        return this.changed();
      });
      onEnter(input, async () => input.blur());
      return make("td", {}, input);
    });
    const remove = button("Remove", () => {
      rows.splice(row, 1);
      this.replace(rows.length > 0 ? this.table : undefined);
      return this.changed();
    });
    remove.ariaLabel = `Remove vehicle ${row + 1}`;
    return make("tr", {}, ...cells, make("td", {}, remove));
  }
}
