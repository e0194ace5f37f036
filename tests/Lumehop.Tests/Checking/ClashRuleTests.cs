using Lumehop.Checking;
using Lumehop.Checking.Rules;
using Lumehop.Physics;

namespace Lumehop.Tests.Checking;

public sealed class ClashRuleTests
{
    [Fact]
    public void TwoChannelsClashExactlyWhenTheyOverlap()
    {
        Network network = Build.Network(("A", "B", 80));
        Problem problem = new(network, [], new ProblemSettings { Qot = QotModel.Coherent }, new Equipment());
        Route route = new(network, [0]);
        TracedLightpath On(FlexChannel channel) =>
            new("d", 1, route.ToLightpath(default) with { Channel = channel }) { Beams = [new Beam(route, default)] };

        var cases =
            from centre in Enumerable.Range(-70, 140)
            from width in new[] { 1, 6, 32, 70 }
            from gap in Enumerable.Range(-2, 4)
            from side in new[] { -1, 1 }
            select (One: new FlexChannel(centre, width), Other: new FlexChannel(centre + (side * (width + 3 + gap)), 3), Overlaps: gap < 0);

        Assert.All(cases, pair => Assert.Equal(pair.Overlaps, ClashRule.Check(problem, [On(pair.One), On(pair.Other)]).Any()));
    }
}
