using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>The regenerators and the price of all that a <see cref="Solution"/> holds.</summary>
internal sealed class ResourceUsage
{
    private readonly List<int>?[] _usersAt;
    private readonly List<int> _sites = [];

    /// <param name="prices">Null takes nothing from stock.</param>
    public ResourceUsage(int nodes, int jobs, PriceTable? prices = null)
    {
        (_usersAt, Regenerators, Price) = (new List<int>?[nodes], new CappedResource(jobs), new CappedResource(jobs));
        Moves = new CappedResource(jobs);
        Stock = prices?.Stock is { } stock ? new StockLedger(stock, prices.UsesSwitches, Price, nodes) : null;
    }

    public CappedResource Regenerators { get; }

    /// <summary>The price of the lightpaths, without the sites and without the parts that come from stock.</summary>
    public CappedResource Price { get; }

    public StockLedger? Stock { get; }

    /// <summary>One for each live circuit that is placed away from home.</summary>
    public CappedResource Moves { get; }

    public int Sites => _sites.Count;

    /// <summary>The nodes with a regenerator, in no order.</summary>
    public ReadOnlySpan<int> SitesInUse => CollectionsMarshal.AsSpan(_sites);

    /// <summary>The job of each regenerator at a node.</summary>
    public ReadOnlySpan<int> UsersAt(int node) => CollectionsMarshal.AsSpan(_usersAt[node]);

    public bool IsSite(int node) => !UsersAt(node).IsEmpty;

    public void Enter(int job, int start, in Outlay outlay)
    {
        Price.Add(job, outlay.Price);
        if (outlay.Regenerators == 0)
            return;
        Regenerators.Add(job, outlay.Regenerators);
        List<int> users = _usersAt[start] ??= [];
        if (users.Count == 0)
            _sites.Add(start);
        for (int count = 0; count < outlay.Regenerators; count++)
            users.Add(job);
    }

    public void Leave(int job, int start, in Outlay outlay)
    {
        Price.Add(job, -outlay.Price);
        if (outlay.Regenerators == 0 || _usersAt[start] is not { } users)
            return;
        Regenerators.Add(job, -outlay.Regenerators);
        for (int count = 0; count < outlay.Regenerators; count++)
        {
            users[users.IndexOf(job)] = users[^1];
            users.RemoveAt(users.Count - 1);
        }

        if (users.Count == 0)
            _sites.Remove(start);
    }
}

/// <summary>What one lightpath is made of, and what it adds to a <see cref="ResourceUsage"/>.</summary>
/// <param name="Regenerators">Those at its start.</param>
internal readonly record struct Outlay(ChannelFormat? Format, long Price, int Regenerators, ConnectionRole Role = ConnectionRole.Working)
{
    /// <summary>Whether another lightpath of its chain follows it.</summary>
    public bool EndsAtJoint { get; init; }

    public Tenure Tenure { get; init; }
}

/// <summary>Whether a lightpath belongs to a live circuit that may move. The later has the first claim on stock.</summary>
internal enum Tenure : byte
{
    New,
    Moved,
    AtHome,
}
