using Lumehop.Model;
using Lumehop.Planning.Search;

namespace Lumehop.Planning.Joint;

/// <summary>
/// Proposes sets of regenerator sites for the search to try: by turns the best that annealing finds for an empty network,
/// and a small change to the sites in use, which suits a loaded one.
/// </summary>
internal sealed class SiteChooser(Workload workload, Ranking ranking, Lazy<SiteModel> model)
{
    private const long WorkForProposal = 20_000_000;
    private const int WorkInMove = 10_000;
    private const int MostStepsPerCandidate = 150;

    private readonly int[] _candidates = [.. Enumerable.Range(0, workload.Pools.Length).Where(node => workload.Pools[node] > 0)];

    public bool[] Propose(Ledger ledger, Objective objective, int mostSites, int attempt, SeededRandom random, Effort effort)
    {
        // The least used sites come last, give or take, and are the first to go.
        List<int> used = [.. _candidates.Where(node => !ledger.UsersAt(node).IsEmpty).OrderByDescending(node => ledger.UsersAt(node).Length * Math.Exp(Math.Min(attempt, 8) * random.NextDouble() / 2))];
        List<int> sites = [.. used.Take(mostSites)];
        long steps = Math.Min(WorkForProposal / model.Value.WorkToRate(used.Count), MostStepsPerCandidate * _candidates.Length);
        if (random.Next(4) == 0 && attempt > 0)
        {
            do
                Change(sites, mostSites, random);
            while (random.Next(2) == 0);
        }
        else if (steps >= _candidates.Length && (attempt == 0 || random.Next(4) > 0))
        {
            sites = Anneal(sites, mostSites, steps, Energy(used, objective), random, effort);
            effort.Spend(steps * model.Value.WorkToRate(used.Count) / WorkInMove);
        }
        else if (objective != Objective.Sites && sites.Count > 0)
        {
            sites.RemoveAt(sites.Count - 1);
        }

        bool[] open = new bool[workload.Pools.Length];
        sites.ForEach(site => open[site] = true);
        return open;
    }

    /// <summary>How bad a set of sites is, in regenerators.</summary>
    private Func<List<int>, double> Energy(List<int> used, Objective objective)
    {
        Tariff tariff = workload.Tariff;
        bool byCost = !ranking.Outranks(objective, Objective.Cost);
        double perSite = byCost ? (double)tariff.Site / Math.Max(1, tariff.Regenerator) : 0;

        // Where regenerators are held, a set that needs more of them than the sites in use is of little hope.
        long allowed = ranking.Outranks(Objective.Regenerators, objective) ? model.Value.Rate(used).Regenerators : long.MaxValue;
        return sites =>
        {
            (long stranded, long regenerators) = model.Value.Rate(sites);
            long shortage = Math.Max(0, regenerators - sites.Sum(site => (long)workload.Pools[site]));
            return (Math.Sign(stranded) * (1e4 + (2 * perSite))) + (20.0 * (stranded + shortage + Math.Max(0, regenerators - allowed))) + regenerators + (perSite * sites.Count);
        };
    }

    private List<int> Anneal(List<int> start, int mostSites, long steps, Func<List<int>, double> energyOf, SeededRandom random, Effort effort)
    {
        (List<int> current, List<int> best) = (start, start);
        double energy = energyOf(start);
        double least = energy;
        for (long step = 0; step < steps && !effort.IsCancelled; step++)
        {
            double temperature = 30 * Math.Pow(0.01, (double)step / steps);
            List<int> changed = [.. current];
            Change(changed, mostSites, random);
            double changedEnergy = energyOf(changed);
            if (changedEnergy - energy > -temperature * Math.Log(1 - random.NextDouble()))
                continue;
            (current, energy) = (changed, changedEnergy);
            if (energy < least)
                (best, least) = (current, energy);
        }

        return best;
    }

    /// <summary>Closes a site, opens one, or does both.</summary>
    private void Change(List<int> sites, int mostSites, SeededRandom random)
    {
        int kind = random.Next(4);
        if (sites.Count > 0 && (kind != 0 || sites.Count >= mostSites))
            sites.RemoveAt(random.Next(sites.Count));
        if (kind != 1 && sites.Count < mostSites && _candidates[random.Next(_candidates.Length)] is var node && !sites.Contains(node))
            sites.Add(node);
    }
}
