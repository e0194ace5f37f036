type MapPick = { kind: "node" | "section"; index: number } | { kind: "ground"; x: number; y: number };

/** Sections, and nodes to ring, by index. */
interface MapMarks {
  working?: number[];
  backup?: number[];
  cut?: number[];
  nodes?: number[];
}

/** How to draw each section and node, in the map's order. What is left out is drawn plain. */
interface MapLook {
  sections?: { colour: string; width: number; isDotted?: boolean; casing?: string; title?: string }[];
  /** A node with a size is filled. Labels go to the largest first, and then by rank. */
  nodes?: { size: number; rank: number; note: string }[];
  legend?: { colour: string; text: string; shape?: "dot" | "block" }[];
}

/** A network to pan, zoom and pick from. All its listeners are on its own elements. */
class NetworkMap {
  private static readonly dragThreshold = 4;
  onPick: (pick: MapPick) => void = () => {};
  private element = svg("svg", { tabindex: 0, role: "img", "aria-label": "Map of the network. Arrow keys pan it, and + and − zoom." });
  private frame = html("div", { class: "map-view" }, this.element);
  private lines = svg("g");
  private routes = svg("g");
  private tethers = svg("path", { class: "tether" });
  private legend = html("div", { class: "legend" });
  private nodes: NodeMarks;
  private viewport: Viewport;
  private observer = new ResizeObserver(() => this.drawNodes());
  private marks: MapMarks = {};
  private moveHandler: ((node: number, x: number, y: number) => void) | null = null;
  private press: { x: number; y: number; node: number | null } | null = null;
  /** Whether the pointer has moved since it went down. The click that ends a drag picks nothing. */
  private isDragging = false;

  constructor(container: HTMLElement, private map: MapData, private look: MapLook = {}) {
    this.nodes = new NodeMarks(map);
    this.viewport = new Viewport(this.element, map.width, map.height, () => this.drawNodes());
    this.element.classList.toggle("geographic", map.land !== "");
    this.element.append(svg("path", { d: map.land, class: "land" }), this.lines, this.routes, this.tethers, this.nodes.element);
    this.frame.append(this.zoomButtons(), html("p", { class: "map-note" }, this.note()));
    container.append(html("div", { class: "map" }, this.frame, this.legend));
    this.element.addEventListener("click", (event) => this.pick(event));
    this.element.addEventListener("pointerdown", (event) => this.startDrag(event));
    this.element.addEventListener("pointermove", (event) => this.drag(event));
    this.element.addEventListener("pointerup", (event) => this.drop(event));
    this.element.addEventListener("pointercancel", () => this.drop(null));
    this.setLook(look);
    this.observer.observe(this.frame);
  }

  get view(): MapView {
    return this.viewport.view;
  }

  set view(view: MapView) {
    this.viewport.view = view;
  }

  /** While it is set, nodes can be dragged. It is called at the drop. */
  get onMove(): ((node: number, x: number, y: number) => void) | null {
    return this.moveHandler;
  }

  set onMove(handler: ((node: number, x: number, y: number) => void) | null) {
    this.moveHandler = handler;
    this.drawNodes();
  }

  /** Adds buttons that switch between looks, and shows the first. */
  offerLooks(looks: [name: string, look: MapLook][]): void {
    const buttons = toggleButtons(looks.map(([name, look]) => [name, () => this.setLook(look)]));
    this.frame.append(html("div", { class: "map-looks" }, ...buttons));
  }

  setLook(look: MapLook): void {
    this.look = look;
    const [casings, lines, targets] = [svg("g"), svg("g"), svg("g")];
    const thinning = this.map.sections.length > 400 ? 0.6 : 1;
    for (const [index, { path: d, name }] of this.map.sections.entries()) {
      const { colour, width, isDotted, casing, title } = look.sections?.[index] ?? { colour: "#7d8b9c", width: 2 };
      if (casing) casings.append(svg("path", { d, stroke: casing, "stroke-width": width + 7 }));
      lines.append(svg("path", { d, stroke: colour, "stroke-width": width * thinning, "stroke-dasharray": isDotted ? "1 4" : "none" }));
      targets.append(svg("path", { d, "data-section": index }, svg("title", {}, title ? `${name}: ${title}` : name)));
    }
    this.lines.replaceChildren(casings, lines, targets);
    const huts = this.map.nodes.some((node) => node.isHut) ? [html("span", {}, "Small dots: amplifier huts")] : [];
    const keys = (look.legend ?? []).map(({ colour, text, shape }) => html("span", {}, swatch(colour, shape), text));
    this.legend.replaceChildren(...keys, ...huts);
    this.legend.hidden = this.legend.childElementCount === 0;
    this.drawNodes();
  }

