type Cell = string | number | null;

interface Column {
  title: string;
  /** Decimals, for a column of numbers. */
  digits?: number;
  /** "short" never wraps, and "prose" is given room. */
  wrap?: "short" | "prose";
  /** Whether it is left out when every row has nothing in it. */
  isOptional?: boolean;
  cell: (index: number) => Cell;
  /** Draws the cell in place of its text, which is then not searched. */
  draw?: (cell: Cell, index: number) => Child;
  /** Stands in place of the button that sorts. */
  heading?: HTMLElement;
}

interface TableSpec {
  key: string;
  title: string;
  /** What the rows are: the index of each, and what choosing one chooses. */
  indexes: number[];
  choiceOf: (index: number) => NonNullable<Choice>;
  columns: (Column | false)[];
  /** What a row is found by, beside its cells. */
  words: (index: number) => (string | null)[];
  tags: (index: number) => string[];
  /** The rows to bring into view for a choice of another kind. */
  related?: (choice: Choice) => (index: number) => boolean;
  note?: Child;
}

interface Row extends Findable {
  index: number;
  cells: Cell[];
}

/** A table to search, sort and choose from, a page at a time so that ten thousand rows stay quick. */
class ChoiceTable {
  private static readonly pageSize = 50;
  readonly element: HTMLElement;
  readonly rows: Row[];
  private body = html("tbody");
  private headings: HTMLTableCellElement[];
  private frame: HTMLElement;
  private pager = html("div", { class: "tools" });
  private position = html("span", { class: "hint", "aria-live": "polite" });
  private previous = button("Previous", () => this.turnTo(this.page - 1));
  private next = button("Next", () => this.turnTo(this.page + 1));
  private columns: Column[];
  private shown: Row[];
  private matches: (row: Findable) => boolean = () => true;
  private page = 0;
  private choice: Choice = null;

  constructor(private spec: TableSpec, private index: PlanIndex, private choose: Choose) {
    const isFilled = (column: Column) => !column.isOptional || spec.indexes.some((at) => column.cell(at));
    this.columns = spec.columns.filter((column) => column !== false).filter(isFilled);
    this.shown = this.rows = spec.indexes.map((at) => {
      const cells = this.columns.map((column) => column.cell(at));
      const texts = cells.filter((cell, column): cell is string => typeof cell === "string" && !this.columns[column].draw);
      return { index: at, cells, text: searchText([...texts, ...spec.words(at)]), tags: spec.tags(at) };
    });
    this.headings = this.columns.map((column, at) => this.drawHeading(column, at));
    const head = html("thead", {}, html("tr", {}, ...this.headings));
    const table = html("table", { role: "grid", class: spec.key, "aria-label": spec.title }, head, this.body);
    this.frame = html("div", { class: "frame scroll" }, table);
    this.pager.append(this.position, this.previous, this.next);
    this.element = html("section", { "data-panel": spec.key }, html("h3", {}, spec.title), spec.note ?? "", this.frame, this.pager);
    this.body.addEventListener("click", (event) => this.chooseRow(event));
    this.body.addEventListener("keydown", (event) => this.onKey(event));
    this.turnTo(0);
  }

  get count(): number {
    return this.shown.length;
  }

  /** Lets a name such as Salt_Lake_City wrap as if it had spaces. */
  private static breakable(text: string): Child[] {
    return text.split(/(?<=_)/).flatMap((part, at) => (at === 0 ? [part] : [html("wbr"), part]));
  }

  filter(matches: (row: Findable) => boolean): void {
    this.matches = matches;
    this.shown = this.rows.filter(matches);
    this.turnTo(0);
  }

  show(choice: Choice): void {
    this.choice = choice;
    const focused = [...this.body.rows].findIndex((row) => row === document.activeElement);
    const at = focused >= 0 ? -1 : this.shown.findIndex(this.wanted());
    if (at >= 0) this.page = Math.floor(at / ChoiceTable.pageSize);
    this.drawPage();
    if (focused >= 0) this.focusRow(this.body.rows[focused], true);
    else this.reveal();
  }

  /** Scrolls the table, but not the page, to what is chosen. */
  reveal(): void {
    const row = this.body.rows[this.shown.findIndex(this.wanted()) - this.page * ChoiceTable.pageSize];
    if (!row) return;
    const top = row.offsetTop - this.body.offsetTop;
    const isInView = top >= this.frame.scrollTop && row.offsetTop + row.offsetHeight <= this.frame.scrollTop + this.frame.clientHeight;
    if (!isInView) this.frame.scrollTop = top - row.offsetHeight;
  }

  /** Gives the focus to the row that had it last. */
  focus(): void {
    const row = this.body.querySelector<HTMLElement>("[tabindex='0']");
    if (row) this.focusRow(row, false);
  }

