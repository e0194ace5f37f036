using Lumehop.Model;

namespace Lumehop.Planning.Bounds;

/// <summary>
/// A bound on the cost of carriers and switching, as a charge on the traffic between each two nodes. A share of each carrier's price is
/// charged to all that it carries, and the rest to the traffic between its own ends, so no price is charged twice.
/// </summary>
internal sealed class PairCharges
{
    /// <summary>The work grows with the cube of the nodes.</summary>
    public const int MostNodes = 400;

    // The steps in which the share is tried.
    private const int Shares = 50;

    private readonly double _atHub;
    private readonly int[] _hubs;

    // By the two ends: the least price of one carrier, of a Gb/s on one carrier, and of a Gb/s on any chain of carriers.
    private readonly double[][] _whole;
    private readonly double[][] _direct;
    private readonly double[][] _anyChain;

    /// <param name="choices">All that any carrier may send.</param>
    public PairCharges(Problem problem, SignalChoice[] choices)
    {
        int[] nodes = [.. Enumerable.Range(0, problem.Network.Nodes.Length)];
        CheapestChains chains = new(problem, ServableTraffic.SitesOf(problem));
        (_atHub, _hubs) = (problem.Equipment.Prices.HubPerGbps, [.. nodes.Where(problem.MayGroomAt)]);
        _whole = [.. nodes.Select(from => chains.From(from, choices).Select(chain => chain?.Cost ?? double.PositiveInfinity).ToArray())];
        _direct = [.. nodes.Select(from => chains.PerGbpsFrom(from, choices))];
        _anyChain = [.. _direct.Select(row => row.ToArray())];
        foreach (int hub in _hubs)
        {
            foreach (double[] row in _anyChain)
                ShortenThrough(row, hub);
        }
    }

    /// <summary>The sum of the charges, at the best share.</summary>
    public double Of(IEnumerable<(int From, int To, double Gbps)> traffic)
    {
        Pair[] pairs = [.. traffic.Select(pair => PairOf(pair.From, pair.To, pair.Gbps))];
        return Enumerable.Range(1, Shares).Max(share => pairs.Sum(pair => Charge(pair, (double)share / Shares)));
    }

    private void ShortenThrough(double[] row, int hub)
    {
        for (int to = 0; to < row.Length; to++)
            row[to] = Math.Min(row[to], row[hub] + _anyChain[hub][to]);
    }

    private Pair PairOf(int from, int to, double gbps)
    {
        IEnumerable<double> throughHubs = _hubs.Except([from, to]).Select(hub => _anyChain[from][hub] + _anyChain[hub][to]);
        return new Pair(gbps, _whole[from][to], _direct[from][to], throughHubs.Append(double.PositiveInfinity).Min());
    }

    private double Charge(Pair pair, double share)
    {
        double Indirect(double gbps) => gbps > 0 ? gbps * ((share * pair.ThroughHub) + _atHub) : 0;
        if (!double.IsFinite(pair.Whole))
            return Indirect(pair.Gbps);
        double WithDirect(double gbps) =>
            (share * pair.Direct * gbps) + ((1 - share) * Math.Max(pair.Whole, pair.Direct * gbps)) + Indirect(pair.Gbps - gbps);

        // The charge is linear on both sides of the load that pays for a whole carrier.
        double paying = pair.Direct > 0 ? Math.Min(pair.Gbps, pair.Whole / pair.Direct) : pair.Gbps;
        return Math.Min(Indirect(pair.Gbps), Math.Min(WithDirect(paying), WithDirect(pair.Gbps)));
    }

    /// <param name="Whole">The least price of a carrier between its ends.</param>
    /// <param name="Direct">The least price of a Gb/s on such a carrier.</param>
    /// <param name="ThroughHub">The least price of a Gb/s on two or more carriers.</param>
    private sealed record Pair(double Gbps, double Whole, double Direct, double ThroughHub);
}
