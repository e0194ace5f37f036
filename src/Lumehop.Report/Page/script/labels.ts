interface MapPoint {
  x: number;
  y: number;
}

interface Label extends MapPoint {
  text: string;
  /** Follows the name, in another colour. */
  note: string;
  radius: number;
  isMinor: boolean;
  /** Whether it may cover a lesser node's dot rather than be left out. */
  isMajor: boolean;
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function contains(outer: Box, inner: Box): boolean {
  return outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top && inner.bottom <= outer.bottom;
}

function boxAround({ x, y }: MapPoint, radius: number): Box {
  return { left: x - radius, right: x + radius, top: y - radius, bottom: y + radius };
}

/** Sets each label, in order, on the first side of its node where it covers nothing. One with no room is left out at this zoom. */
function placeLabels(labels: Label[], unit: number, view: Box, controls: Box[]): SVGTextElement[] {
  const [mostTried, mostPlaced] = [1200, ((view.right - view.left) * (view.bottom - view.top)) / unit ** 2 / 5000];
  const measure = html("canvas").getContext("2d")!;
  measure.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  const dotsOf = (some: Label[]) => some.map((label) => boxAround(label, label.radius));
  const [dots, majorDots] = [dotsOf(labels), dotsOf(labels.filter((label) => label.isMajor))];
  const taken = [...controls];
  const placed: SVGTextElement[] = [];
  const clearOf = (others: Box[]) => (box: Box) => !others.some((other) => overlaps(box, other));
  for (const label of labels.slice(0, mostTried)) {
    if (placed.length > mostPlaced) break;
    const scale = unit * (label.isMinor ? 0.85 : 1);
    const placesFor = (text: string) => sidesOf(label, measure.measureText(text).width * scale, 13 * scale, 2 * unit)
      .filter((box) => contains(view, box))
      .filter(clearOf(taken));
    for (const note of distinct([label.note && ` · ${label.note}`, ""])) {
      const places = placesFor(label.text + note);
      const box = places.find(clearOf(dots)) ?? (label.isMajor ? places.find(clearOf(majorDots)) : undefined);
      if (!box) continue;
      taken.push({ ...box, left: box.left - 3 * unit, right: box.right + 3 * unit });
      // Browsers lay out very small fonts badly, so the text is scaled instead.
      const look = { transform: `translate(${box.left} ${box.bottom}) scale(${scale})`, y: -2.5, "font-size": 12, "stroke-width": 3 };
      placed.push(svg("text", { ...look, class: label.isMinor ? "minor" : "" }, label.text, svg("tspan", {}, note)));
      break;
    }
  }
  return placed;
}

function sidesOf({ x, y, radius }: Label, width: number, height: number, space: number): Box[] {
  const gap = radius + space;
  const [right, left, above, below, level] = [x + gap, x - gap - width, y - gap - height, y + gap, y - height / 2];
  const corners = [
    [right, level], [left, level], [x - width / 2, above], [x - width / 2, below],
    [x, below], [x, above], [x - width, below], [x - width, above],
    [right, y], [right, y - height], [left, y], [left, y - height],
  ];
  return corners.map(([left, top]) => ({ left, top, right: left + width, bottom: top + height }));
}
