/** A row of tabs over panels. Each panel has its key in data-panel, and its title in a heading, which print shows. */
class PanelTabs {
  readonly element = html("div", { class: "tabs", role: "tablist" });
  onShow: () => void = () => {};
  current = 0;
  private tabs: HTMLButtonElement[];

  constructor(private panels: HTMLElement[]) {
    this.tabs = panels.map((panel, at) => {
      const title = panel.querySelector("h3")!.textContent ?? "";
      fill(panel, { role: "tabpanel", "aria-label": title }, []);
      return fill(button(title, () => this.show(at), { role: "tab", "data-tab": panel.dataset.panel! }), {}, [html("small")]);
    });
    this.element.append(...this.tabs);
    this.element.addEventListener("keydown", (event) => {
      const last = panels.length - 1;
      const targets: Record<string, number> = { ArrowLeft: this.current + last, ArrowRight: this.current + 1, Home: 0, End: last };
      if (!(event.key in targets)) return;
      event.preventDefault();
      this.show(targets[event.key] % panels.length);
      this.tabs[this.current].focus();
    });
    this.show(0);
  }

  show(shown: number): void {
    this.current = shown;
    this.panels.forEach((panel, at) => (panel.hidden = at !== shown));
    this.tabs.forEach((tab, at) => fill(tab, { "aria-selected": String(at === shown), tabindex: at === shown ? 0 : -1 }, []));
    this.onShow();
  }

  /** Shows the panel with that key, if it has it, and takes the reader there. */
  jumpTo(key: string): void {
    const at = this.panels.findIndex((panel) => panel.dataset.panel === key);
    if (at < 0) return;
    this.show(at);
    this.element.closest(".card")!.scrollIntoView({ block: "start" });
    this.tabs[at].focus({ preventScroll: true });
  }

  setCount(at: number, count: string): void {
    this.tabs[at].lastElementChild!.textContent = count;
  }
}
