type Attributes = Record<string, string | number>;

type Child = Node | string;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const colours = { working: "#d55e00", backup: "#009e73", used: "#1463b8", live: "#a3adb9", site: "#e69f00" };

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

function button(text: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", onClick);
  return element;
}

/** Buttons of which one is pressed. The first is at the start. */
function toggleButtons(options: [text: string, onPress: () => void][]): HTMLButtonElement[] {
  const press = (pressed: number) => {
    buttons.forEach((one, at) => one.setAttribute("aria-pressed", String(at === pressed)));
    options[pressed][1]();
  };
  const buttons = options.map(([text], at) => button(text, () => press(at)));
  press(0);
  return buttons;
}

function swatch(colour: string, shape = ""): HTMLElement {
  const element = html("i", { class: `swatch ${shape}` });
  element.style.background = colour;
  return element;
}

/** A whole amount has no decimals, and any other has two. */
function money(value: number, currency: string): string {
  const text = format(value, 2).replace(/\.00$/, "");
  return `${text} ${currency}`.trim();
}

function countOf(count: number, noun: string): string {
  return `${format(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Lower case, with no accents. Some letters have to be listed, as Unicode does not take them apart. */
function fold(text: string): string {
  const plain: Record<string, string> = { ł: "l", ø: "o", đ: "d", ð: "d", ı: "i", ħ: "h", ß: "ss", æ: "ae", œ: "oe", þ: "th" };
  return text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/[łøđðıħßæœþ]/g, (letter) => plain[letter]);
}

/** Making a format takes far longer than using one. */
const numberFormats: Intl.NumberFormat[] = [];

function format(value: number, digits = 0): string {
  numberFormats[digits] ??= new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return numberFormats[digits].format(value);
}

function least(values: number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

function most(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

function sumOf(values: number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

function distinct<T>(values: T[]): T[] {
  return [...new Set(values)];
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
