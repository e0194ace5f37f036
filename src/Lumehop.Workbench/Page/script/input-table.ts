/** One of the user's tables, to edit in place. Each error stands under its row. */
class WbInputTable {
  private static readonly pageRows = 50;
  private search = html("input", { type: "search", placeholder: "Filter", "aria-label": "Filter the rows" });
  private frame = html("div", { class: "scroll" });
  private foot = html("div", { class: "tools" });
  private table!: WbTable;
  private faults: WbError[] = [];
  /** The rows that the map has chosen. */
  private only: number[] | null = null;
  private page = 0;
  private drawn = "";
  readonly element: HTMLElement;

  constructor(
    private app: WbApp,
    private edits: () => WbNetworkEdits,
    addRow: (() => void) | null,
  ) {
    const add = addRow ? button("Add a row…", addRow) : "";
    this.element = html("div", { class: "editor" }, html("div", { class: "tools" }, this.search, add), this.frame, this.foot);
    this.search.addEventListener("input", () => this.showOnly(null));
  }

  show(table: WbTable, errors: WbError[]): void {
    if (table.rows.length !== this.table?.rows.length) this.only = null;
    [this.table, this.faults] = [table, errors.filter((error) => error.file === table.file)];
    this.draw();
  }

  /** Where the command line would take a file of headings, the table has a list under each. */
  static wordsOf({ cause, cure }: WbError): string {
    return `${cause} ${cure.includes("--columns") ? "Say what each heading means, in the list under it." : cure}`;
  }

  showOnly(rows: number[] | null): void {
    [this.only, this.page] = [rows, 0];
    this.draw();
  }

  /** Brings a line of the file into view. */
  reveal(line: number | null): void {
    const row = this.table.rows.findIndex((one) => one.line === line);
    [this.search.value, this.only, this.page] = ["", null, Math.floor(Math.max(0, row) / WbInputTable.pageRows)];
    this.draw();
    this.element.scrollIntoView({ block: "nearest" });
    this.frame.querySelector<HTMLElement>(row < 0 ? "select" : `input[data-row="${row}"]`)?.focus();
  }

  private draw(): void {
    const words = fold(this.search.value).split(/\s+/);
    const matches = (row: number) => words.every((word) => fold(this.table.rows[row].cells.join(" ")).includes(word));
    const matching = this.only ?? [...this.table.rows.keys()].filter(matches);
    this.page = Math.min(this.page, Math.max(0, Math.ceil(matching.length / WbInputTable.pageRows) - 1));
    const rows = matching.slice(this.page * WbInputTable.pageRows, (this.page + 1) * WbInputTable.pageRows);
    const layout = JSON.stringify([this.table.headings, rows, this.faults.map(({ line, cause }) => [line, cause])]);
    if (layout !== this.drawn) this.rebuild(rows);
    this.drawn = layout;

    // The cells are filled in place, so that saving one does not disturb the typing in the next.
    for (const input of this.frame.querySelectorAll("input")) {
      const isTyping = input === document.activeElement && input.value !== input.defaultValue;
      if (!isTyping)
        input.value = input.defaultValue = this.table.rows[Number(input.dataset.row)].cells[Number(input.dataset.column)] ?? "";
    }
    for (const cell of this.frame.querySelectorAll<HTMLElement>("[data-line-of]"))
      cell.textContent = String(this.table.rows[Number(cell.dataset.lineOf)].line);
    this.drawFoot(matching.length, rows.length);
  }

  private rebuild(rows: number[]): void {
    const focused = this.frame.contains(document.activeElement) ? (document.activeElement as HTMLElement).dataset : {};
    const isFixed = this.table.columns.length === 0;
    const head = html(
      "tr",
      {},
      html("th", { class: "number" }, isFixed ? "" : "Row"),
      ...this.table.headings.map((_, at) => this.heading(at)),
    );
    head.append(html("th"));
    const body = [...this.faultRows(this.table.headerLine), ...rows.flatMap((row) => this.row(row, isFixed))];
    this.frame.replaceChildren(html("table", { "data-table": this.table.name }, html("thead", {}, head), html("tbody", {}, ...body)));
    this.frame.querySelector<HTMLElement>(`input[data-row="${focused.row}"][data-column="${focused.column}"]`)?.focus();
  }

