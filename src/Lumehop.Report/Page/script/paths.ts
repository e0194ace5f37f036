/** A lightpath in the direction of the service that takes it. */
interface Leg extends LightpathData {
  carrier: number;
}

/** A service's working path or backup, or a carrier, from end to end. */
class EndToEnd {
  readonly legs: Leg[];

  constructor(private plan: PlanData, readonly rides: Ride[]) {
    this.legs = rides.flatMap(({ carrier, isReversed }) => {
      const legs = plan.carriers[carrier].lightpaths.map((lightpath) => ({ ...lightpath, carrier }));
      return isReversed ? legs.reverse().map(EndToEnd.turn) : legs;
    });
  }

  static ofCarrier(plan: PlanData, carrier: number): EndToEnd {
    return new EndToEnd(plan, [{ carrier, isReversed: false }]);
  }

  private static turn(leg: Leg): Leg {
    return { ...leg, nodes: [...leg.nodes].reverse(), hopKm: [...leg.hopKm].reverse(), values: leg.back, back: leg.values };
  }

  reversed(): EndToEnd {
    return new EndToEnd(this.plan, this.rides.map((ride) => ({ ...ride, isReversed: !ride.isReversed })).reverse());
  }

  get from(): number {
    return this.legs[0].nodes[0];
  }

  get to(): number {
    return this.legs.at(-1)!.nodes.at(-1)!;
  }

  get sections(): number[] {
    return distinct(this.legs.flatMap((leg) => leg.sections));
  }

  get km(): number | null {
    return this.figure((leg) => leg.km, sumOf);
  }

  get latencyMs(): number | null {
    return this.figure((leg) => leg.latencyMs, sumOf);
  }

  get margin(): number | null {
    return this.figure((leg) => leg.margin, least);
  }

  /** The rate of its slowest lightpath. */
  get gbps(): number | null {
    return this.figure((leg) => leg.signal?.gbps ?? null, least);
  }

  get regenerators(): number {
    return sumOf(this.rides.flatMap((ride) => this.plan.carriers[ride.carrier].regenerators.map((joint) => joint.count)));
  }

  get regeneratorNodes(): number[] {
    return this.legs.slice(1).filter((leg, before) => leg.carrier === this.legs[before].carrier).map((leg) => leg.nodes[0]);
  }

  get hubNodes(): number[] {
    return this.legs.slice(1).filter((leg, before) => leg.carrier !== this.legs[before].carrier).map((leg) => leg.nodes[0]);
  }

  private figure(ofLeg: (leg: Leg) => number | null, combine: (values: number[]) => number): number | null {
    const values = this.legs.flatMap((leg) => ofLeg(leg) ?? []);
    return values.length > 0 && values.length === this.legs.length ? combine(values) : null;
  }
}

/** The plan, with the look-ups that its views share. */
class PlanIndex {
  readonly carriersOn: number[][];
  readonly carriersEndingAt: number[][];
  readonly servicesEndingAt: number[][];
  readonly sectionsAt: number[][];

  constructor(readonly plan: PlanData) {
    const byNode = () => plan.sites.map((): number[] => []);
    [this.carriersEndingAt, this.servicesEndingAt, this.sectionsAt] = [byNode(), byNode(), byNode()];
    this.carriersOn = plan.sections.map(() => []);
    for (const carrier of plan.carriers.keys()) {
      const path = EndToEnd.ofCarrier(plan, carrier);
      for (const section of path.sections) this.carriersOn[section].push(carrier);
      for (const node of [path.from, path.to]) this.carriersEndingAt[node].push(carrier);
    }
    for (const [index, { from, to, blocked }] of plan.services.entries())
      for (const node of blocked ? [] : [from, to]) this.servicesEndingAt[node].push(index);
    for (const [index, section] of plan.map.sections.entries())
      for (const node of section.nodes) this.sectionsAt[node].push(index);
  }

  name(node: number): string {
    return this.plan.map.nodes[node].name;
  }

  names(nodes: number[]): string {
    return nodes.map((node) => this.name(node)).join(", ");
  }

  /** Unless the plan is groomed, a carrier has the id of its first service, so the words have to tell them apart. */
  carrierName(index: number): string {
    const carrier = this.plan.carriers[index];
    return this.plan.isGroomed ? carrier.id : `${carrier.isBackup ? "Backup carrier" : "Carrier"} of ${carrier.id}`;
  }

  nameOf({ kind, index }: NonNullable<Choice>): string {
    if (kind === "service") return this.plan.services[index].id;
    if (kind === "carrier") return this.carrierName(index);
    return kind === "site" ? this.name(index) : this.plan.map.sections[index].name;
  }

  servicesOn(section: number): number[] {
    return distinct(this.carriersOn[section].flatMap((carrier) => this.plan.carriers[carrier].services));
  }

  newCarriersOn(section: number): number {
    return this.carriersOn[section].filter((carrier) => this.plan.carriers[carrier].status === "new").length;
  }

  /** The share of a section's spectrum in use. Where there is no limit, it is the share of the plan's wavelengths. */
  fillOf(section: number): number {
    const { load, capacity } = this.plan.sections[section];
    return load / Math.max(1, capacity ?? this.plan.slots);
  }

  loadOf(carrier: number): number {
    return sumOf(this.plan.carriers[carrier].services.map((service) => this.plan.services[service].gbps ?? 0));
  }

  /** The paths of a chosen service or carrier. Any other choice has none. */
  pathsOf(choice: Choice): { working: EndToEnd; backup: EndToEnd } {
    const service = choice?.kind === "service" ? this.plan.services[choice.index] : null;
    const rides = { working: service?.working ?? [], backup: service?.backup ?? [] };
    if (choice?.kind === "carrier")
      rides[this.plan.carriers[choice.index].isBackup ? "backup" : "working"] = [{ carrier: choice.index, isReversed: false }];
    return { working: new EndToEnd(this.plan, rides.working), backup: new EndToEnd(this.plan, rides.backup) };
  }
}
