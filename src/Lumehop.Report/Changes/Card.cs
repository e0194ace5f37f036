using Lumehop.Checking;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Changes;

/// <summary>One transceiver, regenerator or optical switch at a site, as it is set.</summary>
/// <param name="Channel">Its frequency in THz or its wavelength's number. A regenerator lists both sides where they differ.</param>
internal sealed record Card(string Site, string Part, string? Mode, string? Channel)
{
    public static IEnumerable<Card> AtEnds(Problem problem, TracedConnection traced)
    {
        Connection connection = traced.Connection;
        return Layout.IsBehindSwitches(problem, connection)
            ? new[] { connection.From, connection.To }.Select(site => new Card(site, StockItem.OpticalSwitch, Mode: null, Channel: null))
            : Transceivers(connection.From, traced.Lightpaths[0]).Concat(Transceivers(connection.To, traced.Lightpaths[^1]));
    }

    /// <summary>Under the coherent model a regenerator is its transceivers, unless it has a price of its own.</summary>
    public static IEnumerable<Card> AtJoints(Problem problem, TracedConnection traced)
    {
        bool areTransceivers = problem.Grid.IsFlexible && problem.Equipment.Prices.Regenerator is null;
        foreach ((TracedLightpath arriving, TracedLightpath leaving) in traced.Lightpaths.Zip(traced.Lightpaths.Skip(1)))
        {
            string site = leaving.Lightpath.Nodes[0];
            Card[] one = [.. Transceivers(site, arriving)], other = [.. Transceivers(site, leaving)];
            IEnumerable<Card> regenerators = Enumerable.Range(0, Math.Max(one.Length, other.Length))
                .Select(index => Regenerator(site, [.. one.Skip(index).Take(1), .. other.Skip(index).Take(1)]));
            foreach (Card card in areTransceivers ? one.Concat(other) : regenerators)
                yield return card;
        }
    }

    /// <summary>The centre of a lightpath in THz, or the number of its wavelength.</summary>
    public static string ChannelOf(Lightpath lightpath) =>
        lightpath.Channel is { } channel ? Thz(channel.CentreGhz) : Invariant($"{lightpath.Slots.First}");

    private static string Thz(double ghz) => Invariant($"{ghz / 1000:0.0####}");

    private static Card Regenerator(string site, Card[] sides)
    {
        string? Both(Func<Card, string?> setting) =>
            setting(sides[0]) is null ? null : string.Join(" / ", sides.Select(setting).Distinct());
        return new Card(site, StockItem.Regenerator, Both(side => side.Mode), Both(side => side.Channel));
    }

    /// <summary>Each carrier of a split lightpath has a card and a frequency of its own.</summary>
    private static IEnumerable<Card> Transceivers(string site, TracedLightpath traced)
    {
        if (traced is not { Signal: { } signal, Lightpath.Channel: { } channel })
            return [new Card(site, StockItem.Transceiver, Mode: null, ChannelOf(traced.Lightpath))];
        (double lowestGhz, double stepGhz) = (channel.CentreGhz - signal.OuterCarrierGhz, signal.SlotsPerCarrier * SpectrumBand.SlotGhz);
        return Enumerable.Range(0, signal.Carriers)
            .Select(index => new Card(site, signal.Part.Name, signal.Mode.Name, Thz(lowestGhz + (index * stepGhz))));
    }
}
