using Lumehop.Model;
using Lumehop.Planning.Joint;

namespace Lumehop.Planning.Walks;

/// <summary>The candidate walks of each kind of job, for one set of regenerator sites.</summary>
internal sealed class Catalogue
{
    /// <param name="walks">By kind. Each must work with the sites.</param>
    public Catalogue(Workload workload, bool[] sites, IEnumerable<IEnumerable<Walk>> walks, RouteRules[] rules)
    {
        (Sites, Rules) = (sites, rules);
        SiteCount = sites.Count(open => open);
        Menus = [.. walks.Select(ofKind => new Menu(workload, sites, ofKind))];
    }

    public bool[] Sites { get; }

    /// <summary>The rules that each kind's walks keep: its own, less any wishes that cannot be met.</summary>
    public RouteRules[] Rules { get; }

    public int SiteCount { get; }

    public Menu[] Menus { get; }
}

/// <summary>The walks of one kind of job, those with the fewest regenerators and the least price first.</summary>
internal sealed class Menu
{
    public Menu(Workload workload, bool[] sites, IEnumerable<Walk> walks)
    {
        Entry Describe(Walk walk)
        {
            int regenerators = walk.FewestJoints(sites) * walk.Rig.Carriers;
            float scarcity = (float)walk.Fibres.Sum(fibre => workload.Scarcity[fibre]);
            return new Entry(walk, regenerators, walk.LeastPrice(sites, workload.Tariff), scarcity);
        }

        Entries = [.. walks.Select(Describe).Where(entry => entry.Price < long.MaxValue / 2).OrderBy(entry => entry.Regenerators).ThenBy(entry => entry.Price).ThenBy(entry => entry.Walk.Hops)];
        if (Entries.Length > 0)
            (FewestRegenerators, LeastPrice, Size) = (Entries[0].Regenerators, Entries.Min(entry => entry.Price), Entries.Min(entry => entry.Walk.Hops * entry.Walk.Rig.LeastWidth));
    }

    public Entry[] Entries { get; }

    public bool IsEmpty => Entries.Length == 0;

    public int FewestRegenerators { get; }

    public long LeastPrice { get; }

    /// <summary>The fewest slots on all fibres together.</summary>
    public int Size { get; }

    /// <summary>A walk, with the least that it can take.</summary>
    internal readonly record struct Entry(Walk Walk, int Regenerators, long Price, float Scarcity);
}