  highlight(marks: MapMarks): void {
    this.marks = marks;
    const kinds = (["working", "backup", "cut"] as const).filter((kind) => marks[kind]?.length);
    const pathOf = (sections: number[]) => sections.map((section) => this.map.sections[section]?.path ?? "").join("");
    this.routes.replaceChildren(...kinds.map((kind) => svg("path", { d: pathOf(marks[kind]!), class: `route ${kind}` })));
    this.drawNodes();
  }

  /** Pans and zooms, if it has to, to show what is highlighted. */
  reveal(): void {
    const { working = [], backup = [], cut = [], nodes = [] } = this.marks;
    const passed = [...working, ...backup, ...cut].flatMap((section) => this.map.sections[section].nodes);
    const points = [...nodes, ...passed].map((node) => this.map.nodes[node]);
    const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
    if (points.length > 0) this.viewport.reveal({ left: least(xs), right: most(xs), top: least(ys), bottom: most(ys) });
  }

  dispose(): void {
    this.observer.disconnect();
  }

  private note(): string {
    if (!this.map.isToScale) return "Laid out automatically: not to scale";
    const guessed = this.map.guessed ? `${countOf(this.map.guessed, "node")} without coordinates: not to scale there. ` : "";
    return `${guessed}Outlines: Natural Earth`;
  }

  private zoomButtons(): HTMLElement {
    const title = "Or hold Ctrl and turn the wheel";
    return html("div", { class: "map-zoom" },
      button("+", () => this.viewport.zoomBy(1.6), { "aria-label": "Zoom in", title }),
      button("−", () => this.viewport.zoomBy(1 / 1.6), { "aria-label": "Zoom out", title }),
      button("Whole map", () => this.viewport.reset()));
  }

  private drawNodes(): void {
    const [{ unit, visible }, frame] = [this.viewport, this.element.getBoundingClientRect()];
    const x = (pixel: number) => visible.left + (pixel - frame.left) * unit;
    const y = (pixel: number) => visible.top + (pixel - frame.top) * unit;
    const controls = [...this.frame.children].slice(1)
      .map((control) => control.getBoundingClientRect())
      .map((box) => ({ left: x(box.left), right: x(box.right), top: y(box.top), bottom: y(box.bottom) }));
    this.nodes.draw(this.viewport, this.look, this.marks, controls, this.moveHandler !== null);
  }

  private pick(event: MouseEvent): void {
    if (this.isDragging && event.detail > 0) return;
    const { at, section } = (event.target as SVGElement).dataset;
    if (at !== undefined) this.onPick({ kind: "node", index: Number(at) });
    else if (section !== undefined) this.onPick({ kind: "section", index: Number(section) });
    else this.onPick({ kind: "ground", ...this.viewport.pointOf(event) });
  }

  private startDrag(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    const at = (event.target as SVGElement).dataset.at;
    this.press = { x: event.clientX, y: event.clientY, node: this.moveHandler && at !== undefined ? Number(at) : null };
    this.isDragging = false;
  }

  private drag(event: PointerEvent): void {
    const press = this.press;
    if (press === null || event.buttons !== 1 || !event.isPrimary) return;
    const [right, down] = [event.clientX - press.x, event.clientY - press.y];
    if (!this.isDragging && Math.hypot(right, down) < NetworkMap.dragThreshold) return;
    if (!this.isDragging) this.element.setPointerCapture(event.pointerId);
    this.isDragging = true;
    [press.x, press.y] = [event.clientX, event.clientY];
    if (press.node === null) this.viewport.panBy(-right, -down);
    else this.tether(press.node, this.viewport.pointOf(event));
  }

  /** Shows where a dragged node would be, with a line to each neighbour. */
  private tether(node: number, { x, y }: MapPoint): void {
    const neighbours = this.nodes.neighbours[node];
    const radius = 6 * this.viewport.unit;
    const ring = `M${x - radius} ${y}a${radius} ${radius} 0 1 0 0 -0.001`;
    this.tethers.setAttribute("d", ring + neighbours.map((other) => `M${x} ${y}L${other.x} ${other.y}`).join(""));
  }

  private drop(event: PointerEvent | null): void {
    const press = this.press;
    this.press = null;
    if (press === null || !this.isDragging) return;
    this.tethers.removeAttribute("d");
    this.drawNodes();
    if (press.node === null || event === null) return;
    const { x, y } = this.viewport.pointOf(event);
    this.moveHandler?.(press.node, x, y);
  }
}
