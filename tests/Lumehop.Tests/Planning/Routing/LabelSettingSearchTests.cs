using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Tests.Planning.Bounds;

namespace Lumehop.Tests.Planning.Routing;

public sealed class LabelSettingSearchTests
{
    private const float Never = float.PositiveInfinity;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory, MemberData(nameof(Seeds))]
    public void With_enough_labels_it_finds_the_cheapest_walk_and_with_one_still_a_walk_that_works(int seed)
    {
        Problem problem = SmallProblems.Random(seed);
        QualityModel quality = QualityModel.For(problem);
        LabelSettingSearch search = WithRandomCosts(new PhysicalLayer(problem, quality), seed);
        Route[] lightpaths = [.. SmallProblems.Lightpaths(problem)];
        float[,] least = CheapestChains(search, lightpaths);

        foreach (int source in Enumerable.Range(0, problem.Network.Nodes.Length))
        {
            int[] targets = [.. Enumerable.Range(0, problem.Network.Nodes.Length).Where(node => node != source)];

            search.Search(source, quality, mostLabels: 1000);
            foreach (int target in targets)
                Assert.Equal(least[source, target], CostAlong(search, lightpaths, Trace(search, target), source, target));

            search.Search(source, quality, mostLabels: 1);
            foreach (int target in targets.Where(target => Trace(search, target).Length > 0))
                Assert.NotEqual(Never, CostAlong(search, lightpaths, Trace(search, target), source, target));
        }
    }

    [Theory]
    [InlineData(1, "")]
    [InlineData(2, "S B M T")]
    public void A_dearer_way_into_a_node_is_kept_if_it_reaches_further(int mostLabels, string nodes)
    {
        Network network = Build.Network(("S", "M", 900), ("S", "B", 100), ("B", "M", 100), ("M", "T", 500));

        Assert.Equal(nodes, WalkFromSToT(network, site: null, mostLabels));
    }

    [Fact]
    public void A_detour_to_a_regenerator_passes_a_node_twice()
    {
        Network spur = Build.Network(("S", "M", 600), ("M", "T", 600), ("M", "R", 100));

        Assert.Equal("S M R M T", WalkFromSToT(spur, site: "R", mostLabels: 2));
    }

    private static string WalkFromSToT(Network network, string? site, int mostLabels)
    {
        Problem problem = new(network, [], Planned.Reach(1000));
        QualityModel quality = QualityModel.For(problem);
        LabelSettingSearch search = new(new PhysicalLayer(problem, quality));
        Array.Fill(search.FibreCosts, 1);
        Array.Fill(search.RegeneratorCosts, Never);
        if (site is not null)
            search.RegeneratorCosts[network.NodeIndex(site)] = 1;

        search.Search(network.NodeIndex("S"), quality, mostLabels);

        string[] reached = [.. Trace(search, network.NodeIndex("T")).Select(fibre => network.Nodes[network.Fibres[fibre].To].Name)];
        return reached.Length == 0 ? "" : $"S {string.Join(' ', reached)}";
    }

    // Whole costs add exactly. Some fibres are barred, some regenerators are free, and some nodes have none.
    private static LabelSettingSearch WithRandomCosts(PhysicalLayer physical, int seed)
    {
        SeededRandom random = new(seed);
        LabelSettingSearch search = new(physical);
        for (int fibre = 0; fibre < physical.FibreCount; fibre++)
            search.FibreCosts[fibre] = random.Next(12) == 0 ? Never : 1 + random.Next(9);
        for (int node = 0; node < physical.NodeCount; node++)
            search.RegeneratorCosts[node] = random.Next(3) == 0 ? Never : 5 * random.Next(4);
        return search;
    }

    private static int[] Trace(LabelSettingSearch search, int target)
    {
        List<int> fibres = [];
        search.Trace(target, fibres);
        return [.. fibres];
    }

    private static float CostOf(LabelSettingSearch search, Route route) => route.Fibres.Sum(fibre => search.FibreCosts[fibre]);

    /// <summary>Floyd–Warshall over every lightpath that works, with a regenerator at each joint.</summary>
    private static float[,] CheapestChains(LabelSettingSearch search, Route[] lightpaths)
    {
        int[] nodes = [.. Enumerable.Range(0, search.RegeneratorCosts.Length)];
        (int From, int To)[] pairs = [.. nodes.SelectMany(_ => nodes, (from, to) => (from, to))];
        float[,] least = new float[nodes.Length, nodes.Length];
        foreach ((int from, int to) in pairs)
            least[from, to] = Never;
        foreach (Route route in lightpaths)
            least[route.From, route.To] = Math.Min(least[route.From, route.To], CostOf(search, route));
        foreach (int via in nodes)
        {
            foreach ((int from, int to) in pairs)
                least[from, to] = Math.Min(least[from, to], least[from, via] + search.RegeneratorCosts[via] + least[via, to]);
        }

        return least;
    }

    /// <summary>The cheapest way to cut a walk into lightpaths. It is infinite unless the walk joins the two nodes.</summary>
    private static float CostAlong(LabelSettingSearch search, Route[] lightpaths, int[] walk, int from, int to)
    {
        if (walk.Length == 0)
            return from == to ? 0 : Never;
        float least = Never;
        foreach (Route first in lightpaths.Where(route => route.From == from && walk.AsSpan().StartsWith(route.Fibres.AsSpan())))
        {
            float joint = first.Hops < walk.Length ? search.RegeneratorCosts[first.To] : 0;
            least = Math.Min(least, CostOf(search, first) + joint + CostAlong(search, lightpaths, walk[first.Hops..], first.To, to));
        }

        return least;
    }
}