  /** Paper has no pages to turn, so it gets every row that the search leaves. */
  setPrinting(isPrinting: boolean): void {
    const part = this.count < this.rows.length ? `: the ${format(this.count)} of ${format(this.rows.length)} that match the search` : "";
    this.element.querySelector("h3")!.textContent = this.spec.title + part;
    if (isPrinting) this.drawRows(this.shown);
    else this.drawPage();
  }

  private isChosen(row: Row): boolean {
    const { kind, index } = this.spec.choiceOf(row.index);
    return this.choice?.kind === kind && this.choice.index === index;
  }

  private wanted(): (row: Row) => boolean {
    const isRelated = this.spec.related?.(this.choice);
    return (row) => this.isChosen(row) || (isRelated?.(row.index) ?? false);
  }

  private chooseRow(event: Event): void {
    const row = (event.target as Element).closest("tr");
    if (!row || event.defaultPrevented) return;
    this.focusRow(row, true);
    this.choose(this.spec.choiceOf(Number(row.dataset.index)));
  }

  private onKey(event: KeyboardEvent): void {
    const at = (event.target as HTMLTableRowElement).sectionRowIndex;
    const targets: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: this.body.rows.length - 1 };
    if (event.key === "Enter" || event.key === " ") this.chooseRow(event);
    else if (event.key in targets) this.step(this.page * ChoiceTable.pageSize + targets[event.key]);
    else return;
    event.preventDefault();
  }

  private step(position: number): void {
    if (position < 0 || position >= this.count) return;
    const page = Math.floor(position / ChoiceTable.pageSize);
    if (page !== this.page) this.turnTo(page);
    this.focusRow(this.body.rows[position % ChoiceTable.pageSize], false);
  }

  /** The table is one stop for the Tab key, at the row that was used last. */
  private focusRow(row: HTMLElement, staysPut: boolean): void {
    for (const other of this.body.rows) other.tabIndex = other === row ? 0 : -1;
    row.focus({ preventScroll: true });
    this.frame.style.scrollPadding = `${this.body.offsetTop}px 0 0`;
    if (!staysPut) row.scrollIntoView({ block: "nearest" });
  }

  private sort(column: number): void {
    const sign = this.headings[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    this.headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    this.headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const text = new Intl.Collator("en", { numeric: true });
    const isEmpty = (cell: Cell) => Number(cell === null || cell === "");
    const compare = (a: Cell, b: Cell) => (typeof a === "string" ? text.compare(a, String(b)) : Number(a) - Number(b));
    this.rows.sort(({ cells: a }, { cells: b }) => isEmpty(a[column]) - isEmpty(b[column]) || sign * compare(a[column], b[column]));
    this.filter(this.matches);
  }

  private turnTo(page: number): void {
    this.page = Math.max(0, Math.min(Math.ceil(this.count / ChoiceTable.pageSize) - 1, page));
    this.drawPage();
    this.frame.scrollTop = 0;
  }

  private drawPage(): void {
    const first = this.page * ChoiceTable.pageSize;
    const rows = this.shown.slice(first, first + ChoiceTable.pageSize);
    this.drawRows(rows);
    const range = `${format(first + 1)} to ${format(first + rows.length)} of ${format(this.count)}`;
    this.position.textContent = this.count > 0 ? range : this.rows.length > 0 ? "Nothing matches the search." : "There are none.";
    this.previous.hidden = this.next.hidden = this.count <= ChoiceTable.pageSize;
    this.previous.disabled = first === 0;
    this.next.disabled = first + rows.length >= this.count;
  }

  private drawRows(rows: Row[]): void {
    const drawn = document.createDocumentFragment();
    const stop = rows.find((row) => this.isChosen(row)) ?? rows[0];
    for (const row of rows) {
      const name = this.index.nameOf(this.spec.choiceOf(row.index));
      const state = { tabindex: row === stop ? 0 : -1, "aria-selected": String(this.isChosen(row)) };
      const cells = this.columns.map((column, at) => this.drawCell(row, row.cells[at], column));
      drawn.append(html("tr", { "data-id": name, "data-index": row.index, ...state }, ...cells));
    }
    this.body.replaceChildren(drawn);
  }

  private drawHeading(column: Column, at: number): HTMLTableCellElement {
    const content = column.heading ?? button(column.title, () => this.sort(at));
    return html("th", { scope: "col", "data-title": column.title, class: column.digits === undefined ? "" : "number" }, content);
  }

  private drawCell(row: Row, cell: Cell, column: Column): HTMLTableCellElement {
    const element = html("td", { class: column.digits === undefined ? column.wrap ?? "" : "number" });
    if (column.draw) element.append(column.draw(cell, row.index));
    else if (typeof cell === "number") element.append(format(cell, column.digits));
    else element.append(...(column.wrap === "short" ? [cell ?? ""] : ChoiceTable.breakable(cell ?? "")));
    return element;
  }
}
