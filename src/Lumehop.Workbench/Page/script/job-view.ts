/** A running job: its best plan so far against the bound, and the buttons that end it. */
class WbJobView {
  private static readonly size = { width: 320, height: 72 };
  private activity = html("b");
  private figures = html("p");
  private chart = svg("svg", { viewBox: "0 0 320 72", role: "img", "aria-label": "The best plan over time, above its bound" });
  private id = "";
  readonly element: HTMLElement;

  constructor(app: WbApp) {
    const stop = button("Stop and keep the best", () => app.attempt(() => app.api.post(`jobs/${this.id}/stop`)), { class: "primary" });
    const cancel = button("Cancel", () => app.attempt(() => app.api.send("DELETE", `jobs/${this.id}`)));
    const words = html("div", {}, html("p", {}, html("i", { class: "spinner" }), this.activity), this.figures);
    this.element = html(
      "section",
      { class: "card job", "aria-label": "Progress" },
      words,
      this.chart,
      html("div", { class: "actions" }, cancel, stop),
    );
  }

  show(job: WbJob): void {
    this.id = job.id;
    this.activity.textContent =
      job.status === "queued" ? "Waiting for another scenario's job" : `${job.activity} · ${format(job.seconds)} s`;
    this.figures.replaceChildren(...WbJobView.describe(job));
    this.chart.replaceChildren(...WbJobView.plot(job));
  }

  private static describe({ progress, objective, kind }: WbJob): Child[] {
    const last = progress.at(-1);
    if (!last) return [html("span", { class: "hint" }, kind === "roadmap" ? "The years are planned in turn." : "No plan yet.")];
    const figure = (value: number) => format(value, Number.isInteger(value) || value > 1000 ? 0 : 2);
    const gap = last.bound && last.blocked === 0 ? `, gap ${format(Math.max(0, (100 * (last.best - last.bound)) / last.bound), 1)}%` : "";
    const bound = last.bound === null ? "" : ` · bound ${figure(last.bound)}${gap}`;
    const blocked = last.blocked > 0 ? html("span", { class: "badge bad" }, `${format(last.blocked)} blocked`) : "";
    const basis = `${objective === "cost" ? "Cost includes spectrum, which is not bought. " : ""}Not checked yet.`;
    return [`Best so far: ${objective} `, html("b", {}, figure(last.best)), `${bound} `, blocked, html("small", {}, basis)];
  }

  /** Only the points since the blocking last changed are comparable. */
  private static plot({ progress, seconds }: WbJob): SVGElement[] {
    const last = progress.at(-1);
    if (!last) return [];
    let first = progress.length - 1;
    while (first > 0 && progress[first - 1].blocked === last.blocked) first--;
    const points = progress.slice(first);
    const values = [...points.map((point) => point.best), last.bound ?? last.best];
    const [low, high, { width, height }] = [least(values), most(values), WbJobView.size];
    const x = (time: number) => ((width - 44) * (time - points[0].seconds)) / Math.max(seconds - points[0].seconds, 0.1);
    const y = (value: number) => height - 8 - ((height - 16) * (value - low)) / Math.max(high - low, 1e-9);
    const steps = points.map((point) => `H${x(point.seconds)}V${y(point.best)}`).join("");
    const label = (text: string, at: number) => svg("text", { x: width - 40, y: at + 4 }, text);
    const best = [
      svg("path", { d: `M0 ${y(points[0].best)}${steps}H${x(seconds)}`, class: "best" }),
      label("best", Math.min(y(last.best), height - 21)),
    ];
    if (last.bound === null) return best;
    return [svg("path", { d: `M0 ${y(last.bound)}H${x(seconds)}`, class: "bound" }), label("bound", y(last.bound)), ...best];
  }
}
