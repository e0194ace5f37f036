/** The panel beside the map, about the chosen connection or link. */
class Detail {
  private static readonly mostListed = 120;
  private static readonly hint =
    "Choose a connection in the table or the spectrum to see its route and quality. Choose a link on the map to see what it carries.";
  private element = byId("detail");

  constructor(private plan: PlanData, private choose: Choose) {}

  show(choice: Choice): void {
    this.element.replaceChildren(...this.describe(choice));
  }

  private describe(choice: Choice): Element[] {
    if (choice === null) return [html("p", { class: "hint" }, Detail.hint)];
    return choice.kind === "link" ? this.link(choice.index) : this.connection(this.plan.connections[choice.index]);
  }

  private static regenerations(count: number): string {
    if (count === 0) return "no regenerator";
    return count === 1 ? "regenerated once" : `regenerated ${count} times`;
  }

  private static distance(km: number): string {
    return km > 0 ? `${format(km)} km` : "no stated length";
  }

  private static notes(lines: string[]): Element[] {
    return lines.map((line) => html("p", { class: "hint" }, line));
  }

  private headed(details: (string | null)[]): string[] {
    return details.flatMap((text, at) => (text === null ? [] : [`${this.plan.detailHeadings[at]}: ${text}`]));
  }

  private ofEnds(ends: { from: number; to: number }): string[] {
    return [ends.from, ends.to].flatMap((node) => this.plan.nodes[node].details.map((line) => `${this.name(node)}, ${line}`));
  }

  private name(node: number): string {
    return this.plan.nodes[node].name;
  }

  private connection(connection: ConnectionData): Element[] {
    const shared = connection.demands.length > 1 ? ` It carries ${connection.demands.join(", ")}.` : "";
    return [
      html("h3", {}, connection.id),
      html("p", {}, `${this.name(connection.from)} to ${this.name(connection.to)}.${shared}`),
      ...Detail.notes([...this.headed(connection.details), ...this.ofEnds(connection)]),
      ...this.chain("Working path", connection.working, colours.working),
      ...(connection.backup.length > 0 ? this.chain("Backup", connection.backup, colours.backup) : []),
    ];
  }

  private chain(title: string, chain: LightpathData[], colour: string): Element[] {
    const hubs = hubNodesOf(chain).map((node) => this.name(node));
    const changes = hubs.length > 0 ? `, changing carrier at ${hubs.join(", ")}` : "";
    const joints = Detail.regenerations(regeneratorNodesOf(chain).length) + changes;
    const heading = `${title}: ${Detail.distance(kmOf(this.plan, chain))}, ${joints}`;
    return [
      html("h4", {}, swatch(colour), heading),
      html("ol", {}, ...chain.map((lightpath) => this.lightpath(lightpath))),
      ...qualityProfile(this.plan, chain, colour),
    ];
  }

  private lightpath(lightpath: LightpathData): Element {
    const route = lightpath.nodes.map((node) => this.name(node)).join(" → ");
    const margin = lightpath.margin === null ? "" : `; margin ${format(lightpath.margin, 2)} ${this.plan.marginUnit}`;
    return html("li", {}, route, html("small", {}, lightpath.label + margin));
  }

  private link(index: number): Element[] {
    const link = this.plan.links[index];
    const usesLink = (connection: ConnectionData) => lightpathsOf(connection).some((lightpath) => lightpath.links.includes(index));
    const carried = this.plan.connections.flatMap((connection, at) => (usesLink(connection) ? [at] : []));
    const chip = (at: number) => button(this.plan.connections[at].id, () => this.choose({ kind: "connection", index: at }));
    const more = (count: number) => (count > Detail.mostListed ? ` and ${count - Detail.mostListed} more` : "");
    const load = `Its busier fibre uses ${link.load} of ${this.plan.slots} ${this.plan.channel}s.`;
    return [
      html("h3", {}, link.id),
      html("p", {}, `${this.name(link.from)} to ${this.name(link.to)}, ${Detail.distance(link.km)}. ${load}`),
      ...Detail.notes([...link.details, ...this.ofEnds(link)]),
      html("h4", {}, `A cut would lose ${link.lost.length}; ${link.survived} would survive on a backup`),
      html("p", {}, link.lost.slice(0, Detail.mostListed).join(", ") + more(link.lost.length)),
      ...Detail.notes(this.headed(link.lostDetails)),
      html("h4", {}, `It carries ${carried.length}`),
      html("p", { class: "chips" }, ...carried.slice(0, Detail.mostListed).map(chip), more(carried.length)),
    ];
  }
}
