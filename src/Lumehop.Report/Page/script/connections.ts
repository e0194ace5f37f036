type Cell = string | number | null;

interface Row {
  index: number;
  id: string;
  cells: Cell[];
  searchText: string;
}

interface Column {
  title: string;
  /** Decimals, for a column of numbers. */
  digits?: number;
  cell: (connection: ConnectionData) => Cell;
}

/** The table of connections, a page at a time so that ten thousand stay quick. */
class ConnectionTable {
  private static readonly pageSize = 50;
  private table = byId<HTMLTableElement>("connections");
  private body = this.table.createTBody();
  private columns: Column[];
  private rows: Row[];
  private shown: Row[];
  private page = 0;
  private chosen = -1;

  constructor(plan: PlanData, private choose: Choose) {
    this.columns = ConnectionTable.columnsOf(plan);
    this.shown = this.rows = plan.connections.map((connection, index) => {
      const cells = this.columns.map((column) => column.cell(connection));
      const places = lightpathsOf(connection).flatMap((lightpath) => lightpath.nodes.map((node) => plan.nodes[node].name));
      const words = [...cells.filter((cell) => typeof cell === "string"), ...connection.demands, ...places];
      return { index, id: connection.id, cells, searchText: words.join("\n").toLowerCase() };
    });
    const headings = this.columns.map((column, at) => this.drawHeading(column, at));
    this.table.createTHead().append(html("tr", {}, ...headings));
    byId("search").addEventListener("input", () => this.filter());
    byId("previous").addEventListener("click", () => this.turnTo(this.page - 1));
    byId("next").addEventListener("click", () => this.turnTo(this.page + 1));
    this.turnTo(0);
  }

  private static columnsOf(plan: PlanData): Column[] {
    const leastMargin = (one: ConnectionData) => least(lightpathsOf(one).map((lightpath) => lightpath.margin ?? Infinity));
    const isProtected = (one: ConnectionData) => one.backup.length > 0;
    const hubsOf = (one: ConnectionData) => hubNodesOf(one.working).map((node) => plan.nodes[node].name).join(", ");
    const columns: (Column | false)[] = [
      { title: "Id", cell: (one) => (one.demands.length > 1 ? one.demands.join(", ") : one.id) },
      { title: "From", cell: (one) => plan.nodes[one.from].name },
      { title: "To", cell: (one) => plan.nodes[one.to].name },
      plan.links.some((link) => link.km > 0) && { title: "km", digits: 0, cell: (one) => kmOf(plan, one.working) },
      { title: "Regenerated at", cell: (one) => regeneratorNodesOf(one.working).map((node) => plan.nodes[node].name).join(", ") },
      plan.connections.some((one) => one.working[0].carrier !== null) && { title: "Changes carrier at", cell: hubsOf },
      plan.figure !== null && { title: `Margin, ${plan.marginUnit}`, digits: 2, cell: leastMargin },
      plan.connections.some(isProtected) && { title: "Backup", cell: (one) => (isProtected(one) ? "protected" : "none") },
      plan.connections.some((one) => !one.isNew) && { title: "Status", cell: (one) => (one.isNew ? "new" : "live") },
      ...plan.detailHeadings.map((title, at): Column => ({ title, cell: (one) => one.details[at] ?? "" })),
    ];
    return columns.filter((column) => column !== false);
  }

  /** Lets a name such as Salt_Lake_City wrap as if it had spaces. */
  private static breakable(text: string): (string | HTMLElement)[] {
    return text.split(/(?<=_)/).flatMap((part) => [part, html("wbr")]);
  }

  show(choice: Choice): void {
    this.chosen = choice?.kind === "connection" ? choice.index : -1;
    const at = this.shown.findIndex((row) => row.index === this.chosen);
    if (at >= 0 && Math.floor(at / ConnectionTable.pageSize) !== this.page) this.turnTo(Math.floor(at / ConnectionTable.pageSize));
    for (const row of this.body.rows) row.setAttribute("aria-selected", String(Number(row.dataset.index) === this.chosen));
  }

  private filter(): void {
    const words = byId<HTMLInputElement>("search").value.toLowerCase().split(/\s+/);
    this.shown = this.rows.filter((row) => words.every((word) => row.searchText.includes(word)));
    this.turnTo(0);
  }

  private sort(column: number): void {
    const headings = [...this.table.tHead!.rows[0].cells];
    const sign = headings[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const text = new Intl.Collator("en", { numeric: true });
    const compare = (a: Cell, b: Cell) => (typeof a === "string" ? text.compare(a, String(b)) : Number(a) - Number(b));
    this.rows.sort((a, b) => sign * compare(a.cells[column], b.cells[column]));
    this.filter();
  }

  private turnTo(page: number): void {
    const pages = Math.max(1, Math.ceil(this.shown.length / ConnectionTable.pageSize));
    this.page = Math.min(pages - 1, Math.max(0, page));
    const first = this.page * ConnectionTable.pageSize;
    const rows = this.shown.slice(first, first + ConnectionTable.pageSize);
    this.body.replaceChildren(...rows.map((row) => this.draw(row)));
    byId("connection-count").textContent = `${this.shown.length} of ${this.rows.length}`;
    byId("page").textContent = `Page ${this.page + 1} of ${pages}`;
  }

  private drawHeading(column: Column, at: number): HTMLTableCellElement {
    const sortButton = button(column.title, () => this.sort(at));
    return html("th", { scope: "col", class: column.digits === undefined ? "" : "number" }, sortButton);
  }

  private static drawCell(cell: Cell, column: Column): HTMLTableCellElement {
    if (typeof cell !== "number") return html("td", {}, ...ConnectionTable.breakable(cell ?? ""));
    return html("td", { class: "number" }, Number.isFinite(cell) ? format(cell, column.digits) : "");
  }

  private draw(row: Row): HTMLTableRowElement {
    const cells = row.cells.map((cell, at) => ConnectionTable.drawCell(cell, this.columns[at]));
    const attributes = { tabindex: 0, "data-id": row.id, "data-index": row.index, "aria-selected": String(row.index === this.chosen) };
    const element = html("tr", attributes, ...cells);
    element.addEventListener("click", () => this.choose({ kind: "connection", index: row.index }));
    element.addEventListener("keydown", (event) => {
      const next = event.key === "ArrowDown" ? element.nextElementSibling : event.key === "ArrowUp" ? element.previousElementSibling : null;
      if (event.key === "Enter" || event.key === " ") element.click();
      else if (next instanceof HTMLElement) next.focus();
      else return;
      event.preventDefault();
    });
    return element;
  }
}
