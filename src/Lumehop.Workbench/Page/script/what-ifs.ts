/** The questions that make a new scenario from the open one. Each asks for its name, and for what else it needs. */
class WbWhatIfs {
  static readonly protections: [string, string][] = [
    ["node+srlg", "1+1 node, SRLG"],
    ["node", "1+1 node"],
    ["srlg", "1+1 SRLG"],
    ["link", "1+1 link"],
  ];

  constructor(private app: WbApp) {}

  choices(): HTMLElement[] {
    const plan = this.app.current!.plan;
    const isOnlyLive = plan?.isLive === true && plan.isCurrent;
    const items: [text: string, ask: () => unknown, isPossible: boolean][] = [
      ["We add services to this plan…", () => this.grow("inputs"), plan?.isCurrent === true],
      ["We buy fibre or the L band…", () => this.app.attempt(() => this.buy()), true],
      ["We groom at hubs…", () => this.groom(), !isOnlyLive && plan?.isCoherent !== false && !plan?.isGroomed],
      ["We protect every service…", () => this.protect(), !isOnlyLive],
      ["We change something else…", () => this.copy(), true],
    ];
    const buttons = items.map(([text, ask, isPossible]) => button(text, ask, isPossible ? {} : { disabled: "" }));
    return [...buttons, html("small", {}, "To cut a section, or to retire or reroute a service, choose it in the Plan view.")];
  }

  grow(tab: WbTab): void {
    this.ask(
      "Grow this plan",
      "Its circuits become the live network, and stay where they are.",
      "Growth",
      [],
      () => ({ kind: "grow" }),
      tab,
    );
  }

  retire(ids: string[]): void {
    const text = `Ends ${ids.join(", ")}. Nothing else moves, and the freed cards become stock.`;
    this.ask("Retire", text, `Without ${WbWhatIfs.inBrief(ids)}`, [], () => ({ kind: "retire", services: ids }));
  }

  reroute(ids: string[], sections: MapSection[], map: MapData): void {
    const sites = distinct(sections.flatMap((section) => [section.from, section.to])).map((node) => map.nodes[node].name);
    const choices: [string, string][] = [
      ...sections.map((section): [string, string] => [section.spans[0], `Section ${section.name}`]),
      ...sites.map((name): [string, string] => [name, `Site ${name}`]),
    ];
    const text = `Finds ${ids.join(", ")} another way. Nothing else moves, and its cards are used again where they fit.`;
    const question = ({ avoid }: WbValues) => ({ kind: "reroute", services: ids, avoid: [avoid] });
    this.ask("Reroute", text, `${WbWhatIfs.inBrief(ids)} rerouted`, [{ name: "avoid", label: "Keep off", choices }], question);
  }

  restore(section: MapSection): void {
    const text = "Plans the lost services again, round the cut. Nothing else moves, and those with no other way are listed as blocked.";
    this.ask("Plan the restoration", text, `Cut ${section.name}`, [], () => ({ kind: "cut", span: section.spans[0] }));
  }

  accept(request: { from: string; to: string }, option: number): void {
    const text = "Saves the plan with this service added, at the quoted price.";
    this.ask(`Take option ${option}`, text, `Quote ${request.from}–${request.to}`, [], () => ({ kind: "quote", request, option }));
  }

  /** The price is that of the scenario's candidate, if it offers one there. */
  async buy(from = "", to = ""): Promise<void> {
    const inputs = await this.app.api.get<WbInputs>(this.app.path("inputs"));
    const suggestions = inputs.map?.nodes.filter((node) => !node.isHut).map((node) => node.name);
    const fields: WbField[] = [
      { name: "from", label: "From", value: from, suggestions },
      { name: "to", label: "To", value: to, suggestions },
      {
        name: "kind",
        label: "What",
        choices: [
          ["fibre", "One more fibre pair, or a new route"],
          ["L-band", "The L band"],
        ],
      },
      { name: "price", label: "Price" },
      { name: "km", label: "Length, km", hint: "Only for a new route.", isOptional: true },
    ];
    const question = ({ from, to, kind, price, km }: WbValues) => ({ kind: "buy", candidate: { from, to, kind, price, km } });
    const text = "Plans this scenario's services again with it built, whether or not it pays off.";
    const form = this.ask("Buy a candidate", text, from ? `More on ${from}–${to}` : "More fibre", fields, question);
    const offer = inputs.tables.find((table) => table.name === "candidates");
    const fillPrice = () => {
      const price = offer && WbWhatIfs.priceIn(offer, WbParts.valuesOf(form));
      if (price) form.querySelector<HTMLInputElement>("[name=price]")!.value = price;
    };
    for (const control of form.querySelectorAll("[name=from], [name=to], [name=kind]")) control.addEventListener("change", fillPrice);
    fillPrice();
  }

  private static priceIn(offer: WbTable, { from, to, kind }: WbValues): string | undefined {
    const cell = (row: number, column: string) => WbNetworkEdits.cell(offer, row, column) ?? "";
    const joins = (row: number) => [cell(row, "from"), cell(row, "to")].sort().join() === [from, to].sort().join();
    const isKind = (row: number) => fold(cell(row, "kind")).startsWith("l") === (kind === "L-band") && cell(row, "km") === "";
    const row = [...offer.rows.keys()].find((one) => joins(one) && isKind(one));
    return row === undefined ? undefined : cell(row, "price");
  }

  private static inBrief(ids: string[]): string {
    return ids.length === 1 ? ids[0] : countOf(ids.length, "service");
  }

  private groom(): void {
    this.ask("Groom at hubs", "Plans again, and lets small services change carrier on the way.", "Groomed", [], () => ({ kind: "groom" }));
  }

  private protect(): void {
    const fields = [{ name: "protection", label: "Protection", choices: WbWhatIfs.protections }];
    const text = "Plans again, with a backup for each service that has none.";
    this.ask("Protect every service", text, "All protected", fields, ({ protection }) => ({ kind: "protect", protection }));
  }

  private copy(): void {
    const text = "A copy of the inputs, to edit and plan.";
    this.ask("Copy the scenario", text, `${this.app.current!.name}, changed`, [], () => ({ kind: "copy" }), "inputs");
  }

  private ask(title: string, text: string, name: string, fields: WbField[], question: (values: WbValues) => object, tab: WbTab = "plan") {
    const all = [...fields, { name: "name", label: "Name of the new scenario", value: name.slice(0, 100) }];
    return wbAsk(title, text, all, "Make the scenario", (values) => this.app.whatIf({ name: values.name, ...question(values) }, tab));
  }
}
