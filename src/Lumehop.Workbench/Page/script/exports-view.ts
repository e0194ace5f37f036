/** Every file that a scenario gives, and the command line that repeats it. */
class WbExportsView implements WbView {
  readonly element = html("div", { class: "exports" });

  constructor(private app: WbApp) {}

  async show(scenario: WbScenario): Promise<void> {
    const exports =
      scenario.planErrors.length > 0 ? [] : await this.app.api.get<{ name: string; title: string }[]>(WbApi.path(scenario.id, "exports"));
    const entry = ({ name, title }: { name: string; title: string }) => {
      const download = () => this.app.attempt(() => this.app.api.download(WbApi.path(scenario.id, "exports", name), name));
      return fill(button("", download, { class: "card", "data-export": name }), {}, [html("b", {}, title), html("small", {}, name)]);
    };
    const isCutShort = scenario.plan?.isStopped || scenario.options["time-limit"] !== undefined;
    this.element.replaceChildren(
      exports.length > 0
        ? html("div", { class: "downloads" }, ...exports.map(entry))
        : WbParts.empty("Nothing to download yet", "Exports are made only from a plan of the inputs as they are now."),
      html(
        "section",
        { class: "card" },
        html("h2", {}, "Repeat it on the command line"),
        html("p", { class: "hint" }, "The scenario is ordinary files, in this folder:"),
        WbParts.command(scenario.folder),
        html(
          "p",
          { class: "hint" },
          isCutShort ? "There, this plans it again. A search that is cut short may end on another plan." : "There, run:",
        ),
        WbParts.command(scenario.command),
        scenario.roadmap ? WbParts.command(scenario.roadmap.command) : "",
      ),
    );
  }
}
