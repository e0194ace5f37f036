/** The tables under the map: one search over all of them, and a tab for each. */
class TableBrowser {
  readonly tabs: PanelTabs;
  private tables: ChoiceTable[];
  private spectrum: Spectrum;
  private input = html("input", { type: "search", placeholder: "Search by name, id or state", "aria-label": "Search the tables" });
  private states: Set<string>;

  constructor(private element: HTMLElement, index: PlanIndex, choose: Choose) {
    const columns = new PlanTables(index);
    this.spectrum = new Spectrum(index, choose);
    const blocked = index.plan.services.some((service) => service.blocked) ? [columns.blocked()] : [];
    const specs = [columns.services(), ...blocked, columns.carriers(), columns.sections(), columns.sites(), this.spectrum.table(columns)];
    this.tables = specs.map((spec) => new ChoiceTable(spec, index, choose));
    const tags = this.tables.flatMap((table) => table.rows.flatMap((row) => row.tags));
    this.states = new Set([...tags, ...(index.plan.isGrowth ? ["new", "live"] : [])]);
    const panels = this.tables.map((table) => table.element);
    this.tabs = new PanelTabs(panels);
    this.tabs.onShow = () => this.tables[this.tabs.current].reveal();
    element.replaceChildren(html("div", { class: "table-bar" }, this.tabs.element, html("label", {}, this.input)), ...panels);
    this.input.addEventListener("input", () => this.search(this.input.value));
    this.showCounts();
  }

  get hasFocus(): boolean {
    return this.element.contains(document.activeElement);
  }

  /** Turns to a table that has a match, if the one in view has none. */
  search(query: string): void {
    if (this.input.value !== query) this.input.value = query;
    const matches = searchFor(query, this.states);
    for (const table of this.tables) table.filter(matches);
    this.showCounts();
    const found = this.tables.findIndex((table) => table.count > 0);
    if (this.tables[this.tabs.current].count === 0 && found >= 0) this.tabs.show(found);
  }

  show(choice: Choice): void {
    this.spectrum.show(choice);
    for (const table of this.tables) table.show(choice);
  }

  focus(): void {
    this.tables[this.tabs.current].focus();
  }

  setPrinting(isPrinting: boolean): void {
    for (const table of this.tables) table.setPrinting(isPrinting);
  }

  private showCounts(): void {
    // The spectrum's rows are the sections again, so its tab has no count.
    this.tables.slice(0, -1).forEach(({ count, rows }, at) =>
      this.tabs.setCount(at, count === rows.length ? format(count) : `${format(count)} of ${format(rows.length)}`));
  }
}
