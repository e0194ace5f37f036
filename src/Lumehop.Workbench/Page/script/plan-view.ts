/** The report of a scenario's plan, with the questions that can be asked on its map. */
class WbPlanView implements WbView {
  private notice = html("div");
  private root = html("div");
  private side = html("section", { class: "card detail question", hidden: "" });
  private report: ReportView | null = null;
  private watcher: MutationObserver | null = null;
  private data!: PlanData;
  private plan: WbPlan | null = null;
  private whatIfs: WbWhatIfs;
  readonly element = html("div", {}, this.notice, this.root);

  constructor(private app: WbApp) {
    this.whatIfs = new WbWhatIfs(app);
    this.side.addEventListener("keydown", (event) => event.key === "Escape" && this.closeQuestion());
  }

  async show(scenario: WbScenario): Promise<void> {
    const [before, plan] = [this.plan, scenario.plan];
    const isWaiting = WbApp.isBusy(scenario.job) && !plan?.isCurrent;
    this.notice.replaceChildren(isWaiting ? "" : this.noticeOf(plan));
    this.plan = isWaiting && plan?.isLive ? null : plan;
    if (this.plan?.sha256 === before?.sha256 && this.plan?.isCurrent === before?.isCurrent) return;
    const body = this.plan && (await this.app.api.get<{ html: string; data: string }>(WbApi.path(scenario.id, "report")));
    if (!this.element.isConnected) return;
    this.dispose();

    // The server has escaped all that users wrote, and the page's policy would run no script from here.
    this.root.innerHTML = body?.html ?? "";
    this.root.classList.toggle("outdated", !this.plan?.isCurrent);
    if (body) this.mount(JSON.parse(body.data));
  }

  dispose(): void {
    this.watcher?.disconnect();
    this.report?.dispose();
  }

  private noticeOf(plan: WbPlan | null): Child {
    const start = (text: string) => button(text, () => this.app.attempt(() => this.app.startJob("plan")), { class: "primary" });
    if (!plan)
      return WbParts.empty(
        "No plan yet",
        "Lumehop chooses routes, spectrum and regenerators, and checks each lightpath.",
        start("Plan now"),
      );
    if (plan.isCurrent)
      return plan.isStopped ? WbParts.notice("info", ["The search was stopped early. This is its best plan so far, checked."]) : "";
    const text = plan.isLive
      ? "This is the live network, before this scenario's changes."
      : "The inputs have changed since this plan was made.";
    return WbParts.notice("warn", [html("b", {}, text), " Do not buy on these figures."], start("Plan now"));
  }

  private mount(data: PlanData): void {
    [this.data, this.report] = [data, mountReport(this.root, data)];
    this.side.hidden = true;
    if (!this.plan!.isCurrent) return;
    this.report.actions = (subject) => this.actionsOn(subject);
    const explorer = this.root.querySelector("[data-part=explorer]")!;
    explorer.append(this.side);
    const hint = html("span", { class: "hint" }, "Choose a section to cut it, or a service to retire or reroute it.");
    explorer.before(
      html(
        "div",
        { class: "tools questions" },
        button("Quote a service", () => this.quote(""), { class: "primary" }),
        hint,
      ),
    );
  }

  private actionsOn(subject: Subject): HTMLElement[] {
    const map = this.data.map;
    if (subject.kind === "site")
      return map.nodes.find((node) => node.name === subject.name)?.isHut ? [] : [button("Quote from here", () => this.quote(subject.name))];
    if (subject.kind === "service") {
      const sections = subject.sections.map((index) => map.sections[index]);
      return [
        button("Retire…", () => this.whatIfs.retire(subject.ids)),
        button("Reroute…", () => this.whatIfs.reroute(subject.ids, sections, map)),
      ];
    }
    const { from, to } = map.sections[subject.index];
    const buy = () => this.app.attempt(() => this.whatIfs.buy(map.nodes[from].name, map.nodes[to].name));
    return [button("Cut it", () => this.app.attempt(() => this.cut(subject.index))), button("Buy more here…", buy)];
  }

  private quote(from: string): void {
    const report = this.report!;
    report.choose(null);
    const panel = new WbQuotePanel(this.app, report.map, this.data.map, this.plan!.isCoherent, from);
    this.openQuestion("Quote", panel.element);
    report.intercept = (pick) => {
      if (pick.kind === "node") panel.pick(pick.index);
      return true;
    };
  }

  private async cut(index: number): Promise<void> {
    const section = this.data.map.sections[index];
    const cut = await this.app.api.post<WbCut>(this.app.path("cuts"), { span: section.spans[0] });
    const list = (title: string, ids: string[]) =>
      ids.length === 0 ? [] : [html("h4", {}, `${title}: ${format(ids.length)}`), html("p", {}, ids.join(", "))];
    const rate = cut.lostGbps ? `, of ${format(cut.lostGbps)} Gb/s in all` : "";
    const verdict = cut.lost.length > 0 ? `${countOf(cut.lost.length, "service")} lost${rate}` : "No service is lost";
    this.openQuestion(
      `Cut of ${section.name}`,
      html("p", { class: cut.lost.length > 0 ? "verdict blocked" : "verdict" }, verdict),
      cut.lost.length > 0
        ? html(
            "div",
            { class: "tools" },
            button("Plan the restoration…", () => this.whatIfs.restore(section)),
          )
        : "",
      ...list("Lost", cut.lost),
      ...list("Lost in spite of a backup", cut.lostWithBackup),
      ...list("Saved by their backup", cut.survived),
      ...list("Left without their backup", cut.exposed),
    );
  }

  /** It takes the place of the report's detail, until something else is chosen there. */
  private openQuestion(title: string, ...content: Child[]): void {
    const detail = this.root.querySelector<HTMLElement>("[data-part=detail]")!;
    const close = button("Close", () => this.closeQuestion());
    this.side.replaceChildren(html("header", {}, html("h3", {}, title), close), ...content);
    [detail.hidden, this.side.hidden] = [true, false];
    close.focus({ preventScroll: true });
    detail.parentElement!.scrollIntoView({ block: "nearest" });
    this.watcher?.disconnect();
    this.watcher = new MutationObserver(() => ([detail.hidden, this.side.hidden, this.report!.intercept] = [false, true, null]));
    this.watcher.observe(detail, { childList: true });
  }

  private closeQuestion(): void {
    this.report!.choose(null);
    this.root.querySelector<HTMLElement>(".questions button")!.focus({ preventScroll: true });
  }
}
