using Lumehop.Report;

namespace Lumehop.Tests.Report;

public sealed class PlanDifferenceTests
{
    [Theory]
    [InlineData("B A D", "slow", 16, ConnectionAspect.Route)]
    [InlineData("B C D", "slow", 32, ConnectionAspect.Channel)]
    [InlineData("B C D", "fast", 16, ConnectionAspect.Mode)]
    public void A_move_says_what_changed(string nodes, string mode, int n, ConnectionAspect aspect)
    {
        Plan before = Ring.Protected();

        Connection changed = Flex.Connection("bare", Flex.Lightpath(nodes, mode, n, m: 4));
        PlanDifference difference = PlanDifference.Between(before, before with { Connections = before.Connections.SetItem(2, changed) });

        Assert.Equal(aspect, Assert.Single(Assert.Single(difference.Moved).Changed));
        Assert.Equal((2, 0, 0), (difference.Unchanged.Length, difference.Added.Length, difference.Removed.Length));
    }

    [Fact]
    public void A_rider_does_not_move_its_carrier_and_the_reverse_difference_mirrors_it()
    {
        Plan after = Ring.Protected();
        Demand[] demands = [Flex.Demand("p1", "A", "C", 40), Flex.Demand("p2", "A", "C", 40)];
        Plan before = new(
            new Problem(Build.Network(("A", "B", 50), ("B", "C", 50)), demands, Flex.Settings, Flex.Equipment),
            [Flex.Connection("p1", Flex.Lightpath("A B C"))],
            [new BlockedConnection("p2", "A", "C", BlockingCause.Wavelengths, "Add slots.")]);

        (PlanDifference forth, PlanDifference back) = (PlanDifference.Between(before, after), PlanDifference.Between(after, before));

        Assert.Equal("p2", Assert.Single(Assert.Single(forth.Unchanged).RidersAdded));
        Assert.Equal(
            [("p1", ConnectionRole.Protection), ("bare", ConnectionRole.Working)],
            forth.Added.Select(connection => (connection.Id, connection.Role)));
        Assert.Equal(["p2", "bare", "C-D", "D-A", "D"], forth.NewlyServed.Concat(forth.LinksAdded).Concat(forth.NodesAdded));
        string[] dropped = [.. back.NewlyBlocked, .. back.RequestsRemoved, .. back.LinksRemoved, .. back.NodesRemoved];
        Assert.Equal(["p2", "bare", "C-D", "D-A", "D"], dropped);
        Assert.Equal((2, "p2"), (back.Removed.Length, Assert.Single(back.Unchanged[0].RidersRemoved)));
        Assert.Contains(("served", 1, 3, 2), forth.Figures);
    }
}
