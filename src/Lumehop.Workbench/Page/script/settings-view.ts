/** The options of 'plan' that take no file. The list comes from the server, so a new option shows up under More. */
class WbSettingsView {
  private static readonly groups: [title: string, labels: Record<string, string>][] = [
    [
      "Services",
      {
        protect: "Protection",
        unprotectable: "If there is no disjoint pair",
        "protection-style": "A backup ends in",
        groom: "Groom at hubs",
        split: "Split over several carriers",
      },
    ],
    [
      "Line",
      {
        qot: "Quality model",
        bands: "Bands",
        "margin-db": "System margin, dB",
        "max-fill": "Most fill",
        wavelengths: "Wavelengths or slots",
      },
    ],
    [
      "Search",
      {
        minimize: "Minimise",
        "time-limit": "Time limit, s",
        iterations: "Iterations",
        seed: "Seed",
        "may-move": "Live circuits that may move",
      },
    ],
  ];
  private controls = new Map<string, HTMLInputElement | HTMLSelectElement>();
  private more = html("details", {}, html("summary", {}, "More settings"));
  private others: string[] = [];
  readonly element = html("div", { class: "settings" });

  constructor(private app: WbApp) {}

  async show(scenario: WbScenario): Promise<void> {
    if (this.controls.size === 0) this.build(await this.app.api.get<WbOption[]>("options"));
    for (const [name, control] of this.controls) {
      const value = scenario.options[name] ?? "";
      if (control instanceof HTMLSelectElement) control.value = value;
      else if (control.type === "checkbox") control.checked = value !== "";
      else if (control !== document.activeElement || control.value === control.defaultValue) control.value = control.defaultValue = value;
    }
    this.more.open ||= this.others.some((name) => name in scenario.options);
  }

  private build(all: WbOption[]): void {
    const options = all.filter((option) => option.kind !== "file");
    const groups = WbSettingsView.groups.map(([title, labels]) => {
      const fields = Object.entries(labels).map(([name, label]) =>
        this.field(
          options.find((option) => option.name === name)!,
          label,
        ),
      );
      return html("section", {}, html("h3", {}, title), ...fields);
    });
    const others = options.filter((option) => !this.controls.has(option.name));
    this.others = others.map((option) => option.name);
    this.more.append(html("div", {}, ...others.map((option) => this.field(option, `--${option.name}`))));
    this.element.replaceChildren(html("div", {}, ...groups), this.more);
  }

  private field({ name, kind, help, choices }: WbOption, label: string): HTMLElement {
    const isChoice = choices.length > 0 && name !== "minimize";
    const control = isChoice
      ? WbParts.select([["", "Default"], ...choices.map((choice): [string, string] => [choice, choice])], "", { name })
      : html("input", kind === "flag" ? { name, type: "checkbox" } : { name, placeholder: "Default" });
    control.addEventListener("change", () => {
      const value = kind === "flag" ? (control as HTMLInputElement).checked && "true" : control.value.trim();
      if (control instanceof HTMLInputElement && kind !== "flag") control.defaultValue = control.value;
      void this.app.attempt(() => this.app.setOptions({ [name]: value || null }));
    });
    this.controls.set(name, control);
    return html("label", { class: `field ${kind}` }, html("span", {}, label), control, html("small", {}, help));
  }
}
