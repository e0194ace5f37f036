/** The dots, labels and click targets of a map's nodes. They keep their size on screen, so they are drawn again at each zoom. */
class NodeMarks {
  private static readonly hutZoom = 2.5;
  private static readonly mostMajor = 20;
  private static readonly mostNotes = 8;
  readonly element = svg("g");
  /** The distance from each node to the nearest ROADM. */
  private room: number[];
  /** The nodes that are one span away from each. */
  readonly neighbours: MapNode[][];

  constructor(private map: MapData) {
    const roadms = map.nodes.filter((node) => !node.isHut);
    const squared = (a: MapNode, b: MapNode) => (a === b ? Infinity : (a.x - b.x) ** 2 + (a.y - b.y) ** 2);
    this.room = map.nodes.map((node) => Math.sqrt(roadms.reduce((best, other) => Math.min(best, squared(node, other)), Infinity)));
    this.neighbours = map.nodes.map(() => []);
    for (const { nodes } of map.sections)
      nodes.forEach((node, at) => this.neighbours[node].push(...[nodes[at - 1], nodes[at + 1]].flatMap((next) => map.nodes[next] ?? [])));
  }

  draw(viewport: Viewport, look: MapLook, marks: MapMarks, controls: Box[], canMove: boolean): void {
    const { unit, visible } = viewport;
    const ringed = new Set(marks.nodes);
    const lit = [marks.working, marks.backup, marks.cut].flatMap((sections) => sections ?? []).map((at) => this.map.sections[at]);
    const onRoute = new Set(lit.flatMap((section) => [section?.from, section?.to]));
    const showsHuts = viewport.view.zoom >= NodeMarks.hutZoom;
    const radiusOf = this.radii(look, (visible.right - visible.left) / unit, viewport.view.zoom);
    const urgency = (index: number) => (ringed.has(index) ? 3 : onRoute.has(index) ? 2 : this.map.nodes[index].isHut ? 0 : 1);
    const size = (index: number) => look.nodes?.[index].size ?? 0;
    const rank = (index: number) => look.nodes?.[index].rank ?? this.neighbours[index].length;
    const nodes = this.map.nodes
      .map((node, index) => ({ ...node, index, radius: unit * radiusOf(index), note: look.nodes?.[index].note ?? "" }))
      .sort((a, b) => urgency(b.index) - urgency(a.index) || size(b.index) - size(a.index) || rank(b.index) - rank(a.index));
    const named = nodes.filter((node) => (showsHuts || urgency(node.index) > 0) && overlaps(visible, boxAround(node, node.radius)));
    const isNarrow = (visible.right - visible.left) / unit < 450 && named.length > 40;
    const largest = named.filter((node) => node.note !== "").sort((a, b) => size(b.index) - size(a.index));
    const noted = new Set(largest.slice(0, isNarrow ? 0 : named.length > 250 ? 3 : NodeMarks.mostNotes));
    const labels = named.map((node, order) => ({
      ...node,
      // Beside a dot, "Benton (29)" would read as a count. It is an id that tells namesakes apart.
      text: node.name.replace(/ \((\d+)\)$/, " #$1"),
      note: noted.has(node) ? node.note : "",
      radius: node.radius + (ringed.has(node.index) ? 4 * unit : 0),
      isMinor: node.isHut,
      isMajor: order < NodeMarks.mostMajor / (isNarrow ? 2 : 1) || ringed.has(node.index),
      neighbours: this.neighbours[node.index],
    }));

    const [dots, targets] = [svg("g", { class: named.length > 250 ? "crowded" : "" }), svg("g", { class: canMove ? "movable" : "" })];
    for (const { x: cx, y: cy, index, radius, isHut, name, note } of nodes) {
      dots.append(svg("circle", { cx, cy, r: radius, class: isHut ? "hut" : size(index) > 0 ? "node filled" : "node" }));
      if (ringed.has(index)) dots.append(svg("circle", { cx, cy, r: radius + 3.5 * unit, class: "ring" }));
      // A target stops short of the next node, and leaves part of the section between them to be clicked.
      const r = Math.max(radius, Math.min((isHut ? 4 : 13) * unit, 0.38 * this.room[index]));
      const target = { cx, cy, r, "data-node": name, "data-at": index, class: isHut && !showsHuts && !canMove ? "passive" : "" };
      targets.append(svg("circle", target, svg("title", {}, note ? `${name}: ${note}` : name)));
    }
    this.element.replaceChildren(dots, svg("g", {}, ...placeLabels(labels, unit, visible, controls)), targets);
  }

  /** The radius of each node, in pixels. */
  private radii(look: MapLook, widthInPixels: number, zoom: number): (node: number) => number {
    const largest = Math.max(8, most(look.nodes?.map((node) => node.size) ?? []));
    const isCrowded = this.map.nodes.length / zoom > 300;
    const dot = isCrowded ? 1.6 : widthInPixels < 500 ? 2.8 : 3.5;
    const growth = Math.min(isCrowded ? 4 : 7, widthInPixels / 110);
    return (node) => {
      const size = look.nodes?.[node].size ?? 0;
      if (this.map.nodes[node].isHut) return zoom >= NodeMarks.hutZoom ? 2.2 : 1.2;
      return size === 0 ? dot : dot + 0.5 + growth * Math.sqrt(size / largest);
    };
  }
}
