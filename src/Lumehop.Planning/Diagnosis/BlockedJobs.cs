using Lumehop.Model;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Diagnosis;

/// <summary>The jobs that trials place: one example of each kind of blocked request, and all of them if the budget allows.</summary>
internal sealed class BlockedJobs
{
    private readonly Problem _problem;
    private readonly HashSet<string> _grouped;
    private readonly List<int[]> _carriers = [];
    private readonly Dictionary<int, int> _jobAlone = [];
    private readonly Dictionary<int, int> _exampleOfRequest = [];

    /// <param name="together">The blocked requests, in the groups that would each take one carrier.</param>
    public BlockedJobs(PlanBuilder builder, IEnumerable<int[]> together, TrialBudget budget)
    {
        _problem = builder.Problem;
        _grouped = [.. _problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        Requests = builder.Unserved.Count();
        ChooseExamples(builder.Unserved.TakeWhile(_ => !budget.IsSpent));
        All = budget.Affords((long)Requests * TrialMovesPerRequest) ? [.. together.Select(JobOf)] : [];
        Carriers = [.. _carriers];
    }

    /// <summary>How many are blocked.</summary>
    public int Requests { get; }

    /// <summary>The requests of each job.</summary>
    public int[][] Carriers { get; }

    /// <summary>The jobs that together serve every blocked request, or none if those are too many to try.</summary>
    public int[] All { get; }

    /// <summary>The job that stands for the request's kind, or null if that kind is not tried.</summary>
    public int? ExampleOf(int request) => _exampleOfRequest.TryGetValue(request, out int job) ? job : null;

    private void ChooseExamples(IEnumerable<int> blocked)
    {
        int mostKinds = Math.Clamp(TrialFibresTimesKinds / Math.Max(1, _problem.Network.Fibres.Length), FewestTrialKinds, MostTrialKinds);
        Dictionary<Demand, int> examples = [];
        foreach (int request in blocked)
        {
            Demand kind = KindOf(_problem.Requests[request]);
            if (examples.TryGetValue(kind, out int job))
                _exampleOfRequest[request] = job;
            else if (examples.Count < mostKinds)
                _exampleOfRequest[request] = examples[kind] = JobOf([request]);
        }
    }

    private Demand KindOf(Request request) =>
        request.Demand with { Id = _grouped.Contains(request.Demand.Id) ? $"#{request.Id}" : "any", Count = 1, Priority = 0 };

    private int JobOf(int[] requests)
    {
        if (requests is [var alone] && !_jobAlone.TryAdd(alone, _carriers.Count))
            return _jobAlone[alone];
        _carriers.Add(requests);
        return _carriers.Count - 1;
    }
}
