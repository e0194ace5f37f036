using Lumehop.Model;

namespace Lumehop.Planning.Solutions;

/// <summary>How many regenerators each node has in use, against its limit.</summary>
internal sealed class RegeneratorLedger(Problem problem)
{
    private readonly int[] _limits = [.. Enumerable.Range(0, problem.Network.Nodes.Length).Select(problem.RegeneratorLimit)];
    private readonly int[] _used = new int[problem.Network.Nodes.Length];

    public int Used(int node) => _used[node];

    public int Limit(int node) => _limits[node];

    public bool HasRoom(int node) => _used[node] < _limits[node];

    /// <summary>Takes a regenerator at each of the sites, or none at all if one of them has no room.</summary>
    public bool TryTake(IReadOnlyList<int> sites)
    {
        foreach (int site in sites)
            _used[site]++;
        if (sites.All(site => _used[site] <= _limits[site]))
            return true;
        foreach (int site in sites)
            _used[site]--;
        return false;
    }
}
