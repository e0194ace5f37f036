/** What the detail panel says of a section or a site, and of the whole network while nothing is chosen. */
class PlantDetail {
  private static readonly mostRanked = 4;
  private plan: PlanData;

  constructor(private index: PlanIndex, private parts: DetailParts) {
    this.plan = index.plan;
  }

  overview(): Element[] {
    const { sections, sites, currency } = this.plan;
    const top = (title: string, kind: ChoiceKind, values: number[], textOf: (at: number) => string) => {
      const ranked = [...values.keys()].filter((at) => values[at] > 0).sort((a, b) => values[b] - values[a]);
      return this.parts.list(title, ranked.slice(0, PlantDetail.mostRanked).map((at) => [this.parts.link(kind, at), textOf(at)]));
    };
    const lost = sections.map((section) => section.lost.length);
    return [
      html("h3", {}, "Where to look first"),
      html("p", { class: "hint" }, "Choose anything on the map or in the tables."),
      ...top("Fullest sections", "section", sections.map((_, at) => this.index.fillOf(at)), (at) => this.load(at)),
      ...top("Cuts that lose the most", "section", lost, (at) => countOf(lost[at], "service")),
      ...top("Most to spend", "site", sites.map((site) => site.spend), (at) => money(sites[at].spend, currency)),
    ];
  }

  section(at: number): Element[] {
    const [section, drawn] = [this.plan.sections[at], this.plan.map.sections[at]];
    const [carriers, services] = [this.index.carriersOn[at], this.index.servicesOn(at)];
    const [carried, lost] = [new Set(services), new Set(section.lost)];
    const beside = section.lost.filter((service) => !carried.has(service)).length;
    const spans = drawn.spans.map((id, span) => [id, section.spanKm[span] === null ? "" : `${format(section.spanKm[span], 1)} km`]);
    return [
      this.parts.facts(
        ["From", this.parts.place(drawn.from)],
        ["To", this.parts.place(drawn.to)],
        ["Length", drawn.km > 0 ? `${format(drawn.km)} km` : "not stated"],
        [this.plan.duplex ? "In use" : "Busier fibre", this.load(at)],
        ["Bands", section.bands.flatMap((band) => band.name ?? []).join(", ")],
        ["New carriers", this.plan.isGrowth ? format(this.index.newCarriersOn(at)) : null],
        ...section.bought.map(({ text, price }): Fact => ["Bought", `${text}, for ${money(price, this.plan.currency)}`])),
      ...this.parts.notes(section.details),
      html("h4", {}, `It carries ${countOf(services.length, "service")} on ${countOf(carriers.length, "carrier")}`),
      this.parts.chips("service", services),
      html("h4", {}, `A cut would lose ${countOf(section.lost.length, "service")}`),
      ...this.parts.notes([
        ...(services.length > 0 && services.every((service) => lost.has(service)) ? ["That takes all that it carries."] : []),
        ...(beside > 0 ? [`Of those lost, ${format(beside)} would be on other fibre pairs of the same cable.`] : []),
        ...(section.survived > 0 ? [`${countOf(section.survived, "service")} would switch to a backup.`] : []),
      ]),
      ...(beside === 0 && section.lost.length === services.length ? [] : [this.parts.chips("service", section.lost)]),
      this.parts.facts(...this.parts.detailsOf(section.lost)),
      ...this.parts.list("Shared-risk groups", section.srlgs.map(({ id, lost }) => [id, `would lose ${countOf(lost, "service")}`])),
      ...this.parts.list(drawn.spans.length > 1 ? "Spans" : "Link", spans),
    ];
  }

  site(at: number): Element[] {
    const site = this.plan.sites[at];
    const ending = this.index.servicesEndingAt[at];
    const isHut = this.plan.map.nodes[at].isHut;
    const parts = site.parts.map(({ part, quantity, total }) => [`${format(quantity)} × ${part}`, money(total, this.plan.currency)]);
    return [
      ...this.parts.notes(site.details),
      this.parts.facts(
        ["To spend", money(site.spend, this.plan.currency)],
        ["Carriers ending", isHut ? null : format(this.index.carriersEndingAt[at].length)],
        ["Regenerators", isHut ? null : format(site.regenerators)],
        ["Changing carrier", site.hubGbps > 0 ? `${format(site.hubGbps)} Gb/s` : null]),
      ...this.parts.list("To buy", parts),
      ...this.parts.list("Stock", site.stock.map(({ part, taken, left }) => [part, `${taken} taken, ${left} left`])),
      ...this.parts.list("Sections", this.index.sectionsAt[at].map((section) => [this.parts.link("section", section), this.load(section)])),
      ...(isHut ? [] : [html("h4", {}, `${countOf(ending.length, "service")} ending here`), this.parts.chips("service", ending)]),
      html("h4", {}, `Its failure would lose ${countOf(site.lost.length, "service")} passing through`),
      this.parts.chips("service", site.lost),
    ];
  }

  private load(section: number): string {
    const { load, capacity } = this.plan.sections[section];
    return capacity === null ? countOf(load, this.plan.channel) : `${format(load)} of ${countOf(capacity, this.plan.channel)}`;
  }
}
