using System.Diagnostics;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning;

/// <summary>One run's part of a time limit that began earlier, and that other runs may follow.</summary>
/// <param name="Start">When the limit began, as a <see cref="Stopwatch"/> timestamp.</param>
/// <param name="RunsLeft">The runs that share what is left, this one included, in multiples of its length.</param>
internal sealed record TimeShare(long Start, double RunsLeft)
{
    /// <summary>The time that a run starting now may search for, and its deadline. All the runs have one grace between them.</summary>
    public static (TimeSpan? Limit, Deadline Deadline) Begin(Problem problem, PlanOptions options, CancellationToken cancellation)
    {
        TimeShare share = options.Share ?? new TimeShare(Stopwatch.GetTimestamp(), RunsLeft: 1);
        TimeSpan? left = options.TimeLimit - Stopwatch.GetElapsedTime(share.Start);
        TimeSpan? limit = left > TimeSpan.Zero && share.RunsLeft > 1 ? left / share.RunsLeft : left;
        return (limit, new Deadline(limit, cancellation, problem.Requests.Length, reserve: left - limit ?? TimeSpan.Zero));
    }
}
