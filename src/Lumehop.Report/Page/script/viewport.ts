/** The corner of the part in view, in map units, and how many times it is enlarged. */
interface MapView {
  x: number;
  y: number;
  zoom: number;
}

/** Zoom and pan for an SVG. The wheel zooms only with Ctrl or ⌘, so that it still scrolls the page. */
class Viewport {
  private static readonly mostZoom = 200;
  private static readonly arrowSteps: Record<string, number[]> = {
    ArrowLeft: [-40, 0],
    ArrowRight: [40, 0],
    ArrowUp: [0, -40],
    ArrowDown: [0, 40],
  };
  private static readonly zoomSteps: Record<string, number> = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 };
  private state: MapView = { x: 0, y: 0, zoom: 1 };

  constructor(private element: SVGSVGElement, private width: number, private height: number, private onChange: () => void) {
    element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(Math.min(1.25, Math.max(0.8, Math.exp(-event.deltaY / 100))), this.pointOf(event));
    }, { passive: false });
    element.addEventListener("keydown", (event) => {
      const [step, factor] = [Viewport.arrowSteps[event.key], Viewport.zoomSteps[event.key]];
      if ((!step && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (step) this.panBy(step[0], step[1]);
      this.zoomBy(factor ?? 1);
    });
    this.show();
  }

  get view(): MapView {
    return { ...this.state };
  }

  set view(view: MapView) {
    this.state = { ...view };
    this.show();
    this.onChange();
  }

  /** Map units in one pixel. */
  get unit(): number {
    const { width, height } = this.pixels;
    return Math.max(this.width / width, this.height / height) / this.state.zoom;
  }

  /** What is on screen. It is more than the view box where the element has another shape. */
  get visible(): Box {
    const [{ x, y }, { width, height }, half] = [this.centre, this.pixels, this.unit / 2];
    return { left: x - width * half, right: x + width * half, top: y - height * half, bottom: y + height * half };
  }

  private get pixels(): { width: number; height: number } {
    const box = this.element.getBoundingClientRect();
    return box.width > 0 && box.height > 0 ? box : { width: this.width, height: this.height };
  }

  private get centre(): MapPoint {
    const { x, y, zoom } = this.state;
    return { x: x + this.width / zoom / 2, y: y + this.height / zoom / 2 };
  }

  pointOf(event: MouseEvent): MapPoint {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.element.getScreenCTM()?.inverse());
    return { x, y };
  }

  zoomBy(factor: number, centre = this.centre): void {
    const zoom = Math.min(Viewport.mostZoom, Math.max(1, this.state.zoom * factor));
    const shrink = this.state.zoom / zoom;
    this.view = { x: centre.x - (centre.x - this.state.x) * shrink, y: centre.y - (centre.y - this.state.y) * shrink, zoom };
  }

  reset(): void {
    this.view = { x: 0, y: 0, zoom: 1 };
  }

  /** Leaves the view alone if it shows the box well. Otherwise it centres on it, and zooms as far as it has to. */
  reveal(box: Box): void {
    const [seen, unit] = [this.visible, this.unit];
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    const extent = Math.max(width, height) / unit;
    const isTiny = extent > 0 && extent < 40;
    if (!isTiny && contains(seen, box)) return;
    const toFit = 0.75 * Math.min((seen.right - seen.left) / width, (seen.bottom - seen.top) / height);
    const zoom = Math.min(Viewport.mostZoom, this.state.zoom * Math.min(toFit, isTiny ? 90 / extent : 1));
    if (zoom <= 1) return this.reset();
    this.view = { x: box.left + (width - this.width / zoom) / 2, y: box.top + (height - this.height / zoom) / 2, zoom };
  }

  /** In pixels. It does not tell of the change, so that a drag stays smooth. */
  panBy(right: number, down: number): void {
    const unit = this.unit;
    this.state.x += right * unit;
    this.state.y += down * unit;
    this.show();
  }

  private show(): void {
    const { x, y, zoom } = this.state;
    this.element.setAttribute("viewBox", `${x} ${y} ${this.width / zoom} ${this.height / zoom}`);
    this.element.classList.toggle("zoomed", zoom > 1);
  }
}
