using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Finds the served requests that would cost much less on several slower carriers, which their demands do not allow.</summary>
internal static class SplitAdvice
{
    // A smaller saving may be lost to the spectrum that more carriers take.
    private const double MostShareOfPrice = 0.75;
    private const int MostNamed = 3;

    /// <summary>A note for the plan, or null if splitting would not save much.</summary>
    public static string? For(Instance instance, Solution solution, CancellationToken stop)
    {
        if (!instance.Problem.Grid.IsFlexible || stop.IsCancellationRequested)
            return null;
        IEnumerable<int> jobs = Enumerable.Range(0, instance.JobCount).Until(stop);
        (Job Split, long Paid)[] dear = [.. jobs.SelectMany(job => SplitIfDear(instance, solution, job))];
        if (dear.Length == 0 || stop.IsCancellationRequested)
            return null;

        // Only sites that the plan has opened count, so that the saving needs no new one.
        Instance trial = new(instance.Infrastructure, [.. dear.Select(entry => entry.Split)]);
        bool[] sites = [.. instance.AllSites.Select((allowed, node) => allowed && solution.Usage.IsSite(node))];
        CandidatePoolBuilder builder = new(trial, sites, DualPrices.None(instance.PhysicalLayer), seed: 1);
        CandidatePool pool = builder.Build(ResidualPoolWork, mostRounds: 1, threads: 1, stop, stop);
        (string Id, double Paid, double Split)[] savings =
        [
            .. from entry in dear.Index()
               let candidates = pool.Of(trial, entry.Index)
               where !candidates.IsEmpty && candidates.LeastPrice <= MostShareOfPrice * entry.Item.Paid
               orderby entry.Item.Paid - candidates.LeastPrice descending
               let id = instance.Problem.Requests[entry.Item.Split.Requests[0]].Id
               select (id, instance.Prices.InMoney(entry.Item.Paid), instance.Prices.InMoney(candidates.LeastPrice)),
        ];
        return savings.Length == 0 ? null : Words(savings);
    }

    private static IEnumerable<(Job Split, long Paid)> SplitIfDear(Instance instance, Solution solution, int job)
    {
        long paid = solution.Usage.Price.SpentBy(job);
        if (instance.Jobs[job].Requests is not [int request] || paid == 0)
            yield break;
        Demand demand = instance.Problem.Requests[request].Demand;
        if (demand.Gbps is null || demand is not { FixedChannel: null, Centre: null } || Signals.MaySplit(instance.Problem, demand))
            yield break;

        // Most requests cost too little for the end transceivers of any split to undercut them.
        bool MayUndercut(ModeSet modes) => 2 * modes.Formats.Min(format => format.EndPrice) <= MostShareOfPrice * paid;
        ModeSet[] all = instance.Infrastructure.ModeSets.Alone(demand with { MaySplit = true });
        if (all.Any(modes => modes.Carriers > 1 && MayUndercut(modes)))
            yield return (instance.Jobs[job] with { ModeSets = [.. all.Where(modes => modes.Carriers > 1)] }, paid);
    }

    private static string Words((string Id, double Paid, double Split)[] savings)
    {
        IEnumerable<string> named = savings
            .Take(MostNamed)
            .Select(saving => FormattableString.Invariant($"'{saving.Id}' from {saving.Paid:#,0.##} to {saving.Split:#,0.##}"));
        string others = savings.Length > MostNamed ? FormattableString.Invariant($", and of {savings.Length - MostNamed} more") : "";
        return $"With --split, several slower carriers could cut the cost of {string.Join(", ", named)}{others}, where spectrum allows.";
    }
}
