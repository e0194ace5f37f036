/** The ways to colour a plan's map. */
class PlanLooks {
  private static readonly ramp = ["#9cc3e6", "#5b9bd5", "#1463b8", "#0a2f63"];
  private static readonly casings = { "fibre": "#e3a6c8", "L band": "#f3df6b" };

  constructor(private index: PlanIndex) {}

  load(): MapLook {
    const { sections, channel, slots } = this.index.plan;
    const isLimited = sections.every((section) => section.capacity !== null);
    const steps = PlanLooks.ramp.map((colour, step) => ({ colour, text: `${25 * step}–${25 * step + 25}%` }));
    steps[3].text += isLimited ? " full" : ` of the plan's ${countOf(slots, channel)}`;
    const unused = sections.some((section) => section.load === 0);
    const dots = `repeating-linear-gradient(to right, ${colours.live} 0 2px, #0000 0 5px)`;
    return this.complete([...steps, ...(unused ? [{ colour: dots, text: "Unused" }] : [])], (section, at) => {
      const step = Math.min(3, Math.floor(4 * this.index.fillOf(at)));
      if (section.load === 0) return { colour: "#7d8b9c", width: 1.5, isDotted: true, title: "unused" };
      return { colour: PlanLooks.ramp[step], width: 2 + 0.7 * step, title: `${countOf(section.load, channel)} in use` };
    });
  }

  growth(): MapLook {
    const counts = this.index.plan.sections.map((_, at) => this.index.newCarriersOn(at));
    const busiest = Math.max(4, most(counts));
    const legend = [{ colour: colours.used, text: "New carriers, wider for more" }, { colour: colours.live, text: "No new carrier" }];
    return this.complete(legend, (_, at) => ({
      colour: counts[at] > 0 ? colours.used : colours.live,
      width: counts[at] > 0 ? 1.5 + (4 * counts[at]) / busiest : 1.3,
      title: countOf(counts[at], "new carrier"),
    }));
  }

  /** Adds what every look shows: the regenerators, and the fibre and bands that are bought. */
  private complete(
    legend: NonNullable<MapLook["legend"]>, lineOf: (section: SectionData, at: number) => NonNullable<MapLook["sections"]>[0],
  ): MapLook {
    const { sections, sites } = this.index.plan;
    for (const kind of distinct(sections.flatMap((section) => section.bought.map((bought) => bought.kind))))
      legend.push({ colour: PlanLooks.casings[kind], text: `Bought ${kind}`, shape: "block" });
    if (sites.some((site) => site.regenerators > 0)) legend.push({ colour: colours.site, text: "Regenerators", shape: "dot" });
    return {
      legend,
      sections: sections.map((section, at) => ({ ...lineOf(section, at), casing: section.bought.map(PlanLooks.casingOf)[0] })),
      nodes: sites.map(({ regenerators }, node) => ({
        size: regenerators,
        rank: this.index.carriersEndingAt[node].length + this.index.sectionsAt[node].length / 100,
        note: regenerators > 0 ? `${format(regenerators)} regen.` : "",
      })),
    };
  }

  private static casingOf(bought: SectionData["bought"][0]): string {
    return PlanLooks.casings[bought.kind];
  }
}
