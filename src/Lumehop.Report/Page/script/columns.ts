/** A word of state in its colour. "none" and "live" stay quiet. */
function stateBadge(state: Cell): Child {
  const tones: Record<string, string> = { new: "accent", protected: "good", blocked: "bad" };
  if (state === null || state === "") return "";
  if (state === "none" || state === "live") return html("span", { class: "hint" }, state);
  return html("span", { class: `badge ${tones[state] ?? "warn"}` }, String(state));
}

/** @param tight The percentage from which it warns. */
function fillMeter(percent: Cell, tight: number): Child {
  if (typeof percent !== "number") return "";
  const meter = html("span", { class: "meter" });
  meter.style.background = `linear-gradient(to right, ${percent >= tight ? colours.working : colours.used} ${percent}%, #e3e8ee 0)`;
  return html("span", {}, meter, html("span", {}, format(percent)));
}

/** The decimals that a column needs: none if every number is whole. */
function digitsFor(values: (number | null)[], digits: number): number {
  return values.every((value) => value === null || Number.isInteger(value)) ? 0 : digits;
}

/** The columns of the tables of services, carriers, sections and sites. */
class PlanTables {
  private plan: PlanData;

  constructor(private index: PlanIndex) {
    this.plan = index.plan;
  }

  services(): TableSpec {
    const { services, marginUnit, isGrowth } = this.plan;
    const paths = services.map((_, index) => this.index.pathsOf({ kind: "service", index }));
    const hasBackups = services.some((service) => service.backup.length > 0);
    const hasStatus = isGrowth || services.some((service) => service.blocked);
    const status = (at: number) => (isGrowth || services[at].blocked ? services[at].status : "");
    const protection = (at: number) => (services[at].blocked ? "" : services[at].protection);
    const joints = (at: number, nodesOf: (path: EndToEnd) => number[]) => {
      const [working, backup] = [paths[at].working, paths[at].backup].map((path) => this.index.names(nodesOf(path)));
      return [working, backup && `backup: ${backup}`].filter((names) => names !== "").join("; ");
    };
    const margins = (at: number) => [paths[at].working.margin ?? [], paths[at].backup.margin ?? []].flat();
    return {
      ...this.aboutServices("services", "Services", [...services.keys()]),
      words: (at) => [...this.placesOn(paths[at].working), ...this.placesOn(paths[at].backup), ...this.ofEnds(services[at])],
      tags: (at) => [status(at), ...(services[at].backup.length > 0 ? protection(at).split(" ") : [])],
      columns: [
        ...this.serviceColumns(),
        hasStatus && { title: "Status", cell: status, draw: stateBadge },
        { title: "km", digits: 0, isOptional: true, cell: (at) => paths[at].working.km },
        { title: "Latency, ms", digits: 2, isOptional: true, cell: (at) => paths[at].working.latencyMs },
        this.plan.figure !== null
          && { title: `Least margin, ${marginUnit}`, digits: 2, cell: (at) => (margins(at).length > 0 ? least(margins(at)) : null) },
        { title: "Regenerated at", isOptional: true, cell: (at) => joints(at, (path) => path.regeneratorNodes) },
        { title: "Changes carrier at", isOptional: true, cell: (at) => joints(at, (path) => path.hubNodes) },
        hasBackups && { title: "Protection", cell: protection, draw: stateBadge },
        ...this.detailColumns(),
      ],
    };
  }

  blocked(): TableSpec {
    const { services, cureForAll } = this.plan;
    return {
      ...this.aboutServices("blocked", "Blocked", [...services.keys()].filter((at) => services[at].blocked)),
      words: (at) => this.ofEnds(services[at]),
      tags: () => ["blocked"],
      note: cureForAll === null ? undefined : html("p", { class: "notes" }, `Cure for all: ${cureForAll}`),
      columns: [
        ...this.serviceColumns(),
        { title: "Cause", wrap: "short", cell: (at) => services[at].blocked!.cause },
        { title: "Cure", wrap: "prose", cell: (at) => services[at].blocked!.cure },
        ...this.detailColumns(),
      ],
    };
  }

  carriers(): TableSpec {
    const { carriers, services, isGrowth, marginUnit } = this.plan;
    const paths = carriers.map((_, at) => EndToEnd.ofCarrier(this.plan, at));
    const listed = (at: number, textOf: (leg: Leg) => string) => distinct(paths[at].legs.map(textOf)).join(", ");
    const percent = (at: number) => (100 * this.index.loadOf(at)) / paths[at].gbps!;
    const isCoherent = this.plan.channel === "slot";
    return {
      key: "carriers",
      title: "Carriers",
      indexes: [...carriers.keys()],
      choiceOf: (index) => ({ kind: "carrier", index }),
      words: (at) => [...this.placesOn(paths[at]), ...carriers[at].services.map((service) => services[service].id)],
      tags: (at) => (isGrowth ? [carriers[at].status] : []),
      columns: [
        { title: "Carrier", wrap: "short", cell: (at) => this.index.carrierName(at) },
        { title: "From", cell: (at) => this.index.name(paths[at].from) },
        { title: "To", cell: (at) => this.index.name(paths[at].to) },
        isGrowth && { title: "Status", cell: (at) => carriers[at].status, draw: stateBadge },
        { title: "Services", digits: 0, cell: (at) => carriers[at].services.length },
        isCoherent && { title: "Gb/s", digits: 0, cell: (at) => paths[at].gbps },
        isCoherent && { title: "Fill, %", digits: 0, cell: percent, draw: (cell) => fillMeter(cell, Infinity) },
        isCoherent && { title: "Mode", cell: (at) => listed(at, ({ signal }) => `${signal?.transceiver} ${signal?.mode}`) },
        { title: isCoherent ? "THz" : "Wavelength", cell: (at) => listed(at, (leg) => String(leg.signal?.thz ?? leg.first)) },
        { title: "km", digits: 0, isOptional: true, cell: (at) => paths[at].km },
        this.plan.figure !== null && { title: `Margin, ${marginUnit}`, digits: 2, cell: (at) => paths[at].margin },
        { title: "Regenerated at", isOptional: true, cell: (at) => this.index.names(paths[at].regeneratorNodes) },
      ],
    };
  }

