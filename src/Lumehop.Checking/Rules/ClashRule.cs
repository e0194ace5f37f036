using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking.Rules;

/// <summary>No two beams share spectrum on a fibre, even if they belong to one connection.</summary>
internal static class ClashRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        Dictionary<(int Fibre, int Cell), TracedLightpath> owners = [];
        HashSet<(TracedLightpath, TracedLightpath)> reported = [];
        foreach (TracedLightpath traced in lightpaths)
        {
            (int first, int count) = Cells(problem.Band, traced.Lightpath);
            foreach (Beam beam in traced.Beams)
            {
                foreach (int fibre in beam.Route.Fibres)
                {
                    for (int cell = 0; cell < count; cell++)
                    {
                        if (!owners.TryAdd((fibre, first + cell), traced) && owners[(fibre, first + cell)] is var owner && reported.Add((traced, owner)))
                            yield return Clash(problem, problem.Network.Fibres[fibre], traced, owner);
                    }
                }
            }
        }
    }

    /// <summary>A wavelength is one cell. A flexible channel may start in the middle of a slot, so its cells are 6.25 GHz wide.</summary>
    private static (int First, int Count) Cells(SpectrumBand? band, Lightpath lightpath)
    {
        if (band is null)
            return (lightpath.Slots.First, lightpath.Channel is null ? 1 : 0);
        return lightpath.Channel is { IsPlausible: true } channel && channel.M <= band.Slots ? (channel.N - channel.M, 2 * channel.M) : default;
    }

    private static Violation Clash(Problem problem, Fibre fibre, TracedLightpath traced, TracedLightpath owner)
    {
        Network network = problem.Network;
        string place = $"link '{network.Links[fibre.Link].Id}' from '{network.Nodes[fibre.From].Name}' to '{network.Nodes[fibre.To].Name}'";
        string rival = $"connection {owner.Label}";
        return (traced.Lightpath.Channel, owner.Lightpath.Channel) is ({ } own, { } other)
            ? traced.Violation(ViolationKind.Clash, $"channel n = {own.N}, m = {own.M} on {place} overlaps n = {other.N}, m = {other.M} of {rival}.")
            : traced.Violation(ViolationKind.Clash, $"wavelength {traced.Lightpath.Slots.First} on {place} is also used by {rival}.");
    }
}
