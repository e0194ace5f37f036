using Lumehop.Model;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>A carrier as it is lit.</summary>
/// <param name="Gbps">What its slowest lightpath carries.</param>
/// <param name="Cards">Those of its parts that state client ports.</param>
internal sealed record Carrier(int From, int To, double Gbps, TransceiverPart[] Cards)
{
    /// <summary>Null unless it is live. It is then never closed or lit anew.</summary>
    public LiveLoad? Live { get; init; }

    /// <param name="signals">Those of its lightpaths.</param>
    public static Carrier Of((int From, int To) ends, IReadOnlyList<Signal> signals)
    {
        IEnumerable<TransceiverPart> cards = signals.Select(signal => signal.Part).Where(part => !part.ClientPorts.IsEmpty);
        return new Carrier(ends.From, ends.To, signals.Min(signal => signal.Gbps), [.. cards]);
    }

    public int OtherEnd(int node) => node == From ? To : From;

    public bool EndsAt(int node) => node == From || node == To;
}
