/** The frame of a small chart, with its two axes. */
class Plot {
  private static readonly box = { left: 46, right: 408, top: 22, bottom: 168 };
  readonly element: SVGSVGElement;

  constructor(kind: string, private xs: [number, number], private ys: [number, number], xName: string, yName: string) {
    const { left, right, bottom } = Plot.box;
    const attributes = { viewBox: "0 0 420 204", class: `chart ${kind}`, role: "img", "aria-label": `${yName} against ${xName}` };
    this.element = svg("svg", attributes);
    for (const value of ticks(ys[0], ys[1], 4)) {
      this.add("path", { d: `M${left} ${this.y(value)}H${right}`, class: "grid" });
      this.add("text", { x: left - 5, y: this.y(value) + 4, "text-anchor": "end" }, String(value));
    }
    for (const value of ticks(xs[0], xs[1], 6))
      this.add("text", { x: this.x(value), y: bottom + 15, "text-anchor": "middle" }, String(value));
    this.add("text", { x: (left + right) / 2, y: 200, "text-anchor": "middle" }, xName);
    this.add("text", { x: 2, y: 11 }, yName);
  }

  add(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]): void {
    this.element.append(svg(tag, attributes, ...children));
  }

  x(value: number): number {
    return Plot.box.left + ((value - this.xs[0]) / (this.xs[1] - this.xs[0] || 1)) * (Plot.box.right - Plot.box.left);
  }

  y(value: number): number {
    return Plot.box.bottom - ((value - this.ys[0]) / (this.ys[1] - this.ys[0] || 1)) * (Plot.box.bottom - Plot.box.top);
  }
}

function marginHistogram(plan: PlanData): Element {
  const margins = plan.connections.flatMap(lightpathsOf).flatMap((lightpath) => lightpath.margin ?? []);
  if (margins.length === 0) {
    const cause = plan.figure === null ? "The ideal model judges no signal quality." : "There is no lightpath.";
    return html("p", { class: "hint" }, cause);
  }
  const step = roundStep(Math.max(1, most(margins) - Math.min(0, least(margins))), 24);
  const counts = new Map<number, number>();
  for (const bin of margins.map((margin) => Math.floor(margin / step))) counts.set(bin, (counts.get(bin) ?? 0) + 1);
  const bins = [...counts.keys()];
  const [low, high] = [Math.min(0, least(bins)) * step, (most(bins) + 1) * step];
  const tallest = Math.max(4, most([...counts.values()]));
  const plot = new Plot("histogram", [low, high], [0, tallest], `Margin over the limit, ${plan.marginUnit}`, "Lightpaths");
  const width = plot.x(step) - plot.x(0) - 1;
  for (const [bin, count] of counts) {
    const bar = { x: plot.x(bin * step), y: plot.y(count), width, height: plot.y(0) - plot.y(count), fill: colours.used };
    const range = `from ${format(bin * step, 2)} to ${format((bin + 1) * step, 2)} ${plan.marginUnit}`;
    plot.add("rect", bar, svg("title", {}, `${count} ${range}`));
  }
  return plot.element;
}

/** The quality at each node of a chain. It starts afresh after each regenerator. */
function qualityProfile(plan: PlanData, chain: LightpathData[], colour: string): Element[] {
  const figures = chain.flatMap((lightpath) => [...lightpath.values, lightpath.limit ?? []].flat());
  if (plan.figure === null || figures.length === 0) return [];
  const pad = 0.12 * Math.max(1, most(figures) - least(figures));
  const [low, high] = [least(figures) - pad, most(figures) + pad];
  const plot = new Plot("profile", [0, kmOf(plan, chain)], [low, high], "km from the source; the dashed line is the limit", plan.figure);
  let km = 0;
  chain.forEach((lightpath, index) => {
    const start = plot.x(km);
    const hopEnds = lightpath.links.map((link) => plot.x((km += plan.links[link].km)));
    const stops = [start, ...hopEnds].map((x, at) => ({ x, node: plan.nodes[lightpath.nodes[at]] }));
    if (lightpath.isReturn) stops.reverse();
    const points = lightpath.values.map((value, hop) => ({ ...stops[hop + 1], y: plot.y(value), value }));
    if (index > 0) {
      plot.add("path", { d: `M${start} ${plot.y(low)}V${plot.y(high)}`, class: "reset" });
      plot.add("text", { x: start + 3, y: plot.y(high) + 9 }, "3R");
    }
    if (lightpath.limit !== null) plot.add("path", { d: `M${start} ${plot.y(lightpath.limit)}H${plot.x(km)}`, class: "limit" });
    if (points.length === 0) return;
    plot.add("path", { d: `M${stops[0].x} ${plot.y(high)}L${points[0].x} ${points[0].y}`, stroke: colour, class: "fresh" });
    plot.add("polyline", { points: points.map((point) => `${point.x},${point.y}`).join(" "), stroke: colour, class: "curve" });
    for (const { x, y, node, value } of points)
      plot.add("circle", { cx: x, cy: y, r: 3.5, fill: colour }, svg("title", {}, `${node.name}: ${format(value, 2)}`));
  });
  return [plot.element];
}
