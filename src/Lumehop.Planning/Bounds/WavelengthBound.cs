using Lumehop.Model;

namespace Lumehop.Planning.Bounds;

/// <summary>
/// The congestion bound: the least load that the fullest fibre can have when requests may split, from the dual of multicommodity flow.
/// Floating point only suggests the weights. The bound is computed in whole numbers, so it holds even if the flow has not converged.
/// </summary>
internal sealed class WavelengthBound
{
    private const long WorkLimit = 600_000_000;
    private const int MostRounds = 300;
    private const int BalancesPerRound = 7;
    private const int FinestScale = 1 << 26;

    // How many times a price grows by e as an edge goes from empty to the highest load.
    private const double FirstSteepness = 3, SteepnessGrowth = 1.4, LastSteepness = 300;

    // The flow is never quite balanced, so a full step would make the prices swing.
    private const double Damping = 0.1;

    // A flow that is this near the figure shows that more work would hardly raise it.
    private const double LoadTolerance = 1e-3;

    // Small weights are easier to read, and rounding to them often finds the cut that the prices only tend to.
    private static readonly int[] CoarseScales = [1, 12, 1000];

    private readonly SourceDemands[] _sources;
    private readonly ShortestPathTree _routes;
    private readonly CancellationToken _cancellation;
    private int[] _certificate;
    private double[] _prices;

    public WavelengthBound(Problem problem, SourceDemands[] sources, ShortestPathTree routes, CancellationToken cancellation)
    {
        (_sources, _routes, _cancellation) = (sources, routes, cancellation);
        (_certificate, _prices) = (new int[routes.Edges], new double[routes.Edges]);
        Array.Fill(_prices, 1);
        if (sources.Length == 0)
            return;
        CutAtBusiestNode(problem);
        if (sources.Length * routes.TreeWork > WorkLimit)
            return;
        Converge();
        Coarsen();
    }

    public int Wavelengths { get; private set; }

    public WavelengthCertificate Certificate => new(Array.ConvertAll(_routes.EdgeOf, edge => edge < 0 ? 0 : _certificate[edge]));

    /// <summary>The best prices found, by fibre. The largest is 1, and a fibre that no lightpath may take has 0.</summary>
    public double[] FibrePrices => Array.ConvertAll(_routes.EdgeOf, edge => edge < 0 ? 0 : _prices[edge]);

    private static int Ceiling(Int128 distances, long weights) => (int)((distances + weights - 1) / weights);

    private static long Sum(int[] weights)
    {
        long sum = 0;
        foreach (int weight in weights)
            sum += weight;
        return sum;
    }

    /// <summary>What starts at a node must leave by its fibres, and what ends there must enter by them.</summary>
    private void CutAtBusiestNode(Problem problem)
    {
        Network network = problem.Network;
        int[] leaving = new int[network.Nodes.Length];
        int[] entering = problem.Settings.Duplex ? leaving : new int[leaving.Length];
        foreach (SourceDemands source in _sources)
        {
            foreach (PairDemand demand in source.Demands)
            {
                leaving[source.Node] += demand.Slots;
                entering[demand.To] += demand.Slots;
            }
        }

        int[] narrowest = [];
        for (int node = 0; node < leaving.Length; node++)
        {
            Cut(leaving[node], network.FibresFrom(node));
            Cut(entering[node], network.FibresTo(node));
        }

        foreach (int fibre in narrowest)
            _certificate[_routes.EdgeOf[fibre]] = 1;

        void Cut(int slots, ImmutableArray<int> fibres)
        {
            int[] usable = [.. fibres.Where(fibre => _routes.EdgeOf[fibre] >= 0)];
            if (slots > 0 && Ceiling(slots, usable.Length) is var figure && figure > Wavelengths)
                (Wavelengths, narrowest) = (figure, usable);
        }
    }

    private void Converge()
    {
        MulticommodityFlow flow = new(_sources.Sum(source => source.Demands.Length), _routes.Edges);
        (double best, double steepness) = (0, FirstSteepness);
        for (int round = 1; round <= MostRounds && flow.Work + (round * _sources.Length * _routes.TreeWork) <= WorkLimit; round++)
        {
            double highest = MulticommodityFlow.Highest(flow.Prices);
            double[] prices = Array.ConvertAll(flow.Prices, price => price / highest);
            int[] weights = Array.ConvertAll(prices, price => 1 + (int)(price * FinestScale));
            if (Distances(weights, flow) is not { } distances)
                return;
            if ((double)distances / Sum(weights) is var ratio && ratio > best)
                (best, _prices) = (ratio, prices);
            if (Ceiling(distances, Sum(weights)) is var figure && figure > Wavelengths)
                (Wavelengths, _certificate) = (figure, weights);
            if (flow.HighestLoad <= Wavelengths + LoadTolerance)
                return;

            double perSlot = steepness / flow.HighestLoad;
            for (int pass = 1; pass <= BalancesPerRound && !_cancellation.IsCancellationRequested; pass++)
            {
                flow.Compound(Damping * perSlot);
                flow.Balance(perSlot, dropIdle: pass == BalancesPerRound);
            }

            steepness = Math.Min(LastSteepness, steepness * SteepnessGrowth);
        }
    }

    private void Coarsen()
    {
        foreach (int scale in CoarseScales)
        {
            int[] weights = Array.ConvertAll(_prices, price => (int)Math.Round(price * scale));
            if (Distances(weights, flow: null) is not { } distances)
                return;
            int figure = Ceiling(distances, Sum(weights));
            bool isSimpler = figure == Wavelengths && Sum(weights) < Sum(_certificate);
            if (figure > Wavelengths || isSimpler)
                (Wavelengths, _certificate) = (figure, weights);
        }
    }

    /// <summary>The weighted distances of all requests together, or null if cancelled. Each route found is added to the flow.</summary>
    private Int128? Distances(int[] weights, MulticommodityFlow? flow)
    {
        Int128 total = 0;
        int next = 0;
        foreach (SourceDemands source in _sources)
        {
            if (_cancellation.IsCancellationRequested)
                return null;
            total += _routes.Grow(source, weights);
            foreach (PairDemand demand in source.Demands)
                flow?.AddRoute(next++, demand.Slots, _routes.RouteTo(demand.To));
        }

        return total;
    }
}