  private heading(column: number): HTMLElement {
    const { text, means } = this.table.headings[column];
    if (this.table.columns.length === 0 || text === "") return html("th", { scope: "col" }, text);
    const lacksColumn = this.table.required.some((name) => !this.table.headings.some((heading) => heading.means === name));
    const choices: [string, string][] = [
      ["", means === null ? "not read" : "as Lumehop reads it"],
      ...this.table.columns.map((name): [string, string] => [name, `read as ${name}`]),
      ["keep", "keep for reports"],
      ["ignore", "ignore"],
    ];
    const style = means !== null ? "" : lacksColumn ? "unknown needed" : "unknown";
    const select = WbParts.select(choices, means ?? "", { "aria-label": `What ${text} means`, class: style });
    select.addEventListener("change", () =>
      this.app.attempt(() => this.app.change("POST", this.app.path("headings"), { heading: text, means: select.value || null })),
    );
    return html("th", { scope: "col" }, html("span", {}, text), select);
  }

  private row(row: number, isFixed: boolean): HTMLElement[] {
    const { line, cells } = this.table.rows[row];
    const faults = this.faultRows(line);
    const cellOf = (column: number) =>
      html("td", {}, isFixed && column === 0 ? cells[0] : this.input(row, column, isFixed ? cells[0] : null));

    // A removal moves the rows after it, so it waits for the table to be up to date.
    const remove = () => this.app.pendingChanges > 0 || this.app.attempt(() => this.edits().removeRow(this.table, row));
    const last = isFixed ? "" : button("×", remove, { class: "quiet", "aria-label": `Remove row ${line}` });
    const number = html("td", isFixed ? {} : { class: "number hint", "data-line-of": row });
    const columns = this.table.headings.map((_, column) => cellOf(column));
    return [html("tr", { class: faults.length > 0 ? "faulty" : "" }, number, ...columns, html("td", {}, last)), ...faults];
  }

  private input(row: number, column: number, label: string | null): HTMLInputElement {
    const name = label ?? `${this.table.headings[column].text}, row ${this.table.rows[row].line}`;
    const size = Math.min(28, Math.max(5, most(this.table.rows.slice(0, 200).map((one) => one.cells[column]?.length ?? 0)) + 1));
    const input = html("input", { "aria-label": name, "data-row": row, "data-column": column, size, spellcheck: "false" });
    input.addEventListener("change", () => {
      if (input.value === input.defaultValue) return;
      const text = (input.defaultValue = input.value);
      void this.app.attempt(() => this.edits().setCell(this.table, row, column, text));
    });
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") input.value = input.defaultValue;
      const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
      const ofColumn = [...this.frame.querySelectorAll<HTMLElement>(`input[data-column="${column}"]`)];
      if (step) ofColumn[ofColumn.indexOf(input) + step]?.focus();
    });
    return input;
  }

  private faultRows(line: number): HTMLElement[] {
    return this.faults
      .filter((fault) => fault.line === line)
      .map((fault) =>
        html(
          "tr",
          { class: "fault" },
          html("td"),
          html("td", { colspan: this.table.headings.length + 1 }, html("p", {}, WbInputTable.wordsOf(fault))),
        ),
      );
  }

  private drawFoot(matching: number, shown: number): void {
    const first = this.page * WbInputTable.pageRows;
    const count =
      shown === matching ? countOf(matching, "row") : `Rows ${format(first + 1)}–${format(first + shown)} of ${format(matching)}`;
    const turn = (text: string, step: number, isPossible: boolean) => {
      const element = button(text, () => {
        this.page += step;
        this.draw();
      });
      element.disabled = !isPossible;
      return element;
    };
    this.foot.replaceChildren(
      html("span", { class: "hint" }, this.only ? `${count}, as chosen on the map` : count),
      this.only ? button("Show all", () => this.showOnly(null)) : "",
      ...(shown < matching ? [turn("Previous", -1, this.page > 0), turn("Next", 1, first + shown < matching)] : []),
      this.table.columns.length > 0 ? this.columnAdder() : "",
    );
  }

  private columnAdder(): Child {
    const absent = this.table.columns.filter((name) => !this.table.headings.some((heading) => heading.means === name));
    if (absent.length === 0 || this.table.rows.length === 0) return "";
    const select = WbParts.select([["", "Add a column"], ...absent.map((name): [string, string] => [name, name])], "", {
      "aria-label": "Add a column",
    });
    select.addEventListener("change", () =>
      this.app.attempt(() => this.app.edit([{ table: this.table.name, row: 0, cells: { [select.value]: "" } }])),
    );
    return select;
  }
}
