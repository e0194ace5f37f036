using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Sites;

/// <summary>
/// Proposes sets of regenerator sites for the search to try: by turns the best that annealing finds for an empty network,
/// and a small change to the sites in use, which suits a loaded one.
/// </summary>
/// <param name="fewestKnown">A small set from elsewhere, for networks too large to anneal.</param>
internal sealed class SiteChooser(Instance instance, Ranking ranking, Lazy<ISiteModel> model, int[]? fewestKnown)
{
    private const long WorkForProposal = 20_000_000;
    private const int WorkInMove = 20_000;
    private const int MostStepsPerCandidate = 150;
    private const int ManySites = 16;
    private const double Hottest = 20;

    private readonly int[] _candidates = [.. Enumerable.Range(0, instance.Pools.Length).Where(node => instance.Pools[node] > 0 && instance.Live.Installed[node] == 0)];
    private readonly int[] _alreadyOpen = [.. Enumerable.Range(0, instance.Pools.Length).Where(node => instance.Pools[node] > 0 && instance.Live.Installed[node] > 0)];

    private double PerSite => (double)instance.Prices.Site / Math.Max(instance.Prices.Step, instance.Prices.Regenerator);

    public bool[] Propose(ResourceUsage ledger, Objective objective, int mostSites, int attempt, SeededRandom random, MoveBudget budget)
    {
        mostSites = Math.Max(0, mostSites - _alreadyOpen.Count(node => !ledger.UsersAt(node).IsEmpty));

        // The least used sites come last, give or take, and are the first to go.
        List<int> used = [.. _candidates.Where(node => !ledger.UsersAt(node).IsEmpty).OrderByDescending(node => ledger.UsersAt(node).Length * Math.Exp(Math.Min(attempt, 8) * random.NextDouble() / 2))];
        List<int> sites = [.. used.Take(mostSites)];

        // A first plan opens far more sites than it needs, and annealing soon leaves them behind.
        int usualCount = _alreadyOpen.Length + (attempt == 0 ? used.Count / 2 : used.Count);
        long steps = Math.Min(WorkForProposal / model.Value.WorkToRate(usualCount), MostStepsPerCandidate * _candidates.Length);
        if (objective == Objective.Cost && attempt > 0 && sites.Count > ManySites && random.Next(4) > 0)
        {
            // So many are left where the load has defeated the best set for an empty network. Up to half of them go.
            sites = [.. sites.SkipLast(1 + random.Next(sites.Count / 2))];
        }
        else if (random.Next(4) == 0 && attempt > 0)
        {
            do
                Change(sites, mostSites, random);
            while (random.Next(2) == 0);
        }
        else if (steps >= _candidates.Length && (attempt == 0 || random.Next(4) > 0))
        {
            sites = Anneal(sites, mostSites, steps, objective == Objective.Cost ? Math.Max(0.1, PerSite / 2) : Hottest, Rating(used, objective, bold: attempt == 0 || random.Next(2) == 0), random, budget);
            budget.Spend(steps * model.Value.WorkToRate(usualCount) / WorkInMove);
        }
        else if (attempt == 0 && ranking.Order[0] == Objective.Sites && fewestKnown?.Length <= mostSites)
        {
            sites = [.. fewestKnown];
        }
        else if (objective != Objective.Sites && sites.Count > 0)
        {
            sites.RemoveAt(sites.Count - 1);
        }

        bool[] open = new bool[instance.Pools.Length];
        foreach (int site in sites.Concat(_alreadyOpen))
            open[site] = true;
        return open;
    }

    /// <summary>How bad a set of sites is, in regenerators, and how many jobs it would fail.</summary>
    /// <param name="bold">Whether to close as many sites as an empty network allows, and not only those that must go.</param>
    private Func<List<int>, (double Energy, double Failed)> Rating(List<int> used, Objective objective, bool bold)
    {
        (double perSite, double perRegenerator) = !ranking.Outranks(objective, Objective.Cost) ? (PerSite, 1)
            : objective == Objective.Sites && bold ? (Hottest, 0.01)
            : (0, 1);

        // Where regenerators are held, a set that needs more of them than the sites in use is of little hope.
        double allowed = ranking.Outranks(Objective.Regenerators, objective) ? model.Value.Rate([.. used, .. _alreadyOpen]).Regenerators : double.PositiveInfinity;
        return sites =>
        {
            (long stranded, double regenerators) = model.Value.Rate([.. sites, .. _alreadyOpen]);
            double pooled = model.Value is ReachSiteModel ? sites.Concat(_alreadyOpen).Sum(site => (double)instance.Pools[site]) : allowed;
            double failed = stranded + Math.Max(0, regenerators - Math.Min(allowed, pooled));
            return (((Hottest + perSite) * Math.Sqrt(failed)) + (perRegenerator * (regenerators + (2 * stranded))) + (perSite * sites.Count), failed);
        };
    }

    private List<int> Anneal(List<int> start, int mostSites, long steps, double hottest, Func<List<int>, (double Energy, double Failed)> rate, SeededRandom random, MoveBudget budget)
    {
        (List<int> current, List<int> best) = (start, start);
        (double energy, double failed) = rate(start);
        (bool, double) least = (failed > 0, energy);
        for (long step = 0; step < steps && !budget.IsCancelled; step++)
        {
            double temperature = hottest * Math.Pow(0.03, (double)step / steps);
            List<int> changed = [.. current];
            Change(changed, mostSites, random);
            (double changedEnergy, failed) = rate(changed);
            if ((failed > 0, changedEnergy).CompareTo(least) < 0)
                (best, least) = (changed, (failed > 0, changedEnergy));
            if (changedEnergy - energy <= -temperature * Math.Log(1 - random.NextDouble()))
                (current, energy) = (changed, changedEnergy);
        }

        return best;
    }

    /// <summary>Closes a site, opens one, or does both.</summary>
    private void Change(List<int> sites, int mostSites, SeededRandom random)
    {
        // Where there are many sites, closing one is the likeliest gain.
        int kind = sites.Count > ManySites && random.Next(2) == 0 ? 1 : random.Next(4);
        if (sites.Count > 0 && (kind != 0 || sites.Count >= mostSites))
            sites.RemoveAt(random.Next(sites.Count));
        if (kind != 1 && sites.Count < mostSites && _candidates.Length > 0 && _candidates[random.Next(_candidates.Length)] is var node && !sites.Contains(node))
            sites.Add(node);
    }
}
