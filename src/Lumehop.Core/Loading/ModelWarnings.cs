using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop;

/// <summary>Warns of what the quality model makes of a network's links.</summary>
internal static class ModelWarnings
{
    // No terrestrial system goes this far without regeneration, so such a length is more likely in the wrong unit.
    private const double BeyondAnyReachKm = 10_000;

    public static void Add(Problem problem, string file, Diagnostics diagnostics)
    {
        Network network = problem.Network;
        if (problem.Settings.Qot == QotModel.Ook && network.Links.Any(link => link.LossDb is not null || link.FibreType is not null))
            diagnostics.Warn(file, line: null, "The ook model does not use 'loss_db' or 'fibre'.", "Give the figures of single links in an equipment file.");
        QualityModel quality = QualityModel.For(problem);
        WarnOfLongLinks(network.Fibres.Where((_, fibre) => !quality.IsFeasible(quality.TermsOf(fibre))).Select(fibre => network.Links[fibre.Link]), "any lightpath", file, diagnostics);
    }

    /// <summary>For commands that read a network with no quality model.</summary>
    public static void Add(Network network, string file, Diagnostics diagnostics) =>
        WarnOfLongLinks(network.Links.Where(link => link.LengthKm > BeyondAnyReachKm), "any usual reach", file, diagnostics);

    private static void WarnOfLongLinks(IEnumerable<Link> links, string limit, string file, Diagnostics diagnostics)
    {
        string[] ids = [.. links.Select(link => link.Id).Distinct()];
        if (ids.Length > 0)
            diagnostics.Warn(file, line: null, $"These links are too long for {limit}: {Listing.Of(ids)}.", "Traffic that needs one is blocked. Check the lengths, or split the links.");
    }
}
