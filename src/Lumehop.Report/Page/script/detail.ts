/** The panel beside the map, about the chosen connection or link. */
class Detail {
  private static readonly mostListed = 120;
  private element = byId("detail");

  constructor(private plan: PlanData, private choose: Choose) {}

  show(choice: Choice): void {
    const hint = html("p", { class: "hint" }, "Choose a connection in the table or the spectrum to see its route and quality. Choose a link on the map to see what it carries.");
    this.element.replaceChildren(...(choice === null ? [hint] : choice.kind === "link" ? this.link(choice.index) : this.connection(this.plan.connections[choice.index])));
  }

  private static distance(km: number): string {
    return km > 0 ? `${format(km)} km` : "no stated length";
  }

  private name(node: number): string {
    return this.plan.nodes[node].name;
  }

  private connection(connection: ConnectionData): Element[] {
    const shared = connection.demands.length > 1 ? ` It carries ${connection.demands.join(", ")}.` : "";
    return [
      html("h3", {}, connection.id),
      html("p", {}, `${this.name(connection.from)} to ${this.name(connection.to)}.${shared}`),
      ...this.chain("Working path", connection.working, colours.working),
      ...(connection.backup.length > 0 ? this.chain("Backup", connection.backup, colours.backup) : []),
    ];
  }

  private chain(title: string, chain: LightpathData[], colour: string): Element[] {
    const describe = (lightpath: LightpathData) => html("li", {},
      lightpath.nodes.map((node) => this.name(node)).join(" → "),
      html("small", {}, lightpath.label + (lightpath.margin === null ? "" : `; margin ${format(lightpath.margin, 2)} ${this.plan.marginUnit}`)));
    return [
      html("h4", {}, html("i", { style: `background:${colour}` }), `${title}: ${Detail.distance(kmOf(this.plan, chain))}, ${chain.length === 1 ? "no regenerator" : `regenerated ${chain.length === 2 ? "once" : `${chain.length - 1} times`}`}`),
      html("ol", {}, ...chain.map(describe)),
      ...qualityProfile(this.plan, chain, colour),
    ];
  }

  private link(index: number): Element[] {
    const link = this.plan.links[index];
    const carried = this.plan.connections.flatMap((connection, at) => (lightpathsOf(connection).some((lightpath) => lightpath.links.includes(index)) ? [at] : []));
    const more = (count: number) => (count > Detail.mostListed ? ` and ${count - Detail.mostListed} more` : "");
    return [
      html("h3", {}, link.id),
      html("p", {}, `${this.name(link.from)} to ${this.name(link.to)}, ${Detail.distance(link.km)}. Its busier fibre uses ${link.load} of ${this.plan.slots} ${this.plan.channel}s.`),
      html("h4", {}, `A cut would lose ${link.lost.length}; ${link.survived} would survive on a backup`),
      html("p", {}, link.lost.slice(0, Detail.mostListed).join(", ") + more(link.lost.length)),
      html("h4", {}, `It carries ${carried.length}`),
      html("p", { class: "chips" }, ...carried.slice(0, Detail.mostListed).map((at) => button(this.plan.connections[at].id, () => this.choose({ kind: "connection", index: at }))), more(carried.length)),
    ];
  }
}
