using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Grooming;

/// <summary>Gathers jobs whose requests may share into small bundles, and lists other carriers for each bundle's requests.</summary>
internal static class AlternativeJobs
{
    /// <summary>The instance with as many alternatives as the budget allows. Null if there are none.</summary>
    /// <param name="open">The jobs that may be repacked, the most urgent first.</param>
    public static Instance? AddTo(Instance instance, int[] open, CancellationToken stop)
    {
        List<Job> jobs = [.. instance.Jobs];
        List<Bundle> bundles = [];
        foreach (List<int> first in Gather(instance, open, stop).Until(stop))
        {
            int[] requests = [.. first.SelectMany(job => instance.Jobs[job].Requests).Order()];
            ulong MembersOf(Job job) => job.Requests.Aggregate(0UL, (bits, request) => bits | (1UL << Array.IndexOf(requests, request)));
            HashSet<ulong> known = [.. first.Select(job => MembersOf(jobs[job]))];
            Job[] others = [.. CarriersFor(instance, first, requests).Where(job => job.ModeSets.Length > 0 && known.Add(MembersOf(job)))];
            if (others.Length == 0)
                continue;
            if (jobs.Count + others.Length > instance.JobCount + MostAlternativeJobs)
                break;
            int[] all = [.. first, .. Enumerable.Range(jobs.Count, others.Length)];
            bool drops = first.Exists(job => jobs[job].DropsLooseWaypoints);
            jobs.AddRange(others.Select(job => job with { DropsLooseWaypoints = drops }));
            bundles.Add(new Bundle(all, Array.ConvertAll(all, job => MembersOf(jobs[job]))));
        }

        return bundles.Count == 0 ? null : new Instance(instance, [.. jobs], [.. bundles]);
    }

    /// <summary>The jobs of each bundle, in the order of each bundle's most urgent job.</summary>
    private static List<List<int>> Gather(Instance instance, int[] open, CancellationToken stop)
    {
        int[][] groups = EndToEndGrooming.GroupsThatMayShare(instance.Problem, open.SelectMany(job => instance.Jobs[job].Requests), stop);
        Dictionary<int, int> groupOf = groups
            .SelectMany((requests, group) => requests.Select(request => (request, group)))
            .ToDictionary();
        List<int>?[] filling = new List<int>?[groups.Length];
        List<List<int>> bundles = [];
        foreach (int job in open.Until(stop))
        {
            int[] requests = instance.Jobs[job].Requests;
            int group = groupOf.GetValueOrDefault(requests[0], -1);

            // A carrier of a warm start may hold requests that the search would keep apart.
            if (group < 0 || requests.Length > Bundle.MostRequests || requests.Any(other => groupOf.GetValueOrDefault(other, -1) != group))
                continue;
            List<int>? bundle = filling[group];
            if (bundle is null || bundle.Sum(other => instance.Jobs[other].Requests.Length) + requests.Length > RequestsInBundle)
                bundles.Add(bundle = filling[group] = []);
            bundle.Add(job);
        }

        return bundles;
    }

    /// <summary>Every subset of a few requests. Of more: the parts of each first carrier, and a packing for each rate.</summary>
    private static IEnumerable<Job> CarriersFor(Instance instance, List<int> first, int[] requests)
    {
        Infrastructure infrastructure = instance.Infrastructure;
        if (requests.Length > RequestsForAllSubsets)
        {
            IEnumerable<int[]> wholes = first.Select(job => instance.Jobs[job].Requests).Append(requests);
            return wholes.SelectMany(whole => EndToEndGrooming.Parts(infrastructure, whole));
        }

        int[] Subset(int bits) => [.. requests.Where((_, index) => ((bits >> index) & 1) != 0)];
        return Enumerable.Range(1, (1 << requests.Length) - 1).Select(bits => Job.Of(infrastructure, Subset(bits)));
    }
}
