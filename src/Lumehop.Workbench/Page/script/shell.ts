/** What stands round every view: the list of scenarios, the header and the notices. */
class WbShell {
  private static readonly tabs: [WbTab, string][] = [
    ["inputs", "Inputs"],
    ["plan", "Plan"],
    ["roadmap", "Roadmap"],
    ["compare", "Compare"],
    ["export", "Export"],
  ];
  private job: WbJobView;
  private drawn = new Map<string, string>();
  private saved = html("span", { class: "saved", role: "status" });

  constructor(private app: WbApp) {
    this.job = new WbJobView(app);
    byId("menu").addEventListener("click", () => this.setMenu(byId("menu").ariaExpanded !== "true"));
    new ResizeObserver(() => this.measureHeader()).observe(byId("header"));
    document.addEventListener("keydown", (event) => this.onKey(event));
    document.addEventListener("click", (event) => {
      const isOnSummary = (menu: Element) => menu.querySelector("summary")!.contains(event.target as Node);
      for (const menu of document.querySelectorAll<HTMLDetailsElement>("details.menu")) menu.open &&= isOnSummary(menu);
    });
  }

  /** A new view has opened. */
  arrive(): void {
    this.setMenu(false);
    document.title = this.app.current ? `${this.app.current.name} · Lumehop` : "Lumehop";
    this.show();
    window.scrollTo(0, 0);
  }

  show(): void {
    const { scenarios, current, tab } = this.app;
    const statuses = scenarios.map((scenario) => [scenario.id, scenario.name, WbShell.statusOf(scenario)]);
    this.draw("scenarios", [statuses, current?.id, tab], () => this.list());
    const state = current && [current.id, current.name, current.canUndo, current.canRedo, WbApp.isBusy(current.job), current.plan, tab];
    this.draw("header", state, () => (current ? this.header(current) : []));
    this.saved.textContent = this.app.pendingChanges > 0 ? "Saving…" : "Saved";
    this.showNotices();
  }

  showNotices(): void {
    const { scenarios, current } = this.app;
    const stored = scenarios.find((scenario) => scenario.id === current?.id);
    const isBehind = current !== null && this.app.pendingChanges === 0 && stored?.revision !== current.revision;
    const job = current?.job ?? null;
    this.draw("notices", [isBehind, job?.id, job?.status, current?.planErrors], () => [
      isBehind
        ? WbParts.notice(
            "warn",
            ["This scenario was changed elsewhere."],
            this.action("Show it as it is now", () => this.app.catchUp()),
          )
        : "",
      current?.planErrors.length ? WbParts.notice("bad", current.planErrors.map(WbParts.error)) : "",
      job?.status === "failed"
        ? WbParts.notice("bad", [html("b", {}, `The last ${job.kind} failed.`), ...job.errors.slice(0, 5).map(WbParts.error)])
        : "",
      WbApp.isBusy(job) ? this.job.element : "",
    ]);
    if (WbApp.isBusy(job)) this.job.show(job);
  }

  alert(errors: WbError[]): void {
    const notice = WbParts.notice(
      "bad",
      errors.slice(0, 5).map(WbParts.error),
      button("Close", () => notice.remove()),
    );
    byId("alerts").replaceChildren(notice);
  }

  private static statusOf({ job, plan, roadmap, options }: WbScenario): [tone: string, text: string] {
    if (WbApp.isBusy(job)) return ["busy", job.status === "queued" ? "Waiting…" : "Planning…"];
    if (!plan?.isCurrent && roadmap?.isCurrent) return ["", `Roadmap to ${roadmap.years.at(-1)}`];
    if (!plan?.isCurrent)
      return job?.status === "failed" ? ["bad", "Failed"] : ["", plan && !plan.isLive ? "Plan out of date" : "Not planned"];
    const spend = money(plan.purchaseCost, plan.currency) + (options.existing && !plan.isLive ? " more" : "");
    return plan.blocked > 0 ? ["bad", `${spend} · ${format(plan.blocked)} blocked`] : ["good", spend];
  }

  /** Only what has changed is drawn again, so that a click or the focus is not lost. */
  private draw(id: string, state: unknown, content: () => Child[]): void {
    if (this.drawn.get(id) === JSON.stringify(state)) return;
    this.drawn.set(id, JSON.stringify(state));
    const focused = byId(id).contains(document.activeElement) ? document.activeElement!.textContent : null;
    byId(id).replaceChildren(...content());
    [...byId(id).querySelectorAll<HTMLElement>("a, button")].find((element) => element.textContent === focused)?.focus();
  }

