type Fact = [name: string, value: Child | null];

/** The pieces that the panel beside the map is made of. */
class DetailParts {
  private static readonly mostChips = 24;

  constructor(private index: PlanIndex, private choose: Choose) {}

  /** A fact with no value is left out. */
  facts(...facts: Fact[]): Element {
    return html("dl", {}, ...facts.flatMap(([name, value]) => (value ? [html("dt", {}, name), html("dd", {}, value)] : [])));
  }

  notes(lines: string[]): Element[] {
    return lines.map((line) => html("p", { class: "hint" }, line));
  }

  link(kind: ChoiceKind, index: number, style = "link"): HTMLElement {
    return button(this.index.nameOf({ kind, index }), () => this.choose({ kind, index }), { class: style });
  }

  /** A site, with what the user's other columns say of it. */
  place(node: number): Element {
    return html("span", {}, this.link("site", node), " ", html("small", {}, this.index.plan.sites[node].details.join("; ")));
  }

  chips(kind: ChoiceKind, indexes: number[]): Element {
    const chipsOf = (some: number[]) => some.map((index) => this.link(kind, index, ""));
    const list = html("p", { class: "chips" }, ...chipsOf(indexes.slice(0, DetailParts.mostChips)));
    const rest = indexes.slice(DetailParts.mostChips);
    const more = button(`Show ${format(rest.length)} more`, () => {
      const chips = chipsOf(rest);
      more.replaceWith(...chips);
      chips[0].focus();
    }, { class: "link" });
    if (rest.length > 0) list.append(more);
    return list;
  }

  /** A heading over rows of a name and its figures. Nothing if there is no row. */
  list(title: string, rows: Child[][]): Element[] {
    const drawRow = (row: Child[]) => html("tr", {}, ...row.map((cell, at) => html("td", { class: at > 0 ? "number" : "" }, cell)));
    return rows.length === 0 ? [] : [html("h4", {}, title), html("table", {}, html("tbody", {}, ...rows.map(drawRow)))];
  }

  /** What some services have in the user's other columns. */
  detailsOf(services: number[]): Fact[] {
    const plan = this.index.plan;
    const textsOf = (column: number) => distinct(services.flatMap((service) => plan.services[service].details[column] ?? []));
    return plan.detailHeadings.map((heading, column) => [heading, textsOf(column).join(", ")]);
  }
}

/** The panel beside the map, about what is chosen. */
class Detail {
  private static readonly kindNames = { service: "Service", carrier: "Carrier", section: "Section", site: "Site" };
  private traffic: TrafficDetail;
  private plant: PlantDetail;

  constructor(private element: HTMLElement, private index: PlanIndex, choose: Choose, private close: () => void) {
    const parts = new DetailParts(index, choose);
    [this.traffic, this.plant] = [new TrafficDetail(index, parts), new PlantDetail(index, parts)];
  }

  show(choice: Choice, actions: HTMLElement[]): void {
    if (choice === null) this.element.replaceChildren(...this.plant.overview());
    else {
      const tools = actions.length > 0 ? [html("div", { class: "tools" }, ...actions)] : [];
      this.element.replaceChildren(this.header(choice), ...tools, ...this.describe(choice));
    }
    this.element.scrollTop = 0;
  }

  private header(choice: NonNullable<Choice>): Element {
    const isHut = choice.kind === "site" && this.index.plan.map.nodes[choice.index].isHut;
    const kind = html("small", {}, isHut ? "Amplifier hut" : Detail.kindNames[choice.kind]);
    const title = html("div", { "aria-live": "polite" }, kind, html("h3", {}, this.index.nameOf(choice)));
    return html("header", {}, title, button("Close", this.close, { title: "Or press Escape" }));
  }

  private describe({ kind, index }: NonNullable<Choice>): Element[] {
    return kind === "service" || kind === "carrier" ? this.traffic[kind](index) : this.plant[kind](index);
  }
}
