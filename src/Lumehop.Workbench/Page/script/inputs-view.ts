/** What was read from a scenario's files: the map, the tables and the faults. */
class WbInputsView implements WbView {
  private static readonly titles: Record<string, [tab: string, adding: string]> = {
    sites: ["Sites", "Add a site"],
    spans: ["Sections and spans", "Add a span"],
    services: ["Services", "Add a service"],
    prices: ["Prices", ""],
    candidates: ["Candidates", "Offer fibre or the L band"],
    purchases: ["Fibre bought", "Buy fibre or the L band"],
    stock: ["Stock", "Add stock"],
    settings: ["Settings", ""],
  };
  private faults = html("div");
  private figures = html("dl");
  private remarks = html("div", { class: "remarks" });
  private tabs = html("div", { class: "tabs", role: "tablist" });
  private panel = html("div", { role: "tabpanel" });
  private tables = new Map<string, WbInputTable>();
  private chosen = "services";
  private inputs!: WbInputs;
  private map: WbMapEditor;
  private files: WbFilesView;
  private settings: WbSettingsView;
  readonly element: HTMLElement;

  constructor(private app: WbApp) {
    this.map = new WbMapEditor(
      app,
      () => this.edits(),
      (table, rows) => this.showRows(table, rows),
    );
    [this.files, this.settings] = [new WbFilesView(app), new WbSettingsView(app)];
    const side = html("section", { class: "card side" }, html("h3", {}, "What was read"), this.figures, this.remarks, this.files.element);
    this.element = html(
      "div",
      { class: "inputs", hidden: "" },
      this.faults,
      html("div", { class: "overview" }, this.map.element, side),
      html("section", { class: "card tabbed" }, this.tabs, this.panel),
    );
  }

  async show(scenario: WbScenario): Promise<void> {
    [this.inputs] = await Promise.all([this.app.api.get<WbInputs>(WbApi.path(scenario.id, "inputs")), this.settings.show(scenario)]);
    const { errors, tables } = this.inputs;
    if (this.faults.childElementCount === 0) this.chosen = tables.find((table) => table.file === errors[0]?.file)?.name ?? this.chosen;
    this.element.hidden = false;
    this.files.show(scenario);
    this.map.show(this.inputs.map);
    for (const table of tables) this.editorOf(table.name).show(table, errors);
    this.showFaults();
    this.showFigures(scenario);
    this.choose(this.chosen);
  }

  dispose(): void {
    this.map.dispose();
  }

  private edits(): WbNetworkEdits {
    return new WbNetworkEdits(this.app, this.inputs);
  }

  private editorOf(name: string): WbInputTable {
    const adding = WbInputsView.titles[name][1];
    const addRow = adding ? () => this.edits().askForRow(name, adding) : null;
    if (!this.tables.has(name)) this.tables.set(name, new WbInputTable(this.app, () => this.edits(), addRow));
    return this.tables.get(name)!;
  }

  private showRows(table: string, rows: number[] | null): void {
    for (const [name, editor] of this.tables) editor.showOnly(name === table ? rows : null);
    this.choose(this.tables.has(table) ? table : this.chosen);
  }

  private choose(name: string): void {
    const isOffered = (one: string) => one === "settings" || (this.edits().table(one)?.rows.length ?? -1) >= (one === "purchases" ? 1 : 0);
    const names = Object.keys(WbInputsView.titles).filter(isOffered);
    this.chosen = names.includes(name) ? name : names[0];
    const hadFocus = this.tabs.contains(document.activeElement);
    this.tabs.replaceChildren(...names.map((one) => this.tab(one)));
    if (hadFocus) this.tabs.querySelector<HTMLElement>("[aria-selected=true]")!.focus();
    const content = this.chosen === "settings" ? this.settings.element : this.editorOf(this.chosen).element;
    if (this.panel.firstChild !== content) this.panel.replaceChildren(content);
  }

  private tab(name: string): HTMLElement {
    const table = name === "prices" ? undefined : this.edits().table(name);
    const faults = this.inputs.errors.filter((error) => error.file === table?.file).length;
    const tab = button(WbInputsView.titles[name][0], () => this.choose(name), {
      role: "tab",
      "aria-selected": String(name === this.chosen),
    });
    const badge = faults > 0 ? html("small", { class: "badge bad" }, countOf(faults, "error")) : "";
    return fill(tab, {}, [table ? html("small", {}, countOf(table.rows.length, "row")) : "", badge]);
  }

  private showFaults(): void {
    const { errors } = this.inputs;
    const title = html("b", {}, `${countOf(errors.length, "error")} to correct before planning`);
    const list = html("div", { class: "list" }, ...errors.map((error) => this.fault(error)));
    this.faults.replaceChildren(...(errors.length > 0 ? [WbParts.notice("bad", [title, list])] : []));
  }

  private fault(error: WbError): HTMLElement {
    const table = this.inputs.tables.find((one) => one.file === error.file && one.file !== "");
    if (!table) return WbParts.error(error);
    const reveal = () => {
      this.choose(table.name);
      this.editorOf(table.name).reveal(error.line);
    };
    return html("p", {}, button(WbParts.placeOf(error), reveal, { class: "link" }), `: ${WbInputTable.wordsOf(error)}`);
  }

  private showFigures(scenario: WbScenario): void {
    const { map, requests, warnings, defaults, isCoherent } = this.inputs;
    const huts = map?.nodes.filter((node) => node.isHut).length ?? 0;
    const km = sumOf(map?.sections.map((section) => section.km) ?? []);
    const live = scenario.options.existing ? " to add to the live network" : "";
    const facts: [string, string | null][] = [
      ["Sites", map && `${format(map.nodes.length - huts)}${huts > 0 ? `, and ${countOf(huts, "amplifier hut")}` : ""}`],
      ["Sections", map && `${format(map.sections.length)}, of ${format(km)} km in all`],
      ["Services", requests === null ? null : `${format(requests)}${live}`],
      ["Grid", requests ? (isCoherent ? "flexible, coherent" : "fixed wavelengths") : null],
    ];
    this.figures.replaceChildren(...facts.flatMap(([name, value]) => (value ? [html("dt", {}, name), html("dd", {}, value)] : [])));
    const folded = (title: string, style: string, lines: HTMLElement[]) =>
      lines.length === 0 ? "" : html("details", { class: style }, html("summary", {}, countOf(lines.length, title)), ...lines);
    this.remarks.replaceChildren(
      folded(
        "warning",
        "warn",
        warnings.map((warning) => this.fault(warning)),
      ),
      folded(
        "default",
        "",
        defaults.map((text) => html("p", {}, text)),
      ),
    );
  }
}
