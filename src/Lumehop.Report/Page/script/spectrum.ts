interface Block {
  row: number;
  first: number;
  width: number;
  connection: number;
  isBackup: boolean;
}

/** Fibre against channel. It is a canvas, as a large plan has hundreds of thousands of blocks. */
class Spectrum {
  private static readonly axisHeight = 20;
  private canvas = byId<HTMLCanvasElement>("spectrum");
  private rows: { link: number; name: string }[] = [];
  private blocks: Block[] = [];
  private choice: Choice = null;
  private rowHeight: number;
  private left = 0;
  private slotWidth = 1;

  constructor(private plan: PlanData, choose: Choose) {
    const rowOf = new Map<number, number>();
    const arrow = plan.duplex ? "–" : "→";
    plan.links.map((link, index) => ({ link, index })).sort((a, b) => b.link.load - a.link.load).forEach(({ link, index }) => {
      for (const [from, to] of plan.duplex ? [[link.from, link.to]] : [[link.from, link.to], [link.to, link.from]]) {
        rowOf.set(2 * index + Number(from !== link.from), this.rows.length);
        this.rows.push({ link: index, name: `${plan.nodes[from].name} ${arrow} ${plan.nodes[to].name}` });
      }
    });
    plan.connections.forEach((connection, index) => {
      for (const lightpath of lightpathsOf(connection)) {
        const isBackup = connection.backup.includes(lightpath);
        lightpath.links.forEach((link, hop) => {
          const row = rowOf.get(2 * link + Number(!plan.duplex && lightpath.nodes[hop] !== plan.links[link].from))!;
          this.blocks.push({ row, first: lightpath.first, width: lightpath.width, connection: index, isBackup });
        });
      }
    });
    this.rowHeight = Math.min(14, 16000 / Math.max(1, this.rows.length));
    this.canvas.addEventListener("click", (event) => choose(this.at(event)));
    this.canvas.addEventListener("mousemove", (event) => {
      const under = this.at(event);
      this.canvas.title = under === null ? "" : (under.kind === "link" ? plan.links : plan.connections)[under.index].id;
    });
    new ResizeObserver(() => this.draw()).observe(this.canvas.parentElement!);
  }

  show(choice: Choice): void {
    this.choice = choice;
    this.canvas.dataset.chosen = choice?.kind === "connection" ? this.plan.connections[choice.index].id : "";
    this.draw();
    const row = this.firstChosenRow();
    if (Number.isFinite(row)) this.canvas.parentElement!.scrollTop = (row - 2) * this.rowHeight;
  }

  /** Infinity if nothing is chosen. */
  private firstChosenRow(): number {
    const choice = this.choice;
    if (choice?.kind === "link") return this.rows.findIndex((row) => row.link === choice.index);
    return least(this.blocks.filter((block) => this.isChosen(block)).map((block) => block.row));
  }

  private isChosen(block: Block): boolean {
    return this.choice?.kind === "connection" && this.choice.index === block.connection;
  }

  private at(event: MouseEvent): Choice {
    const row = Math.floor(event.offsetY / this.rowHeight);
    const slot = 1 + Math.floor((event.offsetX - this.left) / this.slotWidth);
    const block = this.blocks.find((one) => one.row === row && one.first <= slot && slot < one.first + one.width);
    if (block) return { kind: "connection", index: block.connection };
    return this.rows[row] ? { kind: "link", index: this.rows[row].link } : null;
  }

  private draw(): void {
    const width = this.canvas.parentElement!.clientWidth;
    const height = this.rows.length * this.rowHeight;
    const pen = Spectrum.clear(this.canvas, width, height);
    this.left = this.rowHeight < 10 ? 8 : Math.min(190, 0.42 * width);
    this.slotWidth = (width - this.left - 14) / this.plan.slots;
    this.drawRows(pen);
    this.drawAxis(Spectrum.clear(byId<HTMLCanvasElement>("spectrum-axis"), width, Spectrum.axisHeight));
    const isDimmed = this.choice?.kind === "connection";
    for (const block of this.blocks) {
      const colour = this.plan.connections[block.connection].isNew ? colours.used : colours.live;
      pen.fillStyle = isDimmed ? "#c6d3e1" : colour;
      this.drawBlock(pen, block, 0);
    }
    for (const block of this.blocks.filter((one) => this.isChosen(one))) {
      pen.fillStyle = block.isBackup ? colours.backup : colours.working;
      this.drawBlock(pen, block, 1);
    }
  }

  private drawBlock(pen: CanvasRenderingContext2D, block: Block, grow: number): void {
    const gap = block.width * this.slotWidth > 3 && this.rowHeight > 4 ? 1 : 0;
    const x = this.left + (block.first - 1) * this.slotWidth - grow;
    const width = block.width * this.slotWidth - gap + 2 * grow;
    pen.fillRect(x, block.row * this.rowHeight, width, this.rowHeight - gap);
  }

  private static clear(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
    const scale = height > 8000 ? 1 : Math.min(2, window.devicePixelRatio);
    Object.assign(canvas, { width: width * scale, height: height * scale });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = canvas.getContext("2d")!;
    pen.scale(scale, scale);
    return Object.assign(pen, { font: "11px system-ui, sans-serif", textBaseline: "middle", fillStyle: colours.text });
  }

  private drawRows(pen: CanvasRenderingContext2D): void {
    this.rows.forEach((row, index) => {
      const y = index * this.rowHeight;
      const chosen = this.choice?.kind === "link" && this.choice.index === row.link;
      pen.fillStyle = chosen ? "#fbe3c4" : "#f3f5f7";
      pen.fillRect(chosen ? 0 : this.left, y, this.plan.slots * this.slotWidth + (chosen ? this.left : 0), this.rowHeight - 1);
      pen.fillStyle = colours.text;
      pen.textAlign = "right";
      if (this.rowHeight >= 10) pen.fillText(row.name, this.left - 6, y + this.rowHeight / 2, this.left - 8);
    });
  }

  private drawAxis(pen: CanvasRenderingContext2D): void {
    pen.textAlign = "center";
    const labelsThatFit = Math.max(2, (this.plan.slots * this.slotWidth) / 70);
    const slots = ticks(this.plan.slots / 12, this.plan.slots, labelsThatFit).filter(Number.isInteger);
    for (const slot of [1, ...slots])
      pen.fillText(String(slot), this.left + (slot - 0.5) * this.slotWidth, Spectrum.axisHeight / 2);
  }
}
