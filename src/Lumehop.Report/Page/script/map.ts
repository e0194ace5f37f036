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
      const style = { class: link.load === 0 ? "fibre idle" : "fibre", stroke: NetworkMap.ramp[step], "stroke-width": 2 + step * 0.8 };
      return [svg("path", { d: link.path, ...style }), target];
    });
    const land = svg("path", { d: plan.map.land, class: "land" });
    this.element.append(land, fill(svg("g"), {}, links.slice(0, 60000)), this.routes, this.marks);
    this.viewport = new Viewport(this.element, plan.map.width, plan.map.height, () => this.drawMarks());
    this.element.style.aspectRatio = String(Math.max(0.9, plan.map.width / plan.map.height));
    byId("zoom-in").addEventListener("click", () => this.viewport.zoomBy(1.6));
    byId("zoom-out").addEventListener("click", () => this.viewport.zoomBy(1 / 1.6));
    byId("zoom-reset").addEventListener("click", () => this.viewport.reset());
    byId("map-legend").prepend(...NetworkMap.ramp.map(NetworkMap.legendEntry));
    this.viewport.reset();
  }

  private static legendEntry(colour: string, step: number): HTMLElement {
    return html("span", {}, swatch(colour), `${25 * step}–${25 * step + 25}%${step === 3 ? " full" : ""}`);
  }

  show(choice: Choice): void {
    const connection = choice?.kind === "connection" ? this.plan.connections[choice.index] : null;
    const [working, backup] = [connection?.working ?? [], connection?.backup ?? []];
    const cut = choice?.kind === "link" ? [choice.index] : [];
    this.routes.replaceChildren(
      ...this.highlight(linksOf(backup), "protection"),
      ...this.highlight(linksOf(working), "working"),
      ...this.highlight(cut, "cut"));
    const routeNodes = [...working, ...backup].flatMap((lightpath) => lightpath.nodes);
    const cutEnds = cut.flatMap((link) => [this.plan.links[link].from, this.plan.links[link].to]);
    this.onRoute = new Set([...routeNodes, ...cutEnds]);
    this.joints = new Set([working, backup].flatMap((chain) => [...regeneratorNodesOf(chain), ...hubNodesOf(chain)]));
    this.drawMarks();
  }

  private highlight(links: number[], kind: string): SVGPathElement[] {
    if (links.length === 0) return [];
    return [svg("path", { d: links.map((link) => this.plan.links[link].path).join(""), class: `route ${kind}` })];
  }

  /** Nodes and labels keep their size on screen, so they are drawn again at each zoom. */
  private drawMarks(): void {
    const unit = this.viewport.unit;
    const largest = Math.max(1, most(this.plan.nodes.map((node) => node.regenerators)));
    const dot = this.plan.nodes.length > 300 ? 1.5 : 3;
    const growth = Math.min(9, this.element.clientWidth / 90);
    const radiusInPixels = (regenerators: number) => (regenerators === 0 ? dot : dot + 1 + growth * Math.sqrt(regenerators / largest));
    const nodes = this.plan.nodes
      .map((node, index) => ({ ...node, index, radius: unit * radiusInPixels(node.regenerators) }))
      .sort((a, b) => Number(this.onRoute.has(b.index)) - Number(this.onRoute.has(a.index)) || b.regenerators - a.regenerators);
    const circles = nodes.map((node) => this.drawNode(node, node.index, node.radius));
    const labels = nodes.map((node) => ({ ...node, text: node.regenerators > 0 ? `${node.name} (${node.regenerators})` : node.name }));
    this.marks.replaceChildren(...circles.slice(0, 60000), ...placeLabels(labels, unit, this.plan.map.width));
  }

  private drawNode(node: NodeData, index: number, radius: number): SVGCircleElement {
    const isSite = node.regenerators > 0;
    const title = svg("title", {}, isSite ? `${node.name}: ${node.regenerators} regenerators` : node.name);
    const kind = isSite ? "site" : "node";
    return svg("circle", { cx: node.x, cy: node.y, r: radius, class: this.joints.has(index) ? "site joint" : kind }, title);
  }
}
