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
  /** The far end of each line that leaves its node. A side that is clear of them is preferred. */
  neighbours: MapPoint[];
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
  const mostPlaced = Math.max(40, ((view.right - view.left) * (view.bottom - view.top)) / unit ** 2 / 4000);
  const measure = html("canvas").getContext("2d")!;
  measure.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  const dotsOf = (some: Label[]) => some.map((label) => boxAround(label, label.radius));
  const [dots, majorDots] = [dotsOf(labels), dotsOf(labels.filter((label) => label.isMajor))];
  const taken = [...controls];
  const placed: SVGTextElement[] = [];
  const clearOf = (others: Box[]) => (box: Box) => !others.some((other) => overlaps(box, other));
  // In a crowd only the outskirts have room, and naming those would hide which sites matter.
  for (const label of labels.length > 250 ? labels.filter((one) => one.isMajor) : labels) {
    if (placed.length > mostPlaced) break;
    const scale = unit * (label.isMinor ? 0.85 : 1);
    const placesFor = (text: string) => sidesOf(label, measure.measureText(text).width * scale, 13 * scale, 2 * unit)
      .filter((box) => contains(view, box))
      .filter(clearOf(taken));
    const lines = label.neighbours.flatMap((end) => pointsTowards(label, end, unit));
    for (const note of distinct([label.note && ` · ${label.note}`, ""])) {
      const places = placesFor(label.text + note);
      const free = places.filter(clearOf(dots));
      const box = free.find(clearOf(lines)) ?? free[0] ?? (label.isMajor ? places.find(clearOf(majorDots)) : undefined);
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

/** Small boxes along a line, as far as a label could reach. */
function pointsTowards(from: MapPoint, to: MapPoint, unit: number): Box[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const shares = [8, 14, 22, 32, 45, 60, 80].map((pixels) => (pixels * unit) / length).filter((share) => share < 1);
  return shares.map((share) => boxAround({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }, unit));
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
