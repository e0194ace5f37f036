/** What is chosen, in the terms of a page that offers actions on it. A carrier stands for the services on it. */
type Subject = { kind: "section"; index: number } | { kind: "site"; name: string } | { kind: "service"; ids: string[]; sections: number[] };

/** Brings to life the markup of ReportBody.cs, which the root must already hold. */
function mountReport(root: HTMLElement, plan: PlanData): ReportView {
  return new ReportView(root.querySelector<HTMLElement>(".plan")!, plan);
}

/** Keeps the map, the detail and the tables on one choice. */
class ReportView {
  readonly map: NetworkMap;
  /** Sees each click on the map first, and returns true if it has used it. */
  intercept: ((pick: MapPick) => boolean) | null = null;
  /** Gives elements to show at the top of the detail. */
  actions: ((subject: Subject) => HTMLElement[]) | null = null;
  private index: PlanIndex;
  private detail: Detail;
  private tables: TableBrowser;
  private orderTabs: PanelTabs;
  private listening = new AbortController();
  private cameFromTable = false;

  constructor(private root: HTMLElement, private plan: PlanData) {
    this.index = new PlanIndex(plan);
    const choose: Choose = (choice) => this.chooseAndReveal(choice);
    const looks = new PlanLooks(this.index);
    this.map = new NetworkMap(this.part("map"), plan.map, looks.load());
    if (plan.isGrowth) this.map.offerLooks([["What is new", looks.growth()], ["Load", looks.load()]]);
    this.map.onPick = (pick) => this.pick(pick);
    this.detail = new Detail(this.part("detail"), this.index, choose, () => this.close());
    this.tables = new TableBrowser(this.part("tables"), this.index, choose);
    this.orderTabs = new PanelTabs([...this.part("order").querySelectorAll<HTMLElement>("[data-panel]")]);
    this.part("order").prepend(this.orderTabs.element);
    this.part("margins").append(marginHistogram(plan));
    this.detail.show(null, []);
    this.listen();
  }

  /** Shows a choice on the map, in the detail and in the tables. It does not scroll the page. */
  choose(choice: Choice): void {
    this.show(choice);
    this.map.reveal();
  }

  dispose(): void {
    this.listening.abort();
    this.map.dispose();
  }

  private part(name: string): HTMLElement {
    return this.root.querySelector(`[data-part=${name}]`)!;
  }

  private listen(): void {
    const signal = this.listening.signal;
    window.addEventListener("beforeprint", () => this.setPrinting(true), { signal });
    window.addEventListener("afterprint", () => this.setPrinting(false), { signal });
    this.root.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !(event.target instanceof HTMLInputElement)) this.close();
    }, { signal });
    for (const link of this.root.querySelectorAll<HTMLElement>("[data-jump]"))
      link.addEventListener("click", () => this.jumpTo(link.dataset.jump!), { signal });
  }

  private setPrinting(isPrinting: boolean): void {
    this.tables.setPrinting(isPrinting);
    for (const folded of this.root.querySelectorAll("details")) folded.open = isPrinting;
  }

  private jumpTo(target: string): void {
    if (target === "assumptions") {
      this.part(target).scrollIntoView({ block: "start" });
      this.part(target).focus({ preventScroll: true });
    } else if (target === "shared-risk" || target === "blocked") {
      this.tables.search(target === "blocked" ? "" : "shared risk");
      this.tables.tabs.jumpTo(target === "blocked" ? target : "services");
    } else this.orderTabs.jumpTo(target);
  }

  private pick(pick: MapPick): void {
    if (this.intercept?.(pick)) return;
    this.cameFromTable = false;
    this.show(pick.kind === "ground" ? null : { kind: pick.kind === "node" ? "site" : "section", index: pick.index });
    const title = this.part("detail").querySelector("header");
    if (title && !this.isInView(title)) this.part("explorer").scrollIntoView({ block: "start" });
  }

  /** The focus follows to the detail unless it is still in view, and closing the detail takes it back. */
  private chooseAndReveal(choice: Choice): void {
    this.cameFromTable ||= this.tables.hasFocus;
    this.choose(choice);
    const title = this.part("detail").querySelector("header")!;
    if (!this.isInView(this.part("map")) || !this.isInView(title)) this.part("explorer").scrollIntoView({ block: "start" });
    if (!this.tables.hasFocus || !this.isInView(document.activeElement!)) this.part("detail").focus({ preventScroll: true });
  }

  private close(): void {
    const hadFocus = this.part("detail").contains(document.activeElement);
    if (hadFocus && this.cameFromTable) this.tables.focus();
    else if (hadFocus) this.part("detail").focus({ preventScroll: true });
    this.show(null);
    this.cameFromTable = false;
  }

  private isInView(element: Element): boolean {
    const box = element.getBoundingClientRect();
    const top = parseFloat(getComputedStyle(this.root).getPropertyValue("--top")) || 0;
    return box.top >= top && box.bottom <= window.innerHeight;
  }

  private show(choice: Choice): void {
    const subject = this.subjectOf(choice);
    this.map.highlight(this.marksOf(choice));
    this.detail.show(choice, (subject && this.actions?.(subject)) ?? []);
    this.tables.show(choice);
  }

  private marksOf(choice: Choice): MapMarks {
    if (choice === null) return {};
    if (choice.kind === "site") return { nodes: [choice.index] };
    if (choice.kind === "section") return { cut: [choice.index] };
    const { working, backup } = this.index.pathsOf(choice);
    const ends = choice.kind === "service" ? this.plan.services[choice.index] : EndToEnd.ofCarrier(this.plan, choice.index);
    const joints = [working, backup].flatMap((path) => [...path.regeneratorNodes, ...path.hubNodes]);
    return { working: working.sections, backup: backup.sections, nodes: [ends.from, ends.to, ...joints] };
  }

  private subjectOf(choice: Choice): Subject | null {
    if (choice === null) return null;
    if (choice.kind === "site") return { kind: "site", name: this.index.name(choice.index) };
    if (choice.kind === "section") return { kind: "section", index: choice.index };
    const { working, backup } = this.index.pathsOf(choice);
    const services = choice.kind === "service" ? [choice.index] : this.plan.carriers[choice.index].services;
    const sections = distinct([...working.sections, ...backup.sections]);
    return sections.length > 0 && services.length > 0
      ? { kind: "service", ids: services.map((service) => this.plan.services[service].id), sections }
      : null;
  }
}
