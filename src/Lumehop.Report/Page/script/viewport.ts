/** Zoom and pan for an SVG, by wheel, drag, buttons and keys. */
class Viewport {
  private static readonly arrowSteps: Record<string, number[]> = {
    ArrowLeft: [-40, 0],
    ArrowRight: [40, 0],
    ArrowUp: [0, -40],
    ArrowDown: [0, 40],
  };
  private x = 0;
  private y = 0;
  private zoom = 1;
  /** Whether the pointer has moved since it went down. The click that ends a drag selects nothing. */
  dragged = false;

  constructor(private element: SVGSVGElement, private width: number, private height: number, private onChange: () => void) {
    element.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(element.getScreenCTM()?.inverse());
      this.zoomBy(event.deltaY < 0 ? 1.25 : 0.8, pointer);
    }, { passive: false });
    element.addEventListener("pointerdown", () => (this.dragged = false));
    element.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || (!this.dragged && Math.hypot(event.movementX, event.movementY) < 2)) return;
      this.dragged = true;
      this.panBy(-event.movementX, -event.movementY);
    });
    element.addEventListener("keydown", (event) => {
      const step = Viewport.arrowSteps[event.key];
      if (!step) return;
      event.preventDefault();
      this.panBy(step[0], step[1]);
    });
    new ResizeObserver(onChange).observe(element);
  }

  /** Map units in one pixel. */
  get unit(): number {
    const box = this.element.getBoundingClientRect();
    return Math.max(this.width / Math.max(box.width, 1), this.height / Math.max(box.height, 1)) / this.zoom;
  }

  zoomBy(factor: number, centre = { x: this.x + this.width / this.zoom / 2, y: this.y + this.height / this.zoom / 2 }): void {
    const zoom = Math.min(200, Math.max(1, this.zoom * factor));
    this.x = centre.x - ((centre.x - this.x) * this.zoom) / zoom;
    this.y = centre.y - ((centre.y - this.y) * this.zoom) / zoom;
    this.zoom = zoom;
    this.show();
    this.onChange();
  }

  reset(): void {
    [this.x, this.y, this.zoom] = [0, 0, 1];
    this.show();
    this.onChange();
  }

  private panBy(right: number, down: number): void {
    this.x += right * this.unit;
    this.y += down * this.unit;
    this.show();
  }

  private show(): void {
    this.element.setAttribute("viewBox", `${this.x} ${this.y} ${this.width / this.zoom} ${this.height / this.zoom}`);
  }
}
