using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Joint;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Search;

namespace Lumehop.Planning;

/// <summary>A plan in the making, on a given number of wavelengths.</summary>
internal sealed class Draft(Problem problem, int wavelengths)
{
    public Problem Problem => problem;

    public int Wavelengths => wavelengths;

    /// <summary>The lightpaths of each of the problem's requests; null where it is not served.</summary>
    public ImmutableArray<LitRoute>?[] Chains { get; } = new ImmutableArray<LitRoute>?[problem.Requests.Length];

    /// <summary>For a request that rides on another's connection, that other request. It has no chain of its own.</summary>
    public Dictionary<int, int> CarriedBy { get; } = [];

    public IEnumerable<int> Unserved => Enumerable.Range(0, Chains.Length).Where(request => Chains[request] is null && !CarriedBy.ContainsKey(request));

    public int ServedCount => Chains.Count(chain => chain is not null) + CarriedBy.Count;

    public IEnumerable<LitRoute> Lightpaths => Chains.SelectMany(chain => chain ?? []);

    public static int[] SitesOf(ImmutableArray<LitRoute> chain) => [.. chain.Skip(1).SelectMany(lit => Enumerable.Repeat(lit.Route.From, lit.Format?.Carriers ?? 1))];

    public RegeneratorLedger CountRegenerators()
    {
        RegeneratorLedger ledger = new(problem);
        foreach (ImmutableArray<LitRoute>? chain in Chains)
            ledger.TryTake(SitesOf(chain ?? []));
        return ledger;
    }

    /// <summary>Takes in what a search has committed.</summary>
    public void Take(Layout layout, Job[] jobs)
    {
        foreach ((int index, Job job) in jobs.Index().Where(entry => !layout.Committed(entry.Index).IsEmpty))
        {
            Chains[job.Requests[0]] = layout.Committed(index).ToLitRoutes(problem.Network);
            foreach (int rider in job.Requests.Skip(1))
                CarriedBy[rider] = job.Requests[0];
        }
    }

    /// <summary>The unscored plan, whose problem states the number of wavelengths.</summary>
    public Plan ToPlan(Func<int, BlockedConnection> explain)
    {
        ILookup<int, int> riders = CarriedBy.OrderBy(pair => pair.Key).ToLookup(pair => pair.Value, pair => pair.Key);
        return new Plan(
            problem.Settings.Wavelengths == wavelengths ? problem : problem.With(problem.Settings with { Wavelengths = wavelengths }),
            [.. Enumerable.Range(0, Chains.Length).Where(request => Chains[request] is not null).Select(request => ToConnection(request, riders[request]))],
            [.. Unserved.Select(explain)]);
    }

    private Connection ToConnection(int index, IEnumerable<int> riders)
    {
        Request request = problem.Requests[index];
        return new Connection(request.Id, request.Demand.From, request.Demand.To, [.. (Chains[index] ?? []).Select(ToLightpath)])
        {
            Demands = riders.Any() ? [request.Id, .. riders.Select(rider => problem.Requests[rider].Id)] : [],
        };
    }

    private Lightpath ToLightpath(LitRoute lit) => lit.Format is { Signal: { } signal } format && problem.Band is { } band
        ? lit.Route.ToLightpath(lit.Slots) with { Transceiver = signal.Part.Name, Mode = signal.Mode.Name, Carriers = signal.Carriers, Channel = format.FixedChannel ?? band.ChannelOf(lit.Slots) }
        : lit.Route.ToLightpath(lit.Slots);
}
