/** A scenario's files, and what each is used as. */
class WbFilesView {
  private static readonly roles: [string, string][] = [
    ["", "Not used"],
    ["network", "Fibre map"],
    ["nodes", "Sites"],
    ["traffic", "Services"],
    ["equipment", "Equipment"],
    ["existing", "Live network"],
    ["candidates", "Candidates"],
    ["buy", "Fibre bought"],
    ["stock", "Stock"],
    ["columns", "Headings"],
    ["retire", "To retire"],
    ["regenerators", "Regenerator pools"],
    ["spare-regenerators", "Spare regenerators"],
    ["transceivers", "Transceiver pools"],
    ["sim-params", "GNPy parameters"],
    ["extra-equipment", "Extra GNPy library"],
    ["extra-config", "GNPy amplifier"],
  ];
  private list = html("ul", { class: "files" });
  readonly element: HTMLElement;

  constructor(private app: WbApp) {
    const zone = WbParts.dropZone([html("span", { class: "hint" }, "Drop more files, or ")], (files) =>
      app.attempt(() => app.upload(files)),
    );
    this.element = html("div", {}, html("h3", {}, "Files"), this.list, zone);
  }

  show({ files }: WbScenario): void {
    const inUseFirst = [...files].sort((a, b) => Number(a.role === null) - Number(b.role === null));
    this.list.replaceChildren(...inUseFirst.map(({ name, role }) => this.entry(name, role)));
  }

  private entry(name: string, role: string | null): HTMLElement {
    const app = this.app;
    const select = WbParts.select(WbFilesView.roles, role ?? "", { "aria-label": `Use ${name} as` });
    select.addEventListener("change", () => {
      const options = { ...(role ? { [role]: null } : {}), ...(select.value ? { [select.value]: name } : {}) };
      void app.attempt(() => app.setOptions(options));
    });
    const download = button(name, () => app.attempt(() => app.api.download(app.path("files", name), name)), {
      class: "link",
      title: "Download",
    });
    const remove = button("×", () => app.attempt(() => app.change("DELETE", app.path("files", name))), { "aria-label": `Remove ${name}` });
    return html("li", { class: role ? "" : "unused" }, download, select, fill(remove, { class: "quiet" }, []));
  }
}