  sections(): TableSpec {
    const { sections, map, channel, isGrowth } = this.plan;
    const percent = (at: number) => (sections[at].capacity === null ? null : 100 * this.index.fillOf(at));
    return {
      key: "sections",
      title: "Sections",
      indexes: [...sections.keys()].sort((a, b) => this.index.fillOf(b) - this.index.fillOf(a)),
      choiceOf: (index) => ({ kind: "section", index }),
      words: (at) => this.sectionWords(at),
      tags: (at) => this.sectionTags(at),
      columns: [
        { title: "Section", wrap: "short", cell: (at) => map.sections[at].name },
        { title: "km", digits: 0, isOptional: true, cell: (at) => map.sections[at].km || null },
        map.nodes.some((node) => node.isHut) && { title: "Spans", digits: 0, cell: (at) => map.sections[at].spans.length },
        { title: `Used ${channel}s`, digits: 0, cell: (at) => sections[at].load },
        { title: "Full, %", digits: 0, isOptional: true, cell: percent, draw: (cell) => fillMeter(cell, 80) },
        { title: "Carriers", digits: 0, cell: (at) => this.index.carriersOn[at].length },
        isGrowth && { title: "New carriers", digits: 0, cell: (at) => this.index.newCarriersOn(at) },
        { title: "Services", digits: 0, cell: (at) => this.index.servicesOn(at).length },
        { title: "Services lost in a cut", digits: 0, cell: (at) => sections[at].lost.length },
        { title: "Saved by a backup", digits: 0, isOptional: true, cell: (at) => sections[at].survived },
        { title: "Shared-risk groups", isOptional: true, cell: (at) => sections[at].srlgs.map((srlg) => srlg.id).join(", ") },
        { title: "Bought", isOptional: true, cell: (at) => sections[at].bought.map((bought) => bought.kind).join(", ") },
      ],
    };
  }

  sites(): TableSpec {
    const { sites, map, currency } = this.plan;
    const listed = [...sites.keys()].filter((at) => !map.nodes[at].isHut || sites[at].parts.length > 0);
    return {
      key: "sites",
      title: "Sites",
      indexes: listed.sort((a, b) => sites[b].spend - sites[a].spend),
      choiceOf: (index) => ({ kind: "site", index }),
      words: (at) => sites[at].details,
      tags: () => [],
      columns: [
        { title: "Site", wrap: "short", cell: (at) => this.index.name(at) },
        { title: `To spend, ${currency}`, digits: digitsFor(sites.map((site) => site.spend), 2), cell: (at) => sites[at].spend },
        { title: "Sections", digits: 0, cell: (at) => this.index.sectionsAt[at].length },
        { title: "Services ending", digits: 0, cell: (at) => this.index.servicesEndingAt[at].length },
        { title: "Carriers ending", digits: 0, cell: (at) => this.index.carriersEndingAt[at].length },
        { title: "Regenerators", digits: 0, cell: (at) => sites[at].regenerators },
        { title: "Changing carrier, Gb/s", digits: 0, isOptional: true, cell: (at) => sites[at].hubGbps },
        { title: "Other services lost if it fails", digits: 0, cell: (at) => sites[at].lost.length },
        { title: "Details", isOptional: true, cell: (at) => sites[at].details.join("; ") },
      ],
    };
  }

  sectionWords(at: number): string[] {
    const section = this.plan.map.sections[at];
    const places = section.nodes.map((node) => this.index.name(node));
    return [...section.spans, ...places, ...this.ofEnds(section), ...this.plan.sections[at].details];
  }

  sectionTags(at: number): string[] {
    const isBought = this.plan.sections[at].bought.length > 0;
    return [isBought ? "bought" : "", this.plan.isGrowth && (isBought || this.index.newCarriersOn(at) > 0) ? "new" : ""];
  }

  private aboutServices(key: string, title: string, indexes: number[]): Pick<TableSpec, "key" | "title" | "indexes" | "choiceOf"> {
    return { key, title, indexes, choiceOf: (index) => ({ kind: "service", index }) };
  }

  private serviceColumns(): Column[] {
    const services = this.plan.services;
    return [
      { title: "Service", wrap: "short", cell: (at) => services[at].id },
      { title: "From", cell: (at) => this.index.name(services[at].from) },
      { title: "To", cell: (at) => this.index.name(services[at].to) },
      { title: "Gb/s", digits: digitsFor(services.map((one) => one.gbps), 2), isOptional: true, cell: (at) => services[at].gbps },
    ];
  }

  private detailColumns(): Column[] {
    return this.plan.detailHeadings.map((title, column) => ({ title, cell: (at) => this.plan.services[at].details[column] }));
  }

  private ofEnds(ends: { from: number; to: number }): string[] {
    return [ends.from, ends.to].flatMap((node) => this.plan.sites[node].details);
  }

  private placesOn(path: EndToEnd): string[] {
    const names = path.legs.flatMap((leg) => leg.nodes.map((node) => this.index.name(node)));
    return [...names, ...path.sections.flatMap((section) => this.plan.map.sections[section].spans)];
  }
}
