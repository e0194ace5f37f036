using Lumehop.Planning.Joint;

namespace Lumehop.Planning.Walks;

/// <summary>The candidate walks of each kind of job, for one set of regenerator sites.</summary>
internal sealed class Catalogue
{
    /// <param name="walks">By kind. Each must work with the sites.</param>
    public Catalogue(Workload workload, bool[] sites, IEnumerable<IEnumerable<Walk>> walks)
    {
        Sites = sites;
        SiteCount = sites.Count(open => open);
        Menus = [.. walks.Select(ofKind => new Menu(workload, sites, ofKind))];
    }

    public bool[] Sites { get; }

    public int SiteCount { get; }

    public Menu[] Menus { get; }
}

/// <summary>The walks of one kind of job, those with the fewest regenerators and hops first.</summary>
internal sealed class Menu
{
    public Menu(Workload workload, bool[] sites, IEnumerable<Walk> walks)
    {
        Tariff tariff = workload.Tariff;
        Entry Describe(Walk walk)
        {
            int regenerators = walk.FewestRegenerators(sites);
            float scarcity = (float)walk.Fibres.Sum(fibre => workload.Scarcity[fibre]);
            return new Entry(walk, regenerators, tariff.Of(walk.Hops, afterRegenerator: false) + (regenerators * tariff.Regenerator), scarcity);
        }

        Entries = [.. walks.Select(Describe).OrderBy(entry => entry.Regenerators).ThenBy(entry => entry.Walk.Hops)];
        if (Entries.Length > 0)
            (FewestRegenerators, LeastPrice, FewestHops) = (Entries[0].Regenerators, Entries.Min(entry => entry.Price), Entries.Min(entry => entry.Walk.Hops));
    }

    public Entry[] Entries { get; }

    public bool IsEmpty => Entries.Length == 0;

    public int FewestRegenerators { get; }

    public long LeastPrice { get; }

    public int FewestHops { get; }

    /// <summary>A walk, with the least that it can take.</summary>
    internal readonly record struct Entry(Walk Walk, int Regenerators, long Price, float Scarcity);
}
