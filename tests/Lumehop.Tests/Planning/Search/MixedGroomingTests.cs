using Lumehop.Planning;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Planning.Search;

/// <summary>Grooming beside waypoints, groups, pools, splitting and a tight band. The checker judges each plan.</summary>
public class MixedGroomingTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40).Where(seed => Whole(seed).Grid.IsFlexible)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Grooming_serves_more_or_is_no_dearer_and_its_bound_holds(int seed)
    {
        Problem whole = Whole(seed);
        Demand Smaller(Demand demand, int index) => index % 5 == 0 ? demand : demand with { Gbps = demand.Gbps / 5 };
        ProblemSettings settings = whole.Settings with { Load = default, ProtectionStyle = ProtectionStyle.Transceivers };
        Equipment equipment = whole.Equipment with { Prices = new Prices { Site = seed % 3, Regenerator = seed % 4 == 0 ? 0.7 : null } };
        Problem problem = new(whole.Network, whole.Demands.Select(Smaller), settings, equipment, whole.DisjointGroups);
        PlanOptions options = new() { Iterations = 400, Seed = seed };

        Plan plain = Planner.Solve(problem, options, TestContext.Current.CancellationToken);
        Plan groomed = Planner.Solve(problem.With(settings with { Groom = true }), options, TestContext.Current.CancellationToken);

        Assert.Empty(groomed.Blocked.Select(entry => entry.Id).Except(plain.Blocked.Select(entry => entry.Id)));
        Assert.True(groomed.Blocked.Length < plain.Blocked.Length || groomed.Summary!.Cost <= plain.Summary!.Cost + 1e-9);
        Assert.False(groomed.Bounds!.Cost > groomed.Summary!.Cost + 1e-9);
    }

    private static Problem Whole(int seed)
    {
        MixedCase mixed = new(seed);
        return mixed.GrownFrom(new Plan(mixed.FirstHalf(), [], []));
    }
}
