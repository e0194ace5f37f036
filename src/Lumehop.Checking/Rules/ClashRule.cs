using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking.Rules;

/// <summary>No two beams share spectrum on a fibre, even if they belong to one connection.</summary>
internal static class ClashRule
{
    private const int CellsInWord = 64, MostWords = 128;

    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedLightpath> lightpaths) =>
        MayClash(problem, lightpaths) ? Clashes(problem, lightpaths) : [];

    /// <summary>Most plans have no clash, and a bit for each cell shows that much sooner than an owner for each.</summary>
    private static bool MayClash(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        Dictionary<long, ulong[]> fibresByWord = [];
        foreach (TracedLightpath traced in lightpaths)
        {
            (long first, long count) = Cells(problem.Grid, traced.Lightpath);
            for (long cell = first, end = first + count; cell < end;)
            {
                int bit = (int)(cell & (CellsInWord - 1));
                int bits = (int)Math.Min(CellsInWord - bit, end - cell);
                if (!fibresByWord.TryGetValue(cell - bit, out ulong[]? taken))
                {
                    // Channels all over the place are left to the full search, whose memory does not grow with their spread.
                    if (fibresByWord.Count == MostWords)
                        return true;
                    fibresByWord[cell - bit] = taken = new ulong[problem.Network.Fibres.Length];
                }

                if (!TryTake(taken, traced, ulong.MaxValue >> (CellsInWord - bits) << bit))
                    return true;
                cell += bits;
            }
        }

        return false;
    }

    private static bool TryTake(ulong[] takenByFibre, TracedLightpath traced, ulong cells)
    {
        foreach (Beam beam in traced.Beams)
        {
            foreach (int fibre in beam.Route.Fibres)
            {
                if ((takenByFibre[fibre] & cells) != 0)
                    return false;
                takenByFibre[fibre] |= cells;
            }
        }

        return true;
    }

    private static IEnumerable<Violation> Clashes(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        Dictionary<(int Fibre, int Cell), TracedLightpath> owners = [];
        HashSet<(TracedLightpath, TracedLightpath)> reported = [];
        foreach (TracedLightpath traced in lightpaths)
        {
            (int first, int count) = Cells(problem.Grid, traced.Lightpath);
            foreach (Beam beam in traced.Beams)
            {
                foreach (int fibre in beam.Route.Fibres)
                {
                    for (int cell = 0; cell < count; cell++)
                    {
                        if (owners.TryAdd((fibre, first + cell), traced))
                            continue;
                        TracedLightpath owner = owners[(fibre, first + cell)];
                        if (reported.Add((traced, owner)))
                            yield return Clash(problem, problem.Network.Fibres[fibre], traced, owner);
                    }
                }
            }
        }
    }

    /// <summary>A wavelength is one cell. A flexible channel may start in the middle of a slot, so its cells are 6.25 GHz wide.</summary>
    private static (int First, int Count) Cells(SpectrumGrid grid, Lightpath lightpath)
    {
        if (grid is not FlexibleGrid { Band: var band })
            return (lightpath.Slots.First, lightpath.Channel is null ? 1 : 0);
        if (lightpath.Channel is { IsPlausible: true } channel && channel.M <= band.Room)
            return (channel.LowEdge, 2 * channel.M);
        return default;
    }

    private static Violation Clash(Problem problem, Fibre fibre, TracedLightpath traced, TracedLightpath owner)
    {
        Network network = problem.Network;
        (string from, string to) = (network.Nodes[fibre.From].Name, network.Nodes[fibre.To].Name);
        string place = $"link '{network.Links[fibre.Link].Id}' from '{from}' to '{to}'";
        string holder = $"connection {owner.Label}";
        if (traced.Lightpath.Channel is not { } own || owner.Lightpath.Channel is not { } other)
            return traced.Violation(ViolationKind.Clash, $"wavelength {traced.Lightpath.Slots.First} on {place} is also used by {holder}.");
        FormattableString fault = $"channel n = {own.N}, m = {own.M} on {place} overlaps n = {other.N}, m = {other.M} of {holder}.";
        return traced.Violation(ViolationKind.Clash, fault);
    }
}
