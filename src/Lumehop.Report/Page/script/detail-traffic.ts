/** What the detail panel says of a service or a carrier. */
class TrafficDetail {
  private plan: PlanData;

  constructor(private index: PlanIndex, private parts: DetailParts) {
    this.plan = index.plan;
  }

  service(at: number): Element[] {
    const service = this.plan.services[at];
    const { working, backup } = this.index.pathsOf({ kind: "service", index: at });
    const facts = this.parts.facts(
      ["From", this.parts.place(service.from)],
      ["To", this.parts.place(service.to)],
      ["Rate", service.gbps === null ? null : `${service.gbps} Gb/s${service.client ? `, ${service.client}` : ""}`],
      ["Latency limit", service.maxLatencyMs === null ? null : `${service.maxLatencyMs} ms`],
      ["Status", this.plan.isGrowth || service.blocked ? stateBadge(service.status) : null],
      ["Protection", service.blocked ? null : stateBadge(service.protection)],
      ["Backup", service.backup.length > 0 ? TrafficDetail.brief(backup) : null],
      ["Cause", service.blocked?.cause ?? null],
      ...this.parts.detailsOf([at]));
    if (service.blocked) return [facts, html("p", { class: "alert bad" }, service.blocked.cure)];
    const risks = `Both paths take ${service.sharedRisks.join(", ")}. One failure there loses the service.`;
    return [
      facts,
      ...(service.sharedRisks.length > 0 ? [html("p", { class: "alert" }, risks)] : []),
      ...this.path("Working path", working, colours.working, true),
      ...(service.backup.length > 0 ? this.path("Backup", backup, colours.backup, true) : []),
    ];
  }

  carrier(at: number): Element[] {
    const carrier = this.plan.carriers[at];
    const path = EndToEnd.ofCarrier(this.plan, at);
    return [
      this.parts.facts(
        ["From", this.parts.place(path.from)],
        ["To", this.parts.place(path.to)],
        ["Status", this.plan.isGrowth ? stateBadge(carrier.status) : null],
        ["Load", path.gbps === null ? null : `${Number(this.index.loadOf(at).toFixed(3))} of ${path.gbps} Gb/s`],
        ...this.parts.detailsOf(carrier.services)),
      html("h4", {}, `It carries ${countOf(carrier.services.length, "service")}`),
      this.parts.chips("service", carrier.services),
      ...this.path("Route", path, carrier.isBackup ? colours.backup : colours.working, false),
    ];
  }

  private static brief({ km, latencyMs, regenerators }: EndToEnd): string {
    const length = km === null || latencyMs === null ? "" : `${format(km)} km, ${format(latencyMs, 2)} ms, `;
    return length + (regenerators === 0 ? "no regenerator" : countOf(regenerators, "regenerator"));
  }

  private path(title: string, path: EndToEnd, colour: string, namesCarriers: boolean): Element[] {
    const regenerators = path.regenerators === 0 ? "none" : `${path.regenerators}, at ${this.index.names(path.regeneratorNodes)}`;
    return [
      html("h4", {}, swatch(colour), title),
      this.parts.facts(
        ["Length", path.km === null ? "not stated" : `${format(path.km)} km`],
        ["Latency", path.latencyMs === null ? null : `${format(path.latencyMs, 2)} ms one way, in the fibre`],
        ["Regenerators", regenerators],
        ["Changes carrier at", this.index.names(path.hubNodes)]),
      html("ol", {}, ...path.legs.map((leg) => this.leg(leg, namesCarriers))),
      ...qualityFigure(this.index, path, colour),
    ];
  }

  private leg(leg: Leg, namesCarrier: boolean): Element {
    const route = leg.nodes.filter((node) => !this.plan.map.nodes[node].isHut).map((node) => this.index.name(node)).join(" → ");
    const lines: Child[][] = this.signalLines(leg).map((line) => [line]);
    if (leg.margin !== null) {
      const quality = this.plan.marginUnit === "dB" ? `${this.plan.figure!.split(",")[0]} ${format(leg.quality!, 2)} dB, margin` : "Margin";
      lines.push([`${quality} ${format(leg.margin, 2)} ${this.plan.marginUnit}`]);
    }
    const others = this.plan.carriers[leg.carrier].services.length - 1;
    if (namesCarrier && (this.plan.isGroomed || others > 0))
      lines.push([this.parts.link("carrier", leg.carrier), others > 0 ? `, with ${countOf(others, "other service")}` : ""]);
    return html("li", {}, route, ...lines.map((line) => html("small", {}, ...line)));
  }

  private signalLines({ signal, first, width }: Leg): string[] {
    if (signal === null) return [`Wavelength ${first}`];
    return [
      `${signal.count > 1 ? `${signal.count} × ` : ""}${signal.transceiver} ${signal.mode}, ${signal.gbps} Gb/s`,
      `${signal.thz} THz, slots ${first}–${first + width - 1} (n ${signal.n}, m ${signal.m})`,
    ];
  }
}
