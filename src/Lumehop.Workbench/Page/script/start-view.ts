/** Where a new scenario begins: with files, or an example. */
class WbStartView {
  private examples = html("div", { class: "examples" });
  readonly element: HTMLElement;

  constructor(private app: WbApp) {
    const words = [
      html("h2", {}, "Drop your files here"),
      html("p", {}, "A fibre map, with its services and equipment. Or a plan, to go on from a live network."),
      html(
        "p",
        { class: "hint" },
        "Excel and CSV tables, GNPy, GeoJSON, KML, GML, GraphML, Net2Plan and SNDlib. They stay on this computer.",
      ),
    ];
    this.element = html(
      "div",
      { class: "start" },
      html("h1", {}, "New scenario"),
      WbParts.dropZone(words, (files) => app.attempt(() => app.upload(files))),
      html("h2", {}, "Or start from an example"),
      this.examples,
    );
    void app.attempt(() => this.listExamples());
  }

  private async listExamples(): Promise<void> {
    for (const { id, name, description } of await this.app.api.get<{ id: string; name: string; description: string }[]>("examples")) {
      const card = button("", () => this.app.attempt(() => this.app.create({ name, example: id })), { class: "card" });
      this.examples.append(fill(card, {}, [html("b", {}, name), html("span", { class: "hint" }, description)]));
    }
  }
}
