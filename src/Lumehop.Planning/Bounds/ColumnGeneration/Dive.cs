using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Solves a relaxation with whole sites: it decides them a few at a time, and generates columns again after each.</summary>
internal sealed class Dive(PathRelaxation relaxation, CancellationToken cancellation)
{
    private const long FirstWork = 6_000_000, StepWork = 500_000, MostWork = 12_000_000;
    private const double Gap = 0.004;

    // Shares of a site.
    private const double NearlyOpen = 0.75, WorthOpening = 0.45, Unused = 1e-3;

    // With a larger share of the requests blocked, a plan is better made by a search that serves the most.
    private const double MostBlocked = 0.01;

    private readonly MasterProblem _master = relaxation.Master;

    /// <summary>Null if the problem is too large for the LP, or does not fit in its band.</summary>
    public static Guide? GuideFor(RelaxedProblem problem, int threads, CancellationToken cancellation)
    {
        using PathRelaxation? relaxation = PathRelaxation.Begin(problem with { IsForGuide = true }, threads, cancellation);
        relaxation?.Solve(new Effort(Gap, FirstWork, Proves: false), cancellation);
        if (relaxation is null || relaxation.Blocked > MostBlocked * problem.Requests.Length)
            return null;
        return new GuideBuilder(relaxation).Build(new Dive(relaxation, cancellation).ChooseSites());
    }

    private bool[] ChooseSites()
    {
        // Columns would otherwise try one unused site after another.
        if (Fractional().Length > 0)
            _master.SetClosed(SitesWhere(share => share <= Unused), areClosed: true);
        while (Fractional() is [var most, ..] fractional && !cancellation.IsCancellationRequested)
        {
            int[] nearlyOpen = [.. SitesWhere(share => share >= NearlyOpen), most.Node];
            if (most.Share >= WorthOpening || !TryClose(fractional))
            {
                foreach (int node in nearlyOpen)
                    _master.Nodes.Open(node);
                if (!TrySolve())
                    break;
            }
        }

        bool[] sites = [.. _master.Nodes.MayRegenerate];
        foreach ((int node, double share) in _master.Nodes.UndecidedSites)
            sites[node] = share > Unused;
        return sites;
    }

    private int[] SitesWhere(Func<double, bool> hasShare) =>
        [.. _master.Nodes.UndecidedSites.Where(site => hasShare(site.Share)).Select(site => site.Node)];

    /// <summary>The most open first.</summary>
    private (int Node, double Share)[] Fractional() =>
        [.. _master.Nodes.UndecidedSites.Where(site => site.Share is > Unused and < 1 - Unused).OrderByDescending(site => site.Share)];

    /// <summary>Closes the less open half of some sites, unless that costs more than opening one of them would.</summary>
    private bool TryClose((int Node, double Share)[] sites)
    {
        int[] closed = [.. sites[(sites.Length / 2)..].Select(site => site.Node)];
        double most = _master.Value + sites[(sites.Length / 2)..].Min(site => (1 - site.Share) * _master.Tariff.SiteAt(site.Node));
        _master.SetClosed(closed, areClosed: true);
        if (TrySolve() && _master.Value <= most)
            return true;
        _master.SetClosed(closed, areClosed: false);
        return false;
    }

    private bool TrySolve()
    {
        if (!relaxation.TryResolve(cancellation))
            return false;
        relaxation.Solve(new Effort(Gap, Math.Min(relaxation.Work + StepWork, MostWork), Proves: false), cancellation);
        return true;
    }
}
