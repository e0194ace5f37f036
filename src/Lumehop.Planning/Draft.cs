using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Regeneration;

namespace Lumehop.Planning;

/// <summary>A plan in the making, on a given number of wavelengths.</summary>
internal sealed class Draft(Problem problem, int wavelengths)
{
    public Problem Problem => problem;

    public int Wavelengths => wavelengths;

    /// <summary>The lightpaths of each of the problem's requests; null where it is not served.</summary>
    public ImmutableArray<LitRoute>?[] Chains { get; } = new ImmutableArray<LitRoute>?[problem.Requests.Length];

    public IEnumerable<int> Unserved => Enumerable.Range(0, Chains.Length).Where(request => Chains[request] is null);

    public int ServedCount => Chains.Count(chain => chain is not null);

    public IEnumerable<LitRoute> Lightpaths => Chains.SelectMany(chain => chain ?? []);

    public static int[] SitesOf(ImmutableArray<LitRoute> chain) => [.. chain.Skip(1).Select(lit => lit.Route.From)];

    public RegeneratorLedger CountRegenerators()
    {
        RegeneratorLedger ledger = new(problem);
        foreach (ImmutableArray<LitRoute>? chain in Chains)
            ledger.TryTake(SitesOf(chain ?? []));
        return ledger;
    }

    /// <summary>The unscored plan, whose problem states the number of wavelengths.</summary>
    public Plan ToPlan(Func<Request, BlockedConnection> explain) => new(
        problem.Settings.Wavelengths == wavelengths ? problem : problem.With(problem.Settings with { Wavelengths = wavelengths }),
        [.. problem.Requests.Zip(Chains).Where(pair => pair.Second is not null).Select(pair => ToConnection(pair.First, pair.Second ?? []))],
        [.. Unserved.Select(request => explain(problem.Requests[request]))]);

    private static Connection ToConnection(Request request, ImmutableArray<LitRoute> chain) =>
        new(request.Id, request.Demand.From, request.Demand.To, [.. chain.Select(lit => lit.Route.ToLightpath(lit.Slots))]);
}
