type WbTab = "inputs" | "plan" | "roadmap" | "compare" | "export";

/** The scenarios, which of them is open, and every change to it. */
class WbApp {
  private static readonly pollMs = 300;
  private static readonly uploadMegabytes = 64;
  readonly api = new WbApi();
  scenarios: WbScenario[] = [];
  /** As the user sees it. A change from elsewhere is never taken over unasked, so this revision guards each edit. */
  current: WbScenario | null = null;
  tab: WbTab = "inputs";
  pendingChanges = 0;
  private shell = new WbShell(this);
  private view: WbView | null = null;
  private changes: Promise<unknown> = Promise.resolve();
  private followed = new Set<string>();

  async start(): Promise<void> {
    await this.reload();
    const last = this.scenarios.at(-1);
    if (location.hash === "" && last) history.replaceState(null, "", WbApp.hashOf(last.id, last.plan ? "plan" : "inputs"));
    window.addEventListener("hashchange", () => this.attempt(() => this.route()));
    window.addEventListener("focus", () => this.attempt(() => this.reload()));
    window.addEventListener("dragover", (event) => event.preventDefault());
    window.addEventListener("drop", (event) => this.drop(event));
    await this.route();
    document.body.dataset.ready = "true";
  }

  static hashOf(id: string, tab: WbTab): string {
    return `#${encodeURIComponent(id)}/${tab}`;
  }

  static isBusy(job: WbJob | null): job is WbJob & { status: "queued" | "running" } {
    return job?.status === "queued" || job?.status === "running";
  }

  /** The route of the open scenario. */
  path(...parts: string[]): string {
    return WbApi.path(this.current!.id, ...parts);
  }

  /** Runs what a user asked for, and says so if it is refused. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (fault) {
      this.shell.alert(WbRefusal.errorsOf(fault));
      if (!(fault instanceof WbRefusal)) throw fault;
    }
  }

  async open(id: string, tab: WbTab): Promise<void> {
    history.pushState(null, "", WbApp.hashOf(id, tab));
    await this.reload();
    await this.route();
  }

  /** Changes are sent one after another, each on the revision that the one before it made. */
  change(method: string, path: string, body?: unknown): Promise<void> {
    const id = this.current!.id;
    this.pendingChanges++;
    this.shell.show();
    const done = this.changes.then(() => this.send(id, method, path, body));
    this.changes = done.catch(() => {});
    return done;
  }

  edit(edits: WbEdit[]): Promise<void> {
    return this.change("POST", this.path("edits"), edits);
  }

  setOptions(options: Record<string, string | null>): Promise<void> {
    return this.change("PATCH", this.path(), { options });
  }

  /** Into the open scenario, or else a new one. */
  async upload(files: File[]): Promise<void> {
    const large = files.find((file) => file.size > WbApp.uploadMegabytes * 2 ** 20);
    const cause = `The file passes the limit of ${WbApp.uploadMegabytes} MB.`;
    if (large) throw new WbRefusal(413, [{ file: large.name, line: null, cause, cure: "Use the command line for it." }]);
    if (files.length === 0) return;
    if (!this.current) await this.create({ name: files[0].name.replace(/(?<=.)\.[^.]*$/, "").slice(0, 100) });
    for (const file of files) await this.change("PUT", this.path("files", file.name), file);
    if (this.tab !== "roadmap") await this.open(this.current!.id, this.current!.plan?.isCurrent ? "plan" : "inputs");
  }

  async create(body: { name: string; example?: string }): Promise<void> {
    await this.open((await this.api.post<WbScenario>("scenarios", body)).id, "inputs");
  }

  async whatIf(question: object, tab: WbTab = "plan"): Promise<void> {
    await this.changes;
    await this.open((await this.api.post<WbScenario>(this.path("what-ifs"), question)).id, tab);
  }

  async startJob(kind: "plan" | "roadmap", priceDecline = 0): Promise<void> {
    await this.changes;
    await this.api.post(this.path("jobs"), { kind, priceDecline });
    await this.open(this.current!.id, kind);
  }

  async remove(): Promise<void> {
    await this.api.send("DELETE", this.path(), undefined, this.current!.revision);
    await this.open(this.current!.basedOn ?? "", "plan");
  }

  /** Takes the open scenario as it is on the server now. */
  async catchUp(): Promise<void> {
    this.current = null;
    await this.reload();
    await this.route();
  }

  private async send(id: string, method: string, path: string, body: unknown): Promise<void> {
    const seen = this.current?.id === id ? this.current : this.scenarios.find((scenario) => scenario.id === id);
    try {
      const changed: WbScenario = await (await this.api.send(method, path, body, seen?.revision)).json();
      this.scenarios = this.scenarios.map((scenario) => (scenario.id === id ? changed : scenario));
      if (this.current?.id === id) this.current = changed;
    } catch (fault) {
      if (fault instanceof WbRefusal && fault.status === 412) await this.catchUp();
      throw fault;
    } finally {
      // After a refusal this puts back what is saved, in place of what was typed.
      await this.refresh().finally(() => this.pendingChanges--);
      this.shell.show();
    }
  }

  private async reload(): Promise<void> {
    this.scenarios = await this.api.get<WbScenario[]>("scenarios");
    for (const { job } of this.scenarios) if (WbApp.isBusy(job) && !this.followed.has(job.id)) void this.attempt(() => this.follow(job));
    const saved = this.scenarios.find((scenario) => scenario.id === this.current?.id);
    if (saved?.revision === this.current?.revision) this.current = saved ?? null;
    this.shell.show();
  }

  private async follow(job: WbJob): Promise<void> {
    this.followed.add(job.id);
    for (let now: WbJob | null = job; WbApp.isBusy(now);) {
      const latest: WbJob | null = await this.api.get<WbJob>(`jobs/${job.id}?wait=${WbApp.pollMs / 1000}`).catch(() => null);
      for (const scenario of [...this.scenarios, this.current])
        if (scenario?.id === job.scenario && WbApp.isBusy(latest)) scenario.job = latest;
      this.shell.showNotices();
      now = latest;
    }
    await this.changes;
    await this.reload();
    if (this.current?.id === job.scenario || this.tab === "compare") await this.refresh();
  }

  private async route(): Promise<void> {
    const [id, tab] = location.hash.slice(1).split("/").map(decodeURIComponent);
    const views = { inputs: WbInputsView, plan: WbPlanView, roadmap: WbRoadmapView, compare: WbCompareView, export: WbExportsView };
    this.current = this.scenarios.find((scenario) => scenario.id === id) ?? null;
    this.tab = Object.hasOwn(views, tab) ? (tab as WbTab) : "inputs";
    this.view?.dispose?.();
    this.view = this.current ? new views[this.tab](this) : null;
    byId("view").replaceChildren(this.view?.element ?? new WbStartView(this).element);
    this.shell.arrive();
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    if (this.current) await this.view?.show(this.current);
  }

  private drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void this.attempt(() => this.upload(files));
  }
}

// By then every script file has been read, whatever their order.
document.addEventListener("DOMContentLoaded", () => {
  const app = new WbApp();
  void app.attempt(() => app.start());
});
