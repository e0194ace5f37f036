using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>The groups of requests that may share a carrier, as indices into a problem's requests.</summary>
internal static class SharingGroups
{
    /// <summary>After a cancellation some are missing.</summary>
    public static IEnumerable<int[]> Of(Problem problem, IEnumerable<int> requests, CancellationToken cancellation)
    {
        Dictionary<Request, int> indexOf = new(ReferenceEqualityComparer.Instance);
        Request Noted(int index)
        {
            indexOf[problem.Requests[index]] = index;
            return problem.Requests[index];
        }

        List<List<Request>> groups = Sharing.Groups(problem, requests.Until(cancellation).Select(Noted));
        return groups.Until(cancellation).Select(group => group.Select(request => indexOf[request]).ToArray());
    }
}
