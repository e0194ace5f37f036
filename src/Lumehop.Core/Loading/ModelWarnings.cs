using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop;

/// <summary>Warns of what the quality model makes of a network's links.</summary>
internal static class ModelWarnings
{
    // No terrestrial system goes this far without regeneration, so such a length is more likely in the wrong unit.
    private const double BeyondAnyReachKm = 10_000;
    private const double LeastDbPerKm = 0.1;
    private const double LeastPsPerNmKm = 1;

    public static void Add(Problem problem, QualityModel quality, string file, Diagnostics diagnostics)
    {
        Network network = problem.Network;
        if (problem.Settings.Qot == QotModel.Ook && network.Links.Any(link => link.LossDb is not null || link.FibreType is not null))
            diagnostics.Warn(file, line: null, "The ook model does not use 'loss_db' or 'fibre'.", "Give the figures of single links in an equipment file.");
        if (network.Links.All(link => link.Srlgs.IsEmpty) && problem.Demands.Any(demand => problem.ProtectionOf(demand) == Protection.Srlg))
            diagnostics.Warn(file, line: null, "No link is in an SRLG, so SRLG-disjoint means only link-disjoint here.", "List shared ducts in the column 'srlg'.");
        if (quality is CoherentModel coherent)
            WarnOfDesign(coherent.Design, file, diagnostics);

        // With no transceiver nothing passes anywhere, which says nothing about the links.
        if (quality is CoherentModel && problem.Equipment.Coherent.Transceivers.All(part => part.Modes.IsEmpty))
            return;
        WarnOfLongLinks(network.Fibres.Where((_, fibre) => !quality.IsFeasible(quality.TermsOf(fibre))).Select(fibre => network.Links[fibre.Link]), "any lightpath", file, diagnostics);
    }

    /// <summary>For commands that read a network with no quality model.</summary>
    public static void Add(Network network, string file, Diagnostics diagnostics) =>
        WarnOfLongLinks(network.Links.Where(link => link.LengthKm > BeyondAnyReachKm), "any usual reach", file, diagnostics);

    private static void WarnOfDesign(DesignedNetwork design, string file, Diagnostics diagnostics)
    {
        HashSet<string> undispersed = [], lowLoss = [], implausible = [];
        for (int fibre = 0; fibre < design.Network.Fibres.Length; fibre++)
        {
            Link link = design.Network.Links[design.Network.Fibres[fibre].Link];
            if (link.LossDb < LeastDbPerKm * link.LengthKm)
                lowLoss.Add(link.Id);
            foreach (Element element in design.ElementsOf(fibre))
            {
                if (element is FibreSpan span && Math.Abs(span.Properties.Type.DispersionPsPerNmKm) < LeastPsPerNmKm)
                    undispersed.Add(link.Id);
                else if (element is Amplifier { Figure.IsPlausible: false } amplifier)
                    implausible.Add(amplifier.TypeName);
            }
        }

        Warn(lowLoss, "These links have a measured loss lower than any fibre of their length", "It is used as it is. Give the loss from end to end, not for each km.");
        Warn(undispersed, "These links have too little dispersion for the GN model", "Their nonlinear noise is a rough guess. Check the fibre type.");
        Warn(implausible, "No real amplifier has the gains and noise figures of these types", "They are used as they are. Check their figures.");

        void Warn(HashSet<string> names, string finding, string cure)
        {
            if (names.Count > 0)
                diagnostics.Warn(file, line: null, $"{finding}: {Listing.Of([.. names])}.", cure);
        }
    }

    private static void WarnOfLongLinks(IEnumerable<Link> links, string limit, string file, Diagnostics diagnostics)
    {
        string[] ids = [.. links.Select(link => link.Id).Distinct()];
        if (ids.Length > 0)
            diagnostics.Warn(file, line: null, $"These links are too long for {limit}: {Listing.Of(ids)}.", "Traffic that needs one is blocked. Check the lengths, or split the links.");
    }
}
