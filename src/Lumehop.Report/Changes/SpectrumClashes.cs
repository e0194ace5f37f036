using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>Finds the old circuits that a new one cannot be lit beside. It goes by names, as the two networks may differ.</summary>
internal sealed class SpectrumClashes(IEnumerable<Circuit> going)
{
    private readonly Dictionary<Circuit, Circuit[]> _found = [];

    private readonly ILookup<(string Link, string From), (Circuit Circuit, Lightpath Lightpath)> _onFibre = going
        .SelectMany(UsesOf, (circuit, use) => (use.Fibre, Use: (circuit, use.Lightpath)))
        .ToLookup(entry => entry.Fibre, entry => entry.Use);

    public Circuit[] Of(Circuit coming)
    {
        if (_found.TryGetValue(coming, out Circuit[]? known))
            return known;
        IEnumerable<Circuit> clashing =
            from use in UsesOf(coming)
            from old in _onFibre[use.Fibre]
            where Overlap(use.Lightpath, old.Lightpath)
            select old.Circuit;
        return _found[coming] = [.. clashing.Distinct()];
    }

    private static IEnumerable<((string Link, string From) Fibre, Lightpath Lightpath)> UsesOf(Circuit circuit) =>
        from lightpath in circuit.Lightpaths
        from hop in lightpath.Links.Index()
        from end in Enumerable.Range(hop.Index, circuit.Problem.Settings.Duplex ? 2 : 1)
        select ((hop.Item, lightpath.Nodes[end]), lightpath);

    // A wavelength of the fixed grid has no stated frequency, so it cannot be lit beside any flexible channel.
    private static bool Overlap(Lightpath one, Lightpath other) => (one.Channel, other.Channel) switch
    {
        ({ } first, { } second) => first.Overlaps(second),
        (null, null) => one.Slots.Overlaps(other.Slots),
        _ => true,
    };
}
