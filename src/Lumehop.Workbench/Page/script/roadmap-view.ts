/** Plans a forecast year by year, and shows the roadmap's own page. */
class WbRoadmapView implements WbView {
  private controls = html("section", { class: "card" });
  private page = html("div");
  /** What the user typed last, by scenario. It outlives the view, which is made anew when the job starts. */
  private static declines = new Map<string, string>();
  readonly element = html("div", { class: "roadmap" }, this.controls, this.page);

  constructor(private app: WbApp) {}

  async show(scenario: WbScenario): Promise<void> {
    const { roadmap, plan } = scenario;
    const grow = button("Start from this plan…", () => new WbWhatIfs(this.app).grow("roadmap"), { class: "primary" });
    const hasOwnPlan = plan?.isCurrent && !plan.isLive && !roadmap;
    this.controls.replaceChildren(
      html("h2", {}, "What to buy in each year"),
      html(
        "p",
        { class: "hint" },
        "It takes services with a year column, and buys candidates with later years in view.",
      ),
      hasOwnPlan
        ? WbParts.notice("info", ["To add a forecast to this plan's circuits, make it the live network of a new scenario."], grow)
        : "",
      this.form(scenario, !hasOwnPlan),
      WbParts.dropZone(["Drop the forecast and the candidates, or "], (files) => this.app.attempt(() => this.app.upload(files))),
    );
    if (!roadmap?.isCurrent) {
      const isOutdated = roadmap && !WbApp.isBusy(scenario.job);
      return this.page.replaceChildren(isOutdated ? WbParts.notice("warn", ["The inputs have changed since the last roadmap."]) : "");
    }
    const text = await (await this.app.api.send("GET", WbApi.path(scenario.id, "exports", "roadmap.html"))).text();
    const years = roadmap.years.map((year) =>
      button(String(year), () => this.app.attempt(() => this.app.whatIf({ name: `Year ${year}`, kind: "year", year }))),
    );
    this.page.replaceChildren(html("div", { class: "tools" }, "Open a year's plan as a scenario:", ...years), WbRoadmapView.frameOf(text));
  }

  private static frameOf(text: string): HTMLElement {
    const frame = html("iframe", { title: "Roadmap", sandbox: "allow-same-origin", srcdoc: text });
    frame.addEventListener("load", () => {
      const body = frame.contentDocument!.body;
      body.style.padding = "8px 0 0";
      new ResizeObserver(() => requestAnimationFrame(() => (frame.style.height = `${body.offsetHeight + 8}px`))).observe(body);
    });
    return frame;
  }

  private form(scenario: WbScenario, isNext: boolean): HTMLElement {
    const app = this.app;
    const option = (name: string, label: string, choices: [string, string][]) => {
      const field = WbParts.field({ name, label, value: scenario.options[name] ?? "", choices });
      field.addEventListener("change", (event) =>
        app.attempt(() => app.setOptions({ [name]: (event.target as HTMLSelectElement).value || null })),
      );
      return field;
    };
    const filesFor = (role: string) =>
      scenario.files.filter((file) => (file.role ?? role) === role).map(({ name }): [string, string] => [name, name]);
    const planned = String(Number((100 * (scenario.roadmap?.priceDecline ?? 0)).toFixed(6)));
    const value = WbRoadmapView.declines.get(scenario.id) ?? planned;
    const decline = WbParts.field({ name: "decline", label: "Prices fall by, % a year", value });
    const percent = decline.querySelector("input")!;
    percent.pattern = "[0-9]{1,2}([.][0-9]+)?";
    percent.addEventListener("input", () => WbRoadmapView.declines.set(scenario.id, percent.value));
    const run = html("button", { type: "submit", class: isNext ? "primary" : "" }, "Plan the roadmap");
    run.disabled = WbApp.isBusy(scenario.job);
    const form = html(
      "form",
      { class: "tools pick" },
      option("traffic", "Forecast", [["", "The scenario's services"], ...filesFor("traffic")]),
      option("candidates", "Candidates", [["", "None"], ...filesFor("candidates")]),
      option("split", "A service may be split", [
        ["", "Only if it must"],
        ["true", "Where that is cheaper"],
      ]),
      decline,
      run,
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      void app.attempt(() => app.startJob("roadmap", Number((Number(percent.value) / 100).toFixed(8))));
    });
    return form;
  }
}
