namespace Lumehop.Tests.Core;

public class TrafficGeneratorTests
{
    private static readonly Network Star = Build.Network(("Hub", "A", 1), ("Hub", "B", 1), ("Hub", "C", 1), ("Hub", "D", 1));

    [Fact]
    public void Uniform_traffic_is_one_connection_for_each_ordered_pair()
    {
        var demands = TrafficGenerator.Generate(Star, TrafficModel.Uniform);

        Assert.Equal(20, demands.DistinctBy(demand => (demand.From, demand.To)).Count());
        Assert.All(demands, demand => Assert.Equal(1, demand.Count));
    }

    [Theory]
    [InlineData(nameof(TrafficModel.Uniform))]
    [InlineData(nameof(TrafficModel.Random))]
    [InlineData(nameof(TrafficModel.Gravity))]
    public void The_count_is_met_and_the_seed_decides_the_draw(string name)
    {
        TrafficModel model = Enum.Parse<TrafficModel>(name);
        Demand[] Draw(long seed) => [.. TrafficGenerator.Generate(Star, model, 47, seed)];

        Assert.Equal(47, Draw(1).Sum(demand => demand.Count));
        Assert.Equal(Draw(1), Draw(1));
        Assert.NotEqual(Draw(1), Draw(2));
    }

    [Fact]
    public void Gravity_favours_nodes_with_many_links()
    {
        int FromHub(TrafficModel model) =>
            TrafficGenerator.Generate(Star, model, 11_000).Where(demand => demand.From == "Hub").Sum(demand => demand.Count);

        Assert.InRange(FromHub(TrafficModel.Random), 2000, 2400);
        Assert.InRange(FromHub(TrafficModel.Gravity), 3800, 4200);
    }
}