  private list(): Child[] {
    const all = this.app.scenarios;
    const entries = (basis: string | null, depth: number): HTMLElement[] =>
      all
        .filter((scenario, index) => (all.slice(0, index).some(({ id }) => id === scenario.basedOn) ? scenario.basedOn : null) === basis)
        .flatMap((scenario) => [this.entry(scenario, depth), ...entries(scenario.id, depth + 1)]);
    return [html("a", { href: "#/", class: "new" }, "+ New scenario"), ...entries(null, 0)];
  }

  private entry(scenario: WbScenario, depth: number): HTMLElement {
    const [tone, status] = WbShell.statusOf(scenario);
    const href = WbApp.hashOf(scenario.id, scenario.plan || WbApp.isBusy(scenario.job) ? "plan" : "inputs");
    const attributes = { href, "aria-current": String(scenario.id === this.app.current?.id), style: `--depth: ${Math.min(depth, 3)}` };
    return html("a", attributes, html("span", {}, scenario.name), html("small", { class: tone }, status));
  }

  private header(scenario: WbScenario): Child[] {
    const tabs = WbShell.tabs.map(([tab, text]) =>
      html("a", { href: WbApp.hashOf(scenario.id, tab), "aria-current": String(tab === this.app.tab) }, text),
    );
    const [undo, redo] = (["undo", "redo"] as const).map((step) => this.action(step === "undo" ? "Undo" : "Redo", () => this.step(step)));
    const plan = this.action(scenario.plan && !scenario.plan.isLive ? "Plan again" : "Plan", () => this.app.startJob("plan"));
    plan.className = scenario.plan?.isCurrent ? "" : "primary";
    [undo.disabled, redo.disabled] = [!scenario.canUndo, !scenario.canRedo];
    plan.disabled = WbApp.isBusy(scenario.job) || (scenario.plan?.isLive === true && scenario.plan.isCurrent);
    const own = WbShell.menu("Scenario", [button("Rename…", () => this.rename(scenario)), button("Remove…", () => this.remove(scenario))]);
    const whatIf = WbShell.menu("What if", new WbWhatIfs(this.app).choices());
    return [
      html("div", { class: "title" }, html("h1", {}, scenario.name), this.saved),
      html("div", { class: "actions" }, undo, redo, own, whatIf, plan),
      html("nav", { "aria-label": "Views of the scenario" }, ...tabs),
    ];
  }

  private static menu(title: string, items: HTMLElement[]): HTMLElement {
    return html("details", { class: "menu" }, html("summary", {}, title), html("div", {}, ...items));
  }

  private action(text: string, work: () => Promise<unknown>): HTMLButtonElement {
    return button(text, () => this.app.attempt(work));
  }

  private step(step: "undo" | "redo"): Promise<void> {
    return this.app.change("POST", this.app.path(step));
  }

  private rename({ name }: WbScenario): void {
    const fields = [{ name: "name", label: "Name", value: name }];
    wbAsk("Rename the scenario", "Its folder keeps its name.", fields, "Rename", (values) =>
      this.app.change("PATCH", this.app.path(), values),
    );
  }

  private remove({ name }: WbScenario): void {
    wbAsk(`Remove ${name}?`, "Its folder is moved to .removed, beside the others. Nothing is deleted.", [], "Remove", () =>
      this.app.remove(),
    );
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "Escape") document.querySelector("details.menu[open]")?.removeAttribute("open");
    const isTyping = event.target instanceof HTMLInputElement && event.target.value !== event.target.defaultValue;
    const isUndoKey = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
    if (!isUndoKey || isTyping || document.querySelector("dialog")) return;
    event.preventDefault();
    if (event.shiftKey ? this.app.current?.canRedo : this.app.current?.canUndo)
      void this.app.attempt(() => this.step(event.shiftKey ? "redo" : "undo"));
  }

  private setMenu(isOpen: boolean): void {
    byId("menu").ariaExpanded = String(isOpen);
    byId("sidebar").classList.toggle("open", isOpen);
  }

  private measureHeader(): void {
    const height = getComputedStyle(byId("header")).position === "sticky" ? byId("header").offsetHeight : 0;
    document.documentElement.style.setProperty("--top", `${height}px`);
  }
}
