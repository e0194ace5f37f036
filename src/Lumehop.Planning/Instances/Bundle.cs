namespace Lumehop.Planning.Instances;

/// <summary>A few requests that may share carriers, and the jobs that can serve them. Each request has one job to itself.</summary>
/// <param name="Members">For each of the jobs, a bit for each request of the bundle that it serves.</param>
internal sealed record Bundle(int[] Jobs, ulong[] Members)
{
    /// <summary>So that a set of requests is one word.</summary>
    public const int MostRequests = 64;

    public ulong MembersOf(int job) => Members[Array.IndexOf(Jobs, job)];
}
