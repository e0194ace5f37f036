/** Asks for a quote between two sites, and shows its options on the map. */
class WbQuotePanel {
  private form: HTMLFormElement;
  private results = html("div", { class: "options", "aria-live": "polite" });
  private asked = 0;
  private timer = 0;
  readonly element: HTMLElement;

  constructor(
    private app: WbApp,
    private map: NetworkMap,
    private data: MapData,
    isCoherent: boolean,
    from: string,
  ) {
    const suggestions = data.nodes.filter((node) => !node.isHut).map((node) => node.name);
    const fields: WbField[] = [
      { name: "from", label: "From", value: from, suggestions },
      { name: "to", label: "To", suggestions },
      ...(isCoherent
        ? [{ name: "rate", label: "Gb/s, or a client type", value: "100", suggestions: ["100", "400", "10GE", "100GE", "400GE"] }]
        : []),
      { name: "protection", label: "Protection", choices: [["none", "None"], ...WbWhatIfs.protections] },
    ];
    this.form = html("form", { class: "columns" }, ...fields.map(WbParts.field));
    this.form.addEventListener("input", () => this.askAfterTyping());
    this.element = html("div", {}, this.form, this.results);
    this.ask();
  }

  /** The first click sets one end, and the second the other. */
  pick(node: number): void {
    const [from, to] = ["from", "to"].map((name) => this.form.querySelector<HTMLInputElement>(`[name=${name}]`)!);
    const name = this.data.nodes[node].name;
    if (this.data.nodes[node].isHut) return;
    [from.value, to.value] = from.value === "" || to.value !== "" || from.value === name ? [name, ""] : [from.value, name];
    this.ask();
  }

  /** The earlier options go at once, so that none is taken for an answer to what is being typed. */
  private askAfterTyping(): void {
    this.asked++;
    this.results.replaceChildren();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.ask(), 300);
  }

  private async ask(): Promise<void> {
    clearTimeout(this.timer);
    const { from, to, rate, protection } = WbParts.valuesOf(this.form);
    const number = ++this.asked;
    this.map.highlight({ nodes: this.nodesNamed([from, to]) });
    if (this.nodesNamed([from, to]).length < 2)
      return this.results.replaceChildren(html("p", { class: "hint" }, "Click two sites on the map, or type their names."));
    const size = !rate ? {} : Number.isFinite(Number(rate)) ? { gbps: Number(rate) } : { clientType: rate };
    const request = { from, to, protection, ...size };
    this.results.replaceChildren(html("p", { class: "hint" }, "Working…"));
    const content = await this.app.api.post<WbQuote>(this.app.path("quotes"), request).then(
      (quote) => this.describe(quote, request),
      (fault) => [WbParts.notice("bad", WbRefusal.errorsOf(fault).map(WbParts.error))],
    );
    if (number !== this.asked) return;
    this.results.replaceChildren(...content);
    this.results.querySelector("details")?.setAttribute("open", "");
  }

  private describe(quote: WbQuote, request: { from: string; to: string }): HTMLElement[] {
    if (quote.blocked) return [WbParts.notice("bad", [html("b", {}, "There is no way."), html("p", {}, quote.blocked.cure)])];
    return quote.options.map((option, index) => {
      const figures = [
        option.km === null ? "" : `${format(option.km)} km`,
        option.latencyMs === null ? "" : `${format(option.latencyMs, 2)} ms`,
      ];
      const summary = html(
        "summary",
        {},
        html("span", {}, `Option ${index + 1} `, html("small", {}, figures.filter(Boolean).join(" · "))),
        html("b", {}, money(option.purchaseCost, quote.currency)),
      );
      const take = button("Take this option…", () => new WbWhatIfs(this.app).accept(request, index + 1));
      const element = html("details", { name: "quote-option" }, summary, WbQuotePanel.facts(option), take);
      element.addEventListener("toggle", () => element.open && this.highlight(option));
      return element;
    });
  }

  private static facts(option: WbQuoteOption): HTMLElement {
    const route = (path: WbQuotedPath) => path.nodes.join(" → ");
    const part = ({ quantity, part, mode, site }: WbPurchase) => `${quantity} × ${part}${mode ? ` ${mode}` : ""} at ${site}`;
    const { backup, marginDb, purchases } = option;
    const facts: [string, string[]][] = [
      ["Route", [route(option)]],
      ["Backup", backup ? [route(backup) + (backup.latencyMs === null ? "" : `, ${format(backup.latencyMs, 2)} ms`)] : []],
      ["Both share", option.sharedRisks.map(({ kind, id }) => `${kind} ${id}`)],
      ["Margin", marginDb === null ? [] : [`${format(marginDb, 2)} dB`]],
      ["Regenerated at", distinct([...option.regeneratorNodes, ...(backup?.regeneratorNodes ?? [])])],
      ["Rides on", option.liveCarriers.map((id) => `live carrier ${id}`)],
      ["Interrupts", option.raised.map(({ id, fromMode, toMode }) => `${id}, to go from ${fromMode} to ${toMode}`)],
      ["Buy", purchases.length > 0 ? purchases.map(part) : ["nothing"]],
      ["From stock", option.fromStock.map(({ quantity, part, node }) => `${quantity} × ${part} at ${node}`)],
      ["Prices", purchases.some((line) => line.illustrative) ? ["Some are the illustrative built-in ones."] : []],
    ];
    const entry = ([name, lines]: [string, string[]]) => [
      html("dt", {}, name),
      html("dd", {}, ...lines.map((line) => html("p", {}, line))),
    ];
    return html("dl", {}, ...facts.filter(([, lines]) => lines.length > 0).flatMap(entry));
  }

  private highlight({ spans, backupSpans, nodes, regeneratorNodes }: WbQuoteOption): void {
    const sectionsOf = (ids: string[]) =>
      [...this.data.sections.keys()].filter((index) => ids.includes(this.data.sections[index].spans[0]));
    const stops = this.nodesNamed([nodes[0], nodes.at(-1)!, ...regeneratorNodes]);
    this.map.highlight({ working: sectionsOf(spans), backup: sectionsOf(backupSpans ?? []), nodes: stops });
    this.map.reveal();
  }

  private nodesNamed(names: string[]): number[] {
    return [...this.data.nodes.keys()].filter((index) => names.includes(this.data.nodes[index].name));
  }
}
