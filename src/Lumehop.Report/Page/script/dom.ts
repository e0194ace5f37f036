type Attributes = Record<string, string | number>;

type Child = Node | string;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const colours = { working: "#d55e00", backup: "#009e73", used: "#2171b5", live: "#9aa5b1", text: "#1f2933" };

function byId<T extends Element = HTMLElement>(id: string): T {
  return document.getElementById(id) as unknown as T;
}

/** Text only ever becomes a text node, so no name in a plan can turn into markup. */
function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function html<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

function svg<K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]): SVGElementTagNameMap[K] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function button(text: string, onClick: () => void): HTMLButtonElement {
  const element = html("button", { type: "button" }, text);
  element.addEventListener("click", onClick);
  return element;
}

function swatch(colour: string): HTMLElement {
  return html("i", { style: `background:${colour}` });
}

function format(value: number, digits = 0): string {
  return value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** A round step that cuts a span into about so many parts. */
function roundStep(span: number, parts: number): number {
  const rough = Math.max(span, 1e-6) / parts;
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

function ticks(low: number, high: number, parts: number): number[] {
  const step = roundStep(high - low, parts);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(10)));
}
