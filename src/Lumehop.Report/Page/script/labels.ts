interface Label {
  text: string;
  x: number;
  y: number;
  radius: number;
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

/** Sets each label, in order, on the first side of its node where it covers nothing. One with no room is left out at this zoom. */
function placeLabels(labels: Label[], unit: number, mapWidth: number): SVGTextElement[] {
  const size = 12 * unit;
  const measure = html("canvas").getContext("2d")!;
  measure.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  const taken: Box[] = labels.map(({ x, y, radius }) => ({ left: x - radius, right: x + radius, top: y - radius, bottom: y + radius }));
  const isFree = (box: Box) => box.left >= 0 && box.right <= mapWidth && !taken.some((other) => overlaps(box, other));
  return labels.slice(0, 1500).flatMap(({ text, x, y, radius }) => {
    const width = measure.measureText(text).width * unit;
    const gap = radius + 2 * unit;
    const [right, left, above, below, level] = [x + gap, x - gap - width, y - gap - size, y + gap, y - size / 2];
    const corners = [
      [right, level], [left, level], [x - width / 2, above], [x - width / 2, below],
      [x, below], [x, above], [x - width, below], [x - width, above],
      [right, y], [right, y - size], [left, y], [left, y - size],
    ];
    const box = corners.map(([left, top]) => ({ left, top, right: left + width, bottom: top + size })).find(isFree);
    if (!box) return [];
    taken.push(box);
    return [svg("text", { x: box.left, y: box.bottom - 2 * unit, "font-size": size, "stroke-width": 3 * unit }, text)];
  });
}
