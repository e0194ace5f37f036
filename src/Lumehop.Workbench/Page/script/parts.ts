interface WbField {
  name: string;
  label: string;
  value?: string;
  hint?: string;
  isOptional?: boolean;
  /** The only values that it takes, each with its words. */
  choices?: [value: string, text: string][];
  suggestions?: string[];
}

type WbValues = Record<string, string>;

/** The small pieces that every view of the workbench is made of. */
class WbParts {
  private static lists = 0;

  static select(choices: [string, string][], value: string, attributes: Attributes = {}): HTMLSelectElement {
    const select = html("select", attributes, ...choices.map(([key, text]) => html("option", { value: key }, text)));
    select.value = value;
    return select;
  }

  static field(field: WbField): HTMLLabelElement {
    const { name, label, value = "", hint, choices, suggestions } = field;
    const control = choices
      ? WbParts.select(choices, value || choices[0][0], { name })
      : html("input", { name, value, autocomplete: "off" });
    control.required = !field.isOptional && !choices;
    const element = html("label", { class: "field" }, html("span", {}, label), control, hint ? html("small", {}, hint) : "");
    if (suggestions) {
      const id = `suggestions-${++WbParts.lists}`;
      control.setAttribute("list", id);
      element.append(html("datalist", { id }, ...suggestions.map((text) => html("option", { value: text }))));
    }
    return element;
  }

  static valuesOf(form: HTMLFormElement): WbValues {
    return Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
  }

  static placeOf({ file, line }: WbError): string {
    return line === null ? file : `${file}, row ${line}`;
  }

  static error(error: WbError): HTMLElement {
    return html("p", {}, error.file ? html("b", {}, `${WbParts.placeOf(error)}: `) : "", `${error.cause} ${error.cure}`);
  }

  static notice(tone: "bad" | "warn" | "info", content: Child[], ...actions: Child[]): HTMLElement {
    return html("div", { class: `notice ${tone}` }, html("div", {}, ...content), ...actions);
  }

  static empty(title: string, text: string, ...actions: Child[]): HTMLElement {
    return html("div", { class: "card empty" }, html("h2", {}, title), html("p", { class: "hint" }, text), html("p", {}, ...actions));
  }

  /** Columns from `firstNumber` on hold figures. */
  static table(headings: string[], rows: Child[][], firstNumber = headings.length): HTMLElement {
    const style = (column: number) => ({ class: column >= firstNumber ? "number" : "" });
    const head = html("tr", {}, ...headings.map((text, column) => html("th", { scope: "col", ...style(column) }, text)));
    const body = rows.slice(0, 2000).map((row) => html("tr", {}, ...row.map((cell, column) => html("td", style(column), cell))));
    const rest = rows.length > body.length ? html("p", { class: "hint" }, `The first ${body.length} of ${rows.length} rows.`) : "";
    return html("div", { class: "scroll", tabindex: 0 }, html("table", {}, html("thead", {}, head), html("tbody", {}, ...body)), rest);
  }

  static command(text: string): HTMLElement {
    const copy = button("Copy", () => navigator.clipboard.writeText(text).then(() => (copy.textContent = "Copied")));
    return html("div", { class: "command" }, html("code", {}, text), copy);
  }

  /** Takes files that are dropped on it, or chosen in its dialog. */
  static dropZone(text: Child[], onFiles: (files: File[]) => void): HTMLElement {
    const input = html("input", { type: "file", multiple: "", hidden: "" });
    const zone = html(
      "div",
      { class: "drop" },
      ...text,
      button("Choose files", () => input.click()),
      input,
    );
    input.addEventListener("change", () => {
      onFiles([...input.files!]);
      input.value = "";
    });
    zone.addEventListener("dragover", () => zone.classList.add("over"));
    zone.addEventListener("dragleave", () => zone.classList.remove("over"));
    zone.addEventListener("drop", () => zone.classList.remove("over"));
    return zone;
  }
}
