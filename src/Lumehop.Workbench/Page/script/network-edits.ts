/** Turns what a user means, such as "remove this site", into edits of all the rows that it touches. */
class WbNetworkEdits {
  private static readonly siteColumns = ["from", "to", "node"];

  constructor(
    private app: WbApp,
    private inputs: WbInputs,
  ) {}

  table(name: string): WbTable | undefined {
    return this.inputs.tables.find((table) => table.name === name);
  }

  static cell(table: WbTable, row: number, column: string): string | undefined {
    const index = table.headings.findIndex((heading) => heading.means === column);
    return index < 0 ? undefined : (table.rows[row].cells[index] ?? "");
  }

  rowsOfSite(name: string): number[] {
    return this.rowsWhere("sites", (cell) => WbNetworkEdits.isSame(cell("name"), name));
  }

  /** A row with no id stands for each span between its ends. */
  rowsOfSpans(ids: string[]): number[] {
    const spans = this.inputs.spans.filter((span) => ids.includes(span.id));
    const joins = (from?: string, to?: string) =>
      spans.some((span) => WbNetworkEdits.isSame(from, span.from) && WbNetworkEdits.isSame(to, span.to));
    return this.rowsWhere("spans", (cell) =>
      cell("id") ? ids.includes(cell("id")!) : joins(cell("from"), cell("to")) || joins(cell("to"), cell("from")),
    );
  }

  /** A site's new name goes into every table that names it. */
  setCell(table: WbTable, row: number, column: number, text: string): Promise<void> {
    const { text: heading, means } = table.headings[column];
    const old = table.rows[row].cells[column] ?? "";
    const isRenaming = table.name === "sites" && means === "name" && text.trim() !== "" && this.rowsOfSite(old).length === 1;
    const mentions = isRenaming && this.rowsOfSite(text).every((other) => other === row) ? this.mentionsOf(old) : [];
    const renamed = mentions.map(({ table, row, column }) => ({ table, row, cells: { [column]: text } }));
    return this.app.edit([{ table: table.name, row, cells: { [heading]: text } }, ...renamed]);
  }

  removeRow(table: WbTable, row: number): Promise<void> {
    return this.app.edit([{ table: table.name, row, remove: true }]);
  }

  /** With its huts. */
  removeSection(section: MapSection): Promise<void> {
    return this.app.edit(WbNetworkEdits.once(this.removalsOf([section])));
  }

  /** With its sections, and the rows of other tables that end there. */
  removeSite(node: number): Promise<void> {
    const { nodes, sections } = this.inputs.map!;
    const own = this.rowsOfSite(nodes[node].name).map((row) => ({ table: "sites", row }));
    const plant = this.removalsOf(sections.filter((section) => section.nodes.includes(node)));
    return this.app.edit(WbNetworkEdits.once([...own, ...plant, ...this.mentionsOf(nodes[node].name)]));
  }

  /** Empty on a map that is not to scale. */
  coordinatesAt(x: number, y: number): WbValues {
    const geo = this.inputs.map?.geo;
    if (!geo) return {};
    const longitude = ((((geo.lon0 + x * geo.lonPerX + 180) % 360) + 360) % 360) - 180;
    return { lat: Math.max(-90, Math.min(90, geo.lat0 + y * geo.latPerY)).toFixed(4), lon: longitude.toFixed(4) };
  }

  moveSite(name: string, x: number, y: number): Promise<void> {
    const [row] = this.rowsOfSite(name);
    return this.app.edit([{ table: "sites", row, cells: { ...(row === undefined ? { name } : {}), ...this.coordinatesAt(x, y) } }]);
  }

  /** Asks for each column of the table, under the user's own headings. */
  askForRow(name: string, title: string, known: WbValues = {}): void {
    const table = this.table(name);
    if (!table) return;
    const sites = this.inputs.map?.nodes.filter((node) => name === "spans" || !node.isHut).map((node) => node.name) ?? [];
    const extra = Object.keys(known).concat(name === "candidates" || name === "purchases" ? ["km"] : []);
    const absent = extra.filter((column) => !table.headings.some((heading) => heading.means === column));
    const headings = [
      ...table.headings.filter((heading) => heading.text !== ""),
      ...absent.map((column) => ({ text: column, means: column })),
    ];
    const usual = (column: number) => distinct(table.rows.map((row) => row.cells[column] ?? "")).filter((text) => text !== "");
    const fields = headings.map(({ text, means }): WbField => {
      const values = means === "kind" ? ["fibre", "L-band"] : usual(table.headings.findIndex((heading) => heading.text === text));
      const suggestions = WbNetworkEdits.siteColumns.includes(means ?? "") ? sites : values.length <= 12 ? values : undefined;
      const value = known[means ?? ""] ?? (means === "count" ? "1" : "");
      return { name: text, label: text, value, suggestions, isOptional: !table.required.includes(means ?? "") };
    });
    const filled = (cells: WbValues) => Object.fromEntries(Object.entries(cells).filter(([, text]) => text !== ""));
    wbAsk(title, "", fields, "Add", (cells) => this.app.edit([{ table: name, cells: filled(cells) }])).classList.add("columns");
  }

  /** Names are compared as the readers compare them. */
  private static isSame(cell: string | undefined, name: string): boolean {
    return cell?.trim().toUpperCase() === name.trim().toUpperCase();
  }

  private static once(rows: { table: string; row: number }[]): WbEdit[] {
    return [...new Map(rows.map(({ table, row }) => [`${table}/${row}`, { table, row, remove: true }])).values()];
  }

  private rowsWhere(name: string, test: (cell: (column: string) => string | undefined) => boolean): number[] {
    const table = this.table(name);
    return table ? [...table.rows.keys()].filter((row) => test((column) => WbNetworkEdits.cell(table, row, column))) : [];
  }

  private mentionsOf(site: string): { table: string; row: number; column: string }[] {
    return this.inputs.tables.flatMap(({ name: table }) =>
      WbNetworkEdits.siteColumns.flatMap((column) =>
        this.rowsWhere(table, (cell) => WbNetworkEdits.isSame(cell(column), site)).map((row) => ({ table, row, column })),
      ),
    );
  }

  private removalsOf(sections: MapSection[]): { table: string; row: number }[] {
    const { nodes, sections: all } = this.inputs.map!;
    const kept = new Set(all.filter((section) => !sections.includes(section)).flatMap((section) => section.nodes));
    const huts = sections.flatMap((section) => section.nodes).filter((node) => nodes[node].isHut && !kept.has(node));
    return [
      ...this.rowsOfSpans(sections.flatMap((section) => section.spans)).map((row) => ({ table: "spans", row })),
      ...huts.flatMap((hut) => this.rowsOfSite(nodes[hut].name)).map((row) => ({ table: "sites", row })),
    ];
  }
}
