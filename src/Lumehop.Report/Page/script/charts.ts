/** The frame of a small chart, with its two axes. */
class Plot {
  private static readonly box = { left: 40, right: 348, top: 22, bottom: 168 };
  readonly element: SVGSVGElement;

  constructor(kind: string, private xs: [number, number], private ys: [number, number], xName: string, yName: string) {
    const { left, right, bottom } = Plot.box;
    const attributes = { viewBox: "0 0 364 204", class: `chart ${kind}`, role: "img", "aria-label": `${yName} against ${xName}` };
    this.element = svg("svg", attributes);
    for (const value of ticks(ys[0], ys[1], 4)) {
      this.add("path", { d: `M${left} ${this.y(value)}H${right}`, class: "grid" });
      this.add("text", { x: left - 5, y: this.y(value) + 4, "text-anchor": "end" }, String(value));
    }
    for (const value of ticks(xs[0], xs[1], 5))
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
  const margins = plan.carriers.flatMap((carrier) => carrier.lightpaths).flatMap((lightpath) => lightpath.margin ?? []);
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
    plot.add("rect", bar, svg("title", {}, `${countOf(count, "lightpath")} ${range}`));
  }
  return plot.element;
}

/** The quality along a path, one direction at a time, so that it always runs from the transmitter on the left. */
function qualityFigure(index: PlanIndex, path: EndToEnd, colour: string): Element[] {
  const { figure, duplex } = index.plan;
  if (figure === null || path.legs.every((leg) => leg.values.length === 0)) return [];
  const [chart, caption] = [html("div"), html("figcaption")];
  const option = (way: EndToEnd): [string, () => void] => {
    const [from, to] = [index.name(way.from), index.name(way.to)];
    return [`${from} → ${to}`, () => {
      chart.replaceChildren(qualityProfile(index, way, colour));
      const worse = duplex ? " The margins listed are those of the worse direction." : "";
      caption.textContent = `${figure.split(",")[0]} from ${from} to ${to}, at each node. The dashed line is the limit.${worse}`;
    }];
  };
  const buttons = toggleButtons((duplex ? [path, path.reversed()] : [path]).map(option));
  return [html("figure", { class: "quality" }, duplex ? html("div", { class: "tools" }, ...buttons) : "", chart, caption)];
}

/** The signal starts afresh at each regenerator and hub. */
function qualityProfile(index: PlanIndex, path: EndToEnd, colour: string): Element {
  const figures = path.legs.flatMap((leg) => [...leg.values, ...leg.back, leg.limit ?? []].flat());
  const pad = 0.12 * Math.max(1, most(figures) - least(figures));
  const [low, high] = [least(figures) - pad, most(figures) + pad];
  const length = sumOf(path.legs.flatMap((leg) => leg.hopKm));
  const plot = new Plot("profile", [0, length], [low, high], `km from ${index.name(path.from)}`, index.plan.figure!);
  let km = 0;
  path.legs.forEach((leg, at) => {
    const start = plot.x(km);
    const hopEnds = leg.hopKm.map((hop) => plot.x((km += hop)));
    const points = leg.values.map((value, hop) => ({ x: hopEnds[hop], y: plot.y(value), node: leg.nodes[hop + 1], value }));
    if (at > 0) {
      plot.add("path", { d: `M${start} ${plot.y(low)}V${plot.y(high)}`, class: "reset" });
      plot.add("text", { x: start + 3, y: plot.y(high) + 9 }, leg.carrier === path.legs[at - 1].carrier ? "3R" : "Hub");
    }
    if (leg.limit !== null) plot.add("path", { d: `M${start} ${plot.y(leg.limit)}H${plot.x(km)}`, class: "limit" });
    plot.add("polyline", { points: points.map((point) => `${point.x},${point.y}`).join(" "), stroke: colour, class: "curve" });
    for (const { x, y, node, value } of points) {
      const dot = { cx: x, cy: y, r: index.plan.map.nodes[node].isHut ? 2 : 3.5, fill: colour, "data-value": value };
      plot.add("circle", dot, svg("title", {}, `${index.name(node)}: ${format(value, 2)}`));
    }
  });
  return plot.element;
}
