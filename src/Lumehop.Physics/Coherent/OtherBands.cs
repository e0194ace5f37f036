using System.Collections.Concurrent;

namespace Lumehop.Physics.Coherent;

/// <summary>Fills the bands that a section has lit and a comb leaves empty, with more carriers of the comb's kind and pitch.</summary>
internal sealed class OtherBands(double pitchGhz)
{
    private readonly ConcurrentDictionary<(FrequencyRange Lowest, FrequencyRange Highest, int Count), Filled> _filled = new();

    /// <summary>Null if the comb has a carrier in every range.</summary>
    public Filled? Around(Comb own, ImmutableArray<FrequencyRange> lit)
    {
        if (lit.Length < 2 || own.Count == 0)
            return null;
        FrequencyRange[] empty = [.. lit.Where(range => !Array.Exists(own.Carriers, carrier => range.Holds(carrier.Ghz)))];
        if (empty.Length == 0)
            return null;

        // Up to two ranges are known by their ends, so only they are kept.
        return empty.Length > 2 ? Fill(own, empty) : _filled.GetOrAdd((empty[0], empty[^1], empty.Length), _ => Fill(own, empty));
    }

    /// <summary>The carriers at whole pitches from a given one whose slots are in a range.</summary>
    private Carrier[] Lattice(Carrier anchor, FrequencyRange range)
    {
        const double RoundingGhz = 1e-3;
        int first = (int)Math.Ceiling((range.MinGhz + (pitchGhz / 2) - RoundingGhz - anchor.Ghz) / pitchGhz);
        int last = (int)Math.Floor((range.MaxGhz - (pitchGhz / 2) + RoundingGhz - anchor.Ghz) / pitchGhz);
        IEnumerable<int> steps = Enumerable.Range(first, Math.Max(last - first + 1, 0));
        return [.. steps.Select(step => anchor with { Ghz = anchor.Ghz + (step * pitchGhz) })];
    }

    private Filled Fill(Comb own, FrequencyRange[] empty)
    {
        IEnumerable<Carrier> added = empty.SelectMany(range => Lattice(own.Carriers[0], range));
        Carrier[] all = [.. added.Concat(own.Carriers).OrderBy(carrier => carrier.Ghz)];
        double[] frequencies = [.. all.Select(carrier => carrier.Ghz)];
        return new(new Comb(all), [.. own.Carriers.Select(carrier => Array.BinarySearch(frequencies, carrier.Ghz))]);
    }

    /// <param name="Places">Where each carrier of the original comb is in the filled one.</param>
    internal sealed record Filled(Comb Comb, int[] Places);
}
