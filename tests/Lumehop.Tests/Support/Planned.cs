using Lumehop.Checking;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Routing;

namespace Lumehop.Tests.Support;

/// <summary>Short ways to run the paper's planner.</summary>
internal static class Planned
{
    /// <summary>
    /// The scored plan. The test fails unless the checker passes it. Options that name no algorithm of the paper's run ph-ilpmax.
    /// </summary>
    public static Plan Checked(Problem problem, PlanOptions? options = null)
    {
        options = OfThePaper(options ?? new PlanOptions { Iterations = 500 });
        return Valid(ThreePhasePlanner.Solve(new Infrastructure(problem, Caution.Default), options, TestContext.Current.CancellationToken));
    }

    public static Plan Valid(Plan plan)
    {
        CheckResult result = PlanChecker.Check(plan);
        Assert.Empty(result.Violations);
        return result.Plan;
    }

    public static RegenerationTask PhaseOne(Problem problem, int k = 3) =>
        new(problem, new CandidateRoutes(problem, QualityModel.For(problem), k), k, seed: 1);

    public static ProblemSettings Reach(double km, int? wavelengths = 10) =>
        new() { Qot = QotModel.Reach, ReachKm = km, Wavelengths = wavelengths };

    public static ImmutableSortedDictionary<string, int> Pools(params (string Node, int Size)[] pools) =>
        pools.ToImmutableSortedDictionary(pool => pool.Node, pool => pool.Size);

    public static ImmutableSortedDictionary<string, int> RandomPools(int seed, Network network, int largest) =>
        Build.RandomPools(seed, network, largest);

    /// <summary>Each connection's routes and channels, in a form that compares by value.</summary>
    public static string[] Layout(Plan plan) => [.. plan.Connections.Select(Describe)];

    private static string Describe(Connection connection)
    {
        IEnumerable<string> lightpaths = connection.Lightpaths.Select(path => $"{string.Join(' ', path.Links)} {path.Slots}");
        return $"{connection.Id}: {string.Join(" | ", lightpaths)}";
    }

    private static PlanOptions OfThePaper(PlanOptions options) => options.IsJoint ? options with { Algorithm = "ph-ilpmax" } : options;
}
