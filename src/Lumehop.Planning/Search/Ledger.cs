using System.Runtime.InteropServices;

namespace Lumehop.Planning.Search;

/// <summary>The regenerators and the price of all that a <see cref="Layout"/> holds.</summary>
internal sealed class Ledger(int nodes, int jobs)
{
    private readonly List<int>?[] _usersAt = new List<int>?[nodes];

    public Account Regenerators { get; } = new(jobs);

    /// <summary>The price of the lightpaths, without the sites.</summary>
    public Account Price { get; } = new(jobs);

    public int Sites { get; private set; }

    /// <summary>The job of each regenerator at a node.</summary>
    public ReadOnlySpan<int> UsersAt(int node) => CollectionsMarshal.AsSpan(_usersAt[node]);

    public void Enter(int job, int start, in Outlay outlay)
    {
        Price.Add(job, outlay.Price);
        if (!outlay.AfterRegenerator)
            return;
        Regenerators.Add(job, 1);
        List<int> users = _usersAt[start] ??= [];
        users.Add(job);
        Sites += users.Count == 1 ? 1 : 0;
    }

    public void Leave(int job, int start, in Outlay outlay)
    {
        Price.Add(job, -outlay.Price);
        if (!outlay.AfterRegenerator || _usersAt[start] is not { } users)
            return;
        Regenerators.Add(job, -1);
        users[users.IndexOf(job)] = users[^1];
        users.RemoveAt(users.Count - 1);
        Sites -= users.Count == 0 ? 1 : 0;
    }
}

/// <summary>What one lightpath adds to a <see cref="Ledger"/>.</summary>
internal readonly record struct Outlay(long Price, bool AfterRegenerator);
