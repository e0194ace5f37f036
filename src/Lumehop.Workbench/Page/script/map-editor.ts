type WbMapMode = "select" | "move" | "site" | "section" | "service";

/** The map of the inputs, on which sites, sections and services are chosen, added and removed. */
class WbMapEditor {
  private static readonly modes: [WbMapMode, string, hint: string][] = [
    ["select", "Select", "Click a site or a section to see its rows."],
    ["move", "Move site", "Drag a site to its new place. Stated lengths stay as they are."],
    ["site", "Add site", "Click where the new site is."],
    ["section", "Add section", "Click the two sites that the fibre joins."],
    ["service", "Add service", "Click the two ends of the service."],
  ];
  private holder = html("div");
  private status = html("div", { class: "tools status", "aria-live": "polite" });
  private buttons: HTMLButtonElement[];
  private map: NetworkMap | null = null;
  private data: MapData | null = null;
  private mode: WbMapMode = "select";
  private firstEnd: number | null = null;
  readonly element: HTMLElement;

  constructor(
    private app: WbApp,
    private edits: () => WbNetworkEdits,
    private showRows: (table: string, rows: number[] | null) => void,
  ) {
    this.buttons = WbMapEditor.modes.map(([mode, text]) => button(text, () => this.setMode(mode)));
    this.element = html(
      "section",
      { class: "card map-editor" },
      html("div", { class: "tools" }, ...this.buttons),
      this.holder,
      this.status,
    );
  }

  show(data: MapData | null): void {
    const isSame = this.holder.childElementCount > 0 && JSON.stringify(data) === JSON.stringify(this.data);
    if (isSame) return;
    const view = data?.width === this.data?.width && data?.height === this.data?.height ? this.map?.view : undefined;
    this.dispose();
    this.holder.replaceChildren(data ? "" : html("p", { class: "no-map hint" }, "The map appears once the network can be read."));
    [this.data, this.map] = [data, data && new NetworkMap(this.holder, data)];
    if (this.map) this.map.onPick = (pick) => this.pick(pick);
    if (this.map && view) this.map.view = view;
    this.buttons.forEach((element, index) => (element.disabled = !data || (WbMapEditor.modes[index][0] === "move" && !data.geo)));
    this.setMode(this.mode);
  }

  dispose(): void {
    this.map?.dispose();
  }

  private setMode(mode: WbMapMode): void {
    [this.mode, this.firstEnd] = [mode, null];
    this.buttons.forEach((element, index) => (element.ariaPressed = String(WbMapEditor.modes[index][0] === mode)));
    this.say(html("span", { class: "hint" }, this.map ? WbMapEditor.modes.find(([one]) => one === mode)![2] : ""));
    if (!this.map) return;
    this.map.highlight({});
    this.map.onMove = mode !== "move" ? null : (node, x, y) => this.app.attempt(() => this.edits().moveSite(this.nameOf(node), x, y));
  }

  private pick(pick: MapPick): void {
    if (this.mode === "select") this.select(pick);
    else if (this.mode === "site" && pick.kind === "ground")
      this.edits().askForRow("sites", "Add a site", this.edits().coordinatesAt(pick.x, pick.y));
    else if (pick.kind === "node" && (this.mode === "section" || this.mode === "service")) this.pickEnd(pick.index);
  }

  private pickEnd(node: number): void {
    if (this.firstEnd === null || this.firstEnd === node) {
      this.firstEnd = node;
      this.map!.highlight({ nodes: [node] });
      return this.say(html("span", {}, "From ", html("b", {}, this.nameOf(node)), ". Now click the other end."));
    }
    const ends = { from: this.nameOf(this.firstEnd), to: this.nameOf(node) };
    if (this.mode === "section") this.edits().askForRow("spans", "Add a section", { ...ends, km: "" });
    else this.edits().askForRow("services", "Add a service", ends);
    this.setMode(this.mode);
  }

  private select(pick: MapPick): void {
    if (pick.kind === "ground") {
      this.showRows("", null);
      return this.setMode("select");
    }
    const removal = (text: string, work: () => Promise<void>) => button(text, () => this.app.attempt(work));
    if (pick.kind === "node") {
      this.map!.highlight({ nodes: [pick.index] });
      this.showRows("sites", this.edits().rowsOfSite(this.nameOf(pick.index)));
      const remove = removal("Remove it, with its sections and services", () => this.edits().removeSite(pick.index));
      return this.say(html("b", {}, this.nameOf(pick.index)), remove);
    }
    const section = this.data!.sections[pick.index];
    this.map!.highlight({ cut: [pick.index] });
    this.showRows("spans", this.edits().rowsOfSpans(section.spans));
    const facts = html("span", {}, html("b", {}, section.name), ` · ${format(section.km)} km in ${countOf(section.spans.length, "span")}`);
    this.say(
      facts,
      removal("Remove the section", () => this.edits().removeSection(section)),
    );
  }

  private nameOf(node: number): string {
    return this.data!.nodes[node].name;
  }

  private say(...content: Child[]): void {
    this.status.replaceChildren(...content);
  }
}
