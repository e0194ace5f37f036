using Lumehop.Model;

namespace Lumehop.Tests.Planning.Search;

/// <summary>The least cost of a few services, by trying every chain of hubs and every packing. Reach and band do not bind.</summary>
internal sealed class ExactGrooming(Problem problem)
{
    private readonly int _nodes = problem.Network.Nodes.Length;
    private readonly Prices _prices = problem.Equipment.Prices;
    private readonly Dictionary<string, double> _packed = [];

    public double LeastCost() => Choose([]);

    private double Choose(List<int[]> chains)
    {
        if (chains.Count == problem.Requests.Length)
            return CostOf(chains);
        Request next = problem.Requests[chains.Count];
        return ChainsFrom([next.From], next.To).Min(chain => Choose([.. chains, chain]));
    }

    private IEnumerable<int[]> ChainsFrom(int[] stops, int to)
    {
        var hubs = Enumerable.Range(0, _nodes).Where(node => node != to && !stops.Contains(node) && problem.Network.Nodes[node].CanGroom);
        return hubs.SelectMany(hub => ChainsFrom([.. stops, hub], to)).Append([.. stops, to]);
    }

    private double CostOf(List<int[]> chains)
    {
        var services = chains.Select((stops, index) => (Stops: stops, Gbps: problem.Requests[index].Demand.Gbps!.Value)).ToArray();
        double atHubs = services.Sum(service => (service.Stops.Length - 2) * service.Gbps) * _prices.HubPerGbps;
        double sites = services.SelectMany(service => service.Stops[1..^1]).Distinct().Count() * _prices.Site;
        var loads =
            from service in services
            from hop in service.Stops.Zip(service.Stops.Skip(1))
            group service.Gbps by (Math.Min(hop.First, hop.Second), Math.Max(hop.First, hop.Second));
        return atHubs + sites + loads.Sum(between => Pack(between.Key, [.. between]));
    }

    private double Pack((int From, int To) ends, double[] loads)
    {
        string key = $"{ends} {string.Join(' ', loads)}";
        if (loads.Length == 0 || _packed.ContainsKey(key))
            return _packed.GetValueOrDefault(key);
        double WithFirstOn(int sharers)
        {
            double[] others = [.. loads.Where((_, index) => (sharers >> index & 1) == 0)];
            return CarrierPrice(Hops(ends.From, ends.To), loads.Sum() - others.Sum()) + Pack(ends, others);
        }

        return _packed[key] = Enumerable.Range(0, 1 << (loads.Length - 1)).Min(others => WithFirstOn((2 * others) + 1));
    }

    // The two modes of Flex.Equipment.
    private double CarrierPrice(int hops, double gbps) => gbps switch
    {
        <= 100 => 2 + (hops * _prices.ChannelOnLink),
        <= 400 => 5 + (hops * 1.5 * _prices.ChannelOnLink),
        _ => double.PositiveInfinity,
    };

    private int Hops(int from, int to)
    {
        int hops = 0;
        for (int[] reached = [from]; !reached.Contains(to); hops++)
            reached = [.. reached.SelectMany(node => problem.Network.FibresFrom(node)).Select(fibre => problem.Network.Fibres[fibre].To)];
        return hops;
    }
}
