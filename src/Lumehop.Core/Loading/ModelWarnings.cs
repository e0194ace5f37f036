using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop;

/// <summary>Warns of what looks odd in a problem that is valid: its spares, its links and their design.</summary>
internal static class ModelWarnings
{
    // No terrestrial system goes this far without regeneration, so such a length is more likely in the wrong unit.
    private const double BeyondAnyReachKm = 10_000;
    private const double LeastDbPerKm = 0.1;
    private const double LeastPsPerNmKm = 1;

    /// <summary>Each source is what messages call that part of the problem: a file, or a parameter.</summary>
    public static void Add(Problem problem, string networkSource, string equipmentSource, string sparesSource, Diagnostics diagnostics)
    {
        WarnOfIdleSpares(problem, sparesSource, diagnostics);
        QualityModel quality = ModelErrors.AttributeTo(equipmentSource, () => QualityModel.For(problem));
        new IdleSettings(problem, networkSource, equipmentSource, diagnostics).Warn();
        WarnOfUnusedData(problem, networkSource, diagnostics);
        WidenedSpectrum.WarnOfBarredSlots(problem, networkSource, diagnostics);
        if (quality is CoherentModel coherent)
            WarnOfDesign(coherent.Design, networkSource, diagnostics);

        // With no transceiver nothing passes anywhere, which says nothing about the links.
        if (quality is CoherentModel && problem.Equipment.Coherent.Transceivers.All(part => part.Modes.IsEmpty))
            return;
        IEnumerable<Link> tooLong = problem.Network.Fibres
            .Where((_, fibre) => !quality.IsFeasible(quality.TermsOf(fibre)))
            .Select(fibre => problem.Network.Links[fibre.Link]);
        WarnOfLongLinks(tooLong, "any lightpath", networkSource, diagnostics);
    }

    /// <summary>For commands that read a network with no quality model.</summary>
    public static void Add(Network network, string file, Diagnostics diagnostics) =>
        WarnOfLongLinks(network.Links.Where(link => link.LengthKm > BeyondAnyReachKm), "any usual reach", file, diagnostics);

    private static void WarnOfIdleSpares(Problem problem, string file, Diagnostics diagnostics)
    {
        IEnumerable<string> nodes = problem.Settings.SpareRegenerators
            .Where(spare => spare.Value > problem.RegeneratorLimit(problem.Network.NodeIndex(spare.Key)))
            .Select(spare => spare.Key);
        string finding = "These nodes have more spare regenerators than they may use";
        WarnOfAny(nodes, finding, "A pool counts the spares too, and 'regenerate' must be 'yes'.", file, diagnostics);
    }

    private static void WarnOfUnusedData(Problem problem, string file, Diagnostics diagnostics)
    {
        ImmutableArray<Link> links = problem.Network.Links;
        Protection guarded = ProtectionKinds.Covering(problem.Demands.Select(problem.ProtectionOf));
        if (guarded.Guards(RiskKind.Srlg) && links.All(link => link.Srlgs.IsEmpty))
        {
            string cause = problem.Demands.Any(demand => problem.ProtectionOf(demand) == Protection.Srlg)
                ? "No link is in an SRLG, so SRLG-disjoint means only link-disjoint here."
                : "No link is in an SRLG, so node+srlg means only node-disjoint here.";
            diagnostics.Warn(file, line: null, cause, "List shared ducts in the column 'srlg'.");
        }
    }

    private static void WarnOfDesign(DesignedNetwork design, string file, Diagnostics diagnostics)
    {
        HashSet<string> undispersed = [], lowLoss = [], implausible = [];
        for (int fibre = 0; fibre < design.Network.Fibres.Length; fibre++)
        {
            Link link = design.Network.Links[design.Network.Fibres[fibre].Link];
            if (link.LossDbFrom(design.Network.Nodes[design.Network.Fibres[fibre].From].Name) < LeastDbPerKm * link.LengthKm)
                lowLoss.Add(link.Id);
            foreach (Element element in design.ElementsOf(fibre))
            {
                if (element is FibreSpan span && Math.Abs(span.Properties.Type.DispersionPsPerNmKm) < LeastPsPerNmKm)
                    undispersed.Add(link.Id);
                implausible.UnionWith(element.Amplifiers.Where(part => !part.Figure.IsPlausible).Select(part => part.TypeName));
            }
        }

        void Warn(HashSet<string> names, string finding, string cure) => WarnOfAny(names, finding, cure, file, diagnostics);

        Warn(
            lowLoss,
            "These links have a measured loss lower than any fibre of their length",
            "It is used as it is. Give the loss from end to end, not for each km.");
        Warn(
            undispersed,
            "These links have too little dispersion for the GN model",
            "Their nonlinear noise is a rough guess. Check the fibre type.");
        Warn(
            implausible,
            "No real amplifier has the gains and noise figures of these types",
            "They are used as they are. Check their figures.");
        PlantWarning[] warnings = [.. BandWarnings.Of(design), .. PartLimits.OfAmplifiers(design), .. PartLimits.OfReceivers(design)];
        foreach (PlantWarning warning in warnings)
            diagnostics.Warn(file, line: null, warning.Cause, warning.Cure);
    }

    private static void WarnOfLongLinks(IEnumerable<Link> links, string limit, string file, Diagnostics diagnostics)
    {
        string cure = "Traffic that needs one is blocked. Check the lengths, or split the links.";
        WarnOfAny(links.Select(link => link.Id).Distinct(), $"These links are too long for {limit}", cure, file, diagnostics);
    }

    private static void WarnOfAny(IEnumerable<string> names, string finding, string cure, string file, Diagnostics diagnostics)
    {
        string[] found = [.. names];
        if (found.Length > 0)
            diagnostics.Warn(file, line: null, $"{finding}: {Listing.Of(found)}.", cure);
    }
}
