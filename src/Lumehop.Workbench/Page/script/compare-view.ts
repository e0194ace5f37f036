/** Any two scenarios side by side, and the work that leads from one to the other. */
class WbCompareView implements WbView {
  private static readonly figures: [key: string, label: string][] = [
    ["served", "Services served"],
    ["blocked", "Services blocked"],
    ["wavelengths", "Highest wavelength"],
    ["regenerators", "Regenerators"],
    ["sites", "Sites with regenerators or a hub"],
  ];
  private choice = html("div", { class: "tools pick" });
  private result = html("div");
  private pair: string[] = [];
  readonly element = html("div", { class: "compare" }, this.choice, this.result);

  constructor(private app: WbApp) {}

  async show(scenario: WbScenario): Promise<void> {
    const planned = this.app.scenarios.filter((one) => one.plan?.isCurrent);
    if (planned.length < 2)
      return this.result.replaceChildren(
        WbParts.empty("Nothing to compare yet", "It takes two scenarios with a current plan. Try What if."),
      );
    const ids = planned.map((one) => one.id);
    if (this.pair.length === 0 || !this.pair.every((id) => ids.includes(id))) {
      const after = ids.includes(scenario.id) ? scenario.id : ids.at(-1)!;
      const other = ids.filter((id) => id !== after).at(-1)!;
      const basis = ids.find((id) => id === scenario.basedOn && id !== after);
      this.pair = basis ? [basis, after] : ids.filter((id) => id === after || id === other);
    }
    const selects = ["From", "To"].map((label, side) => {
      const field = WbParts.field({ name: label, label, value: this.pair[side], choices: planned.map(({ id, name }) => [id, name]) });
      field.addEventListener("change", (event) => {
        this.pair[side] = (event.target as HTMLSelectElement).value;
        void this.app.attempt(() => this.compare());
      });
      return field;
    });
    this.choice.replaceChildren(...selects);
    await this.compare();
  }

  private async compare(): Promise<void> {
    const [before, after] = this.pair.map((id) => this.app.scenarios.find((one) => one.id === id)!);
    const difference = await this.app.api.get<WbComparison>(WbApi.path(before.id, "comparisons", after.id));
    if (before.id !== this.pair[0] || after.id !== this.pair[1]) return;
    const card = (title: string, ...content: Child[]) => html("section", { class: "card" }, html("h2", {}, title), ...content);
    this.result.replaceChildren(
      html(
        "div",
        { class: "two" },
        card(
          "Side by side",
          this.sideBySide(before, after, difference),
          ...difference.notes.map((note) => html("p", { class: "hint" }, note)),
        ),
        card("Getting from one to the other", ...this.change(before, after, difference)),
      ),
      html(
        "div",
        { class: "two" },
        card("What to buy for the change", WbCompareView.purchases(difference)),
        card("Paths that change", WbCompareView.paths(difference)),
      ),
    );
  }

  private sideBySide(before: WbScenario, after: WbScenario, { summary }: WbComparison): HTMLElement {
    const signed = (value: number) =>
      value === 0 ? "same" : `${value > 0 ? "+" : "−"}${format(Math.abs(value), Number.isInteger(value) ? 0 : 2)}`;
    const [old, now] = [before.plan!, after.plan!];

    // Each plan of a live network pays only for what it adds, so those amounts cannot be subtracted.
    const isComparable = old.currency === now.currency && !before.options.existing && !after.options.existing;
    const spend = ({ plan, options }: WbScenario) =>
      html(
        "span",
        {},
        html("b", {}, money(plan!.purchaseCost, plan!.currency)),
        options.existing ? html("small", {}, "on top of its live network") : "",
        plan!.blocked > 0 ? html("small", { class: "bad" }, "with services blocked") : "",
      );
    const rows = WbCompareView.figures.flatMap(([key, label]) => {
      const figure = summary[key];
      const name = key === "wavelengths" && now.isCoherent ? "Highest slot" : label;
      const isAlike = key !== "wavelengths" || old.isCoherent === now.isCoherent;
      return figure && isAlike ? [[name, format(figure.old), format(figure.new), signed(figure.change)]] : [];
    });
    const first = ["To spend", spend(before), spend(after), isComparable ? signed(now.purchaseCost - old.purchaseCost) : ""];
    return WbParts.table(["", before.name, after.name, "Change"], [first, ...rows], 1);
  }

  private change(before: WbScenario, after: WbScenario, difference: WbComparison): Child[] {
    const { added, removed, moved, unchanged, changeCost, currency } = difference;
    const order = (text: string, name: string) =>
      button(text, () => this.app.attempt(() => this.app.api.download(WbApi.path(before.id, "comparisons", after.id, name), name)));
    const lists: [string, string[]][] = [
      ["Newly served", difference.newlyServed],
      ["Newly blocked", difference.newlyBlocked],
      ["Withdrawn", difference.requestsRemoved],
      ["Spans added", difference.linksAdded],
      ["Spans removed", difference.linksRemoved],
    ];
    const some = (ids: string[]) => ids.slice(0, 12).join(", ") + (ids.length > 12 ? ` and ${format(ids.length - 12)} more` : "");
    const counts = Object.entries({ added, removed, moved, unchanged }).map(([kind, list]) => `${format(list.length)} ${kind}`);
    const paths = counts.join(", ");
    const facts = [["Paths", paths], ...lists.filter(([, ids]) => ids.length > 0).map(([name, ids]) => [name, some(ids)])];
    return [
      html(
        "div",
        { class: "spend" },
        html("b", {}, money(changeCost, currency)),
        `to buy if ${before.name} is built, after what it frees or has in stock`,
      ),
      html("dl", {}, ...facts.flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, text)])),
      html(
        "div",
        { class: "tools" },
        order("Work order, to print", "work-order.html"),
        order("Work order, as a workbook", "work-order.xlsx"),
      ),
    ];
  }

  private static purchases({ purchases, currency }: WbComparison): HTMLElement {
    const rows = purchases.map(({ site, part, mode, quantity, unitPrice }) => [
      site,
      `${part} ${mode ?? ""}`,
      format(quantity),
      money(quantity * unitPrice, currency),
    ]);
    return rows.length > 0 ? WbParts.table(["Site", "Part", "Quantity", "Total"], rows, 2) : html("p", { class: "hint" }, "Nothing.");
  }

  private static paths({ added, removed, moved }: WbComparison): HTMLElement {
    const row =
      (change: string) =>
      ({ id, role, from, to, changed }: WbPathChange) => [
        role === "working" ? id : `${id}, backup`,
        `${from}–${to}`,
        changed ? `other ${changed.join(", ")}` : change,
      ];
    const rows = [...added.map(row("added")), ...removed.map(row("removed")), ...moved.map(row("moved"))];
    return rows.length > 0 ? WbParts.table(["Path", "Ends", "Change"], rows) : html("p", { class: "hint" }, "None.");
  }
}
