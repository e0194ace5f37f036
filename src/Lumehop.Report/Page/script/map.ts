/** The network: links coloured by load, and sites sized by their regenerators. */
class NetworkMap {
  private static readonly ramp = ["#c6dbef", "#6baed6", "#2171b5", "#08306b"];
  private element = byId<SVGSVGElement>("map");
  private routes = svg("g");
  private marks = svg("g", { class: "marks" });
  private viewport: Viewport;
  private onRoute = new Set<number>();
  private joints = new Set<number>();

  constructor(private plan: PlanData, choose: Choose) {
    const links = plan.links.flatMap((link, index) => {
      const step = Math.min(3, Math.floor((4 * link.load) / plan.slots));
      const title = svg("title", {}, `${link.id}: ${link.load} of ${plan.slots} ${plan.channel}s`);
      const target = svg("path", { d: link.path, class: "link", "data-index": index }, title);
      target.addEventListener("click", () => this.viewport.dragged || choose({ kind: "link", index }));
      return [svg("path", { d: link.path, class: link.load === 0 ? "fibre idle" : "fibre", stroke: NetworkMap.ramp[step], "stroke-width": 2 + step * 0.8 }), target];
    });
    this.element.append(svg("path", { d: plan.map.land, class: "land" }), fill(svg("g"), {}, links.slice(0, 60000)), this.routes, this.marks);
    this.viewport = new Viewport(this.element, plan.map.width, plan.map.height, () => this.drawMarks());
    this.element.style.aspectRatio = String(Math.max(0.9, plan.map.width / plan.map.height));
    byId("zoom-in").addEventListener("click", () => this.viewport.zoomBy(1.6));
    byId("zoom-out").addEventListener("click", () => this.viewport.zoomBy(1 / 1.6));
    byId("zoom-reset").addEventListener("click", () => this.viewport.reset());
    byId("map-legend").prepend(...NetworkMap.ramp.map((colour, step) => html("span", {}, html("i", { style: `background:${colour}` }), `${25 * step}–${25 * step + 25}%${step === 3 ? " full" : ""}`)));
    this.viewport.reset();
  }

  show(choice: Choice): void {
    const connection = choice?.kind === "connection" ? this.plan.connections[choice.index] : null;
    const trace = (links: number[], kind: string) => (links.length === 0 ? [] : [svg("path", { d: links.map((link) => this.plan.links[link].path).join(""), class: `route ${kind}` })]);
    const linksOf = (chain: LightpathData[] = []) => chain.flatMap((lightpath) => lightpath.links);
    this.routes.replaceChildren(...trace(linksOf(connection?.backup), "protection"), ...trace(linksOf(connection?.working), "working"), ...trace(choice?.kind === "link" ? [choice.index] : [], "cut"));
    const link = choice?.kind === "link" ? this.plan.links[choice.index] : null;
    this.onRoute = new Set(connection ? lightpathsOf(connection).flatMap((lightpath) => lightpath.nodes) : link ? [link.from, link.to] : []);
    this.joints = new Set([connection?.working ?? [], connection?.backup ?? []].flatMap((chain) => chain.slice(1).map((lightpath) => lightpath.nodes[0])));
    this.drawMarks();
  }

  /** Nodes and labels keep their size on screen, so they are drawn again at each zoom. */
  private drawMarks(): void {
    const unit = this.viewport.unit;
    const largest = Math.max(1, most(this.plan.nodes.map((node) => node.regenerators)));
    const dot = this.plan.nodes.length > 300 ? 1.5 : 3;
    const nodes = this.plan.nodes
      .map((node, index) => ({ ...node, index, radius: unit * (node.regenerators === 0 ? dot : dot + 1 + Math.min(9, this.element.clientWidth / 90) * Math.sqrt(node.regenerators / largest)) }))
      .sort((a, b) => Number(this.onRoute.has(b.index)) - Number(this.onRoute.has(a.index)) || b.regenerators - a.regenerators);
    const circles = nodes.map((node) =>
      svg("circle", { cx: node.x, cy: node.y, r: node.radius, class: this.joints.has(node.index) ? "site joint" : node.regenerators > 0 ? "site" : "node" },
        svg("title", {}, node.regenerators > 0 ? `${node.name}: ${node.regenerators} regenerators` : node.name)));
    const labels = placeLabels(nodes.map((node) => ({ ...node, text: node.regenerators > 0 ? `${node.name} (${node.regenerators})` : node.name })), unit, this.plan.map.width);
    this.marks.replaceChildren(...circles.slice(0, 60000), ...labels);
  }
}
