using Lumehop.Physics;
using Lumehop.Planning.Routing;
using Lumehop.Tests.Planning.Bounds;

namespace Lumehop.Tests.Planning.Routing;

public class ReachGraphTests
{
    [Theory, MemberData(nameof(SmallProblems.Seeds), MemberType = typeof(SmallProblems))]
    public void It_has_exactly_the_pairs_that_some_route_joins_and_loses_none_when_cut_short(int seed)
    {
        Problem problem = SmallProblems.Random(seed);
        bool[,] joined = SmallProblems.Joined(problem);
        ReachGraph Graph(bool cancelled) => ReachGraph.Optimistic(problem, QualityModel.For(problem), new CancellationToken(cancelled));
        ReachGraph exact = Graph(cancelled: false);
        ReachGraph cancelled = Graph(cancelled: true);
        ReachGraph starved = Graph(cancelled: false);
        starved.ComparisonLimit = 3;

        foreach ((int from, int to) in from a in Enumerable.Range(0, 10) from b in Enumerable.Range(0, 10) select (a, b))
        {
            Assert.Equal(joined[from, to], exact.Joins(from, to));
            Assert.True(!joined[from, to] || (cancelled.Joins(from, to) && starved.Joins(from, to)));
        }
    }

    [Fact]
    public void A_route_of_exactly_the_reach_counts()
    {
        Problem problem = new(Build.Network(("A", "B", 0.1), ("B", "C", 0.2), ("C", "D", 0.001)), [], Planned.Reach(0.3));

        ReachGraph graph = ReachGraph.Optimistic(problem, QualityModel.For(problem), CancellationToken.None);

        Assert.Equal((true, false), (graph.Joins(0, 2), graph.Joins(0, 3)));
    }
}
