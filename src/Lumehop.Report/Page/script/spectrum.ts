interface Block extends Slots {
  carrier: number;
}

/** Section against channel, as the rows of a table. A plan that is not duplex has a row for each direction. */
class Spectrum {
  private static readonly ground = { lit: "#eef1f5", barred: "#5b4a42", dimmed: "#b4c6db" };
  private rows: { section: number; name: string; blocks: Block[] }[] = [];
  /** The colour of each chosen carrier. */
  private chosen = new Map<number, string>();
  private plan: PlanData;

  constructor(private index: PlanIndex, private choose: Choose) {
    const plan = (this.plan = index.plan);
    const firstRow = plan.map.sections.map(({ name, from, to, isOneWay }, section) => {
      const first = this.rows.length;
      const suffix = name.slice(`${index.name(from)} – ${index.name(to)}`.length);
      const way = (start: number, end: number) => `${index.name(start)} → ${index.name(end)}${suffix}`;
      for (const text of plan.duplex || isOneWay ? [name] : [way(from, to), way(to, from)])
        this.rows.push({ section, name: text, blocks: [] });
      return first;
    });
    for (const [carrier, { lightpaths }] of plan.carriers.entries()) {
      for (const { sections, against, first, width } of lightpaths) {
        for (const section of sections)
          this.rows[firstRow[section] + Number(!plan.duplex && against.includes(section))].blocks.push({ carrier, first, width });
      }
    }
  }

  table(tables: PlanTables): TableSpec {
    const used = this.rows.map((row) => new Set(row.blocks.flatMap(Spectrum.slotsOf)).size);
    return {
      key: "spectrum",
      title: "Spectrum",
      indexes: [...this.rows.keys()].sort((a, b) => used[b] - used[a]),
      choiceOf: (row) => ({ kind: "section", index: this.rows[row].section }),
      words: (row) => tables.sectionWords(this.rows[row].section),
      tags: (row) => tables.sectionTags(this.rows[row].section),
      related: () => (row) => this.rows[row].blocks.some((block) => this.chosen.has(block.carrier)),
      note: this.legend(),
      columns: [
        { title: "Section", cell: (row) => this.rows[row].name },
        { title: "Used", digits: 0, cell: (row) => used[row] },
        { title: "", heading: this.axis(), cell: () => null, draw: (_, row) => this.strip(row) },
      ],
    };
  }

  /** To be called before its table is drawn again. */
  show(choice: Choice): void {
    const { working, backup } = this.index.pathsOf(choice);
    this.chosen.clear();
    for (const ride of backup.rides) this.chosen.set(ride.carrier, colours.backup);
    for (const ride of working.rides) this.chosen.set(ride.carrier, colours.working);
  }

  private static slotsOf({ first, width }: Slots): number[] {
    return Array.from({ length: width }, (_, at) => first + at);
  }

  private legend(): HTMLElement {
    const { channel, isGrowth, sections, slots } = this.plan;
    const keys: ([string, string] | false)[] = [
      [colours.used, isGrowth ? "New or moved" : "In use"],
      isGrowth && [colours.live, "Live"],
      [Spectrum.ground.lit, "Free"],
      sections.some((section) => sumOf(section.bands.map((band) => band.width)) < slots) && ["#fff", "Not lit"],
      sections.some((section) => section.barred.length > 0) && [Spectrum.ground.barred, "Barred"],
      [colours.working, "Chosen"],
      this.plan.services.some((service) => service.backup.length > 0) && [colours.backup, "Its backup"],
    ];
    const entries = keys.filter((key) => key !== false).map(([colour, text]) => html("span", {}, swatch(colour, "block"), text));
    return html("div", { class: "legend notes" }, html("span", {}, channel === "slot" ? "Slots of 12.5 GHz" : "Wavelengths"), ...entries);
  }

  private axis(): HTMLElement {
    const slots = this.plan.slots;
    const marked = distinct([1, ...ticks(slots / 12, slots, 8).filter((slot) => Number.isInteger(slot) && slot > 0)]);
    return html("span", { class: "axis" }, ...marked.map((slot) => {
      const tick = html("span", {}, String(slot));
      tick.style.left = `${(100 * (slot - 0.5)) / slots}%`;
      return tick;
    }));
  }

  private colourOf(carrier: number): string {
    if (this.chosen.size > 0) return this.chosen.get(carrier) ?? Spectrum.ground.dimmed;
    return this.plan.carriers[carrier].status === "live" ? colours.live : colours.used;
  }

  /** One path for each colour, as a large plan has hundreds of thousands of blocks. */
  private strip(row: number): SVGSVGElement {
    const { section, blocks, name } = this.rows[row];
    const slots = this.plan.slots;
    const paths = new Map<string, string>();
    const add = (colour: string, { first, width }: Slots, gap = 0) =>
      paths.set(colour, `${paths.get(colour) ?? ""}M${first - 1} 0h${width - gap}v1H${first - 1}z`);
    for (const band of this.plan.sections[section].bands) add(Spectrum.ground.lit, band);
    for (const range of this.plan.sections[section].barred) add(Spectrum.ground.barred, range);
    for (const block of blocks) add(this.colourOf(block.carrier), block, Math.min(block.width / 5, slots / 700));
    const title = svg("title");
    const frame = { viewBox: `0 0 ${slots} 1`, preserveAspectRatio: "none", role: "img", "aria-label": `The spectrum of ${name}` };
    const strip = svg("svg", frame, title, ...[...paths].map(([colour, d]) => svg("path", { d, fill: colour })));
    const carrierAt = (event: MouseEvent) => {
      const box = strip.getBoundingClientRect();
      const slot = 1 + Math.floor((slots * (event.clientX - box.left)) / box.width);
      return blocks.find((block) => block.first <= slot && slot < block.first + block.width)?.carrier;
    };
    strip.addEventListener("mousemove", (event) => {
      const carrier = carrierAt(event);
      title.textContent = carrier === undefined ? "" : this.index.carrierName(carrier);
    });
    strip.addEventListener("click", (event) => {
      const carrier = carrierAt(event);
      if (carrier === undefined) return;
      event.preventDefault();
      strip.closest("tr")!.focus({ preventScroll: true });
      this.choose({ kind: "carrier", index: carrier });
    });
    return strip;
  }
}
