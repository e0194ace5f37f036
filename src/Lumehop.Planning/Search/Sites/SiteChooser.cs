using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search.Sites;

/// <summary>
/// Proposes sets of regenerator sites for the search to try: by turns the best that annealing finds for an empty network,
/// and a small change to the sites in use, which suits a loaded one.
/// </summary>
/// <param name="fewestKnown">Where sites come first, the fewest found in the reach graph.</param>
internal sealed class SiteChooser(Instance instance, Ranking ranking, Lazy<ISiteModel> model, int[]? fewestKnown)
{
    private readonly int[] _candidates = SitesWhere(instance, installed: false);
    private readonly int[] _alreadyOpen = SitesWhere(instance, installed: true);
    private readonly bool _goesByPrice = ranking.Outranks(Objective.Cost, Objective.Sites);

    /// <summary>How bad a set of sites is, in regenerators, and how many jobs it would fail.</summary>
    private delegate (double Energy, double Failed) Rating(List<int> sites);

    /// <param name="attempt">How many sets have been proposed for this objective.</param>
    public bool[] Propose(ResourceUsage usage, Objective objective, int mostSites, int attempt, SeededRandom random, MoveBudget budget)
    {
        int mostNew = Math.Max(0, mostSites - _alreadyOpen.Count(usage.IsSite));
        Proposal proposal = new(objective, InUseByLoad(usage, attempt, random), mostNew, IsFirst: attempt == 0);
        return WithThoseOpen(Choose(proposal, random, budget));
    }

    /// <summary>The sites for a first plan to try, by node. Null unless sites come first.</summary>
    public bool[]? FewestKnown() => fewestKnown is null ? null : WithThoseOpen(fewestKnown);

    private bool[] WithThoseOpen(IEnumerable<int> sites)
    {
        bool[] open = new bool[instance.Pools.Length];
        foreach (int site in sites.Concat(_alreadyOpen))
            open[site] = true;
        return open;
    }

    private static int[] SitesWhere(Instance instance, bool installed)
    {
        bool HasInstalled(int node) => instance.Live.IsOpen[node];
        return [.. Enumerable.Range(0, instance.Pools.Length).Where(node => instance.Pools[node] > 0 && HasInstalled(node) == installed)];
    }

    /// <summary>A price, in regenerators.</summary>
    private double InRegenerators(long price) => (double)price / instance.Prices.RegeneratorOrStep;

    /// <summary>The median price of a new site, in regenerators.</summary>
    private double UsualSitePrice() =>
        InRegenerators(_candidates.Select(instance.Prices.SiteAt).Order().ElementAtOrDefault(_candidates.Length / 2));

    private static bool OneTimeInFour(SeededRandom random) => random.Next(4) == 0;

    /// <summary>The new sites in use, the busiest for their price first, with some noise. The last are the first to close.</summary>
    private List<int> InUseByLoad(ResourceUsage usage, int attempt, SeededRandom random)
    {
        int noise = Math.Min(attempt, MostNoisyAttempts);
        double usual = UsualSitePrice();
        double Dearness(int node) => _goesByPrice ? (1 + InRegenerators(instance.Prices.SiteAt(node))) / (1 + usual) : 1;
        double NoisyLoad(int node) => usage.UsersAt(node).Length * Math.Exp(noise * random.NextDouble() / 2) / Dearness(node);
        return [.. _candidates.Where(usage.IsSite).OrderByDescending(NoisyLoad)];
    }

    private List<int> Choose(Proposal proposal, SeededRandom random, MoveBudget budget)
    {
        List<int> sites = [.. proposal.InUse.Take(proposal.MostSites)];

        // So many are left where the load has defeated the best set for an empty network. Up to half of them go.
        if (proposal.Objective == Objective.Cost && !proposal.IsFirst && sites.Count > ManySites && !OneTimeInFour(random))
            return [.. sites.SkipLast(1 + random.Next(sites.Count / 2))];
        if (OneTimeInFour(random) && !proposal.IsFirst)
            return Perturb(sites, proposal.MostSites, random);

        // A first plan opens far more sites than it needs, and annealing soon halves them.
        int usualCount = _alreadyOpen.Length + (proposal.IsFirst ? proposal.InUse.Count / 2 : proposal.InUse.Count);
        long workOfStep = model.Value.WorkToRate(usualCount);
        long steps = Math.Min(SiteProposalWork / workOfStep, AnnealingStepsPerNode * _candidates.Length);
        if (steps >= _candidates.Length && (proposal.IsFirst || !OneTimeInFour(random)))
        {
            budget.Spend(steps * workOfStep / SiteWorkPerMove);
            return Anneal(sites, proposal, steps, random, budget.Cancellation);
        }

        if (proposal.IsFirst && fewestKnown?.Except(_alreadyOpen).ToList() is { } known && known.Count <= proposal.MostSites)
            return known;
        return proposal.Objective == Objective.Sites ? sites : [.. sites.SkipLast(1)];
    }

    private List<int> Perturb(List<int> sites, int mostSites, SeededRandom random)
    {
        do
            Change(sites, mostSites, random);
        while (random.Next(2) == 0);
        return sites;
    }

    /// <param name="closesAll">Whether to close as many sites as an empty network allows, and not only those that must go.</param>
    private Rating RatingFor(Proposal proposal, bool closesAll)
    {
        (double perSite, double perRegenerator) = (0, 1);
        bool byPrice = !ranking.Outranks(proposal.Objective, Objective.Cost);
        if (byPrice)
            perSite = UsualSitePrice();
        else if (proposal.Objective == Objective.Sites && closesAll)
            (perSite, perRegenerator) = (SiteTemperature, RegeneratorWeightAfterSites);

        // Where regenerators are held, a set that needs more of them than the sites in use is unlikely to work.
        double allowed = ranking.Outranks(Objective.Regenerators, proposal.Objective)
            ? model.Value.Rate([.. proposal.InUse, .. _alreadyOpen]).Regenerators
            : double.PositiveInfinity;
        return sites =>
        {
            (long stranded, double regenerators) = model.Value.Rate([.. sites, .. _alreadyOpen]);
            double pooled = model.Value is ReachSiteModel ? sites.Concat(_alreadyOpen).Sum(site => (double)instance.Pools[site]) : allowed;
            double failed = stranded + Math.Max(0, regenerators - Math.Min(allowed, pooled));
            double penalty = (SiteTemperature + perSite) * Math.Sqrt(failed);
            double opening = byPrice ? InRegenerators(sites.Sum(instance.Prices.SiteAt)) : perSite * sites.Count;
            return (penalty + (perRegenerator * (regenerators + (2 * stranded))) + opening, failed);
        };
    }

    /// <summary>Simulated annealing. A set that fails no job beats any that does.</summary>
    private List<int> Anneal(List<int> start, Proposal proposal, long steps, SeededRandom random, CancellationToken cancellation)
    {
        double hottest = proposal.Objective == Objective.Cost ? Math.Max(LeastSiteTemperature, UsualSitePrice() / 2) : SiteTemperature;
        bool closesAll = proposal.IsFirst || random.Next(2) == 0;
        Rating rate = RatingFor(proposal, closesAll);

        // From far too many sites, annealing gains more by exceeding the held regenerators than by keeping to them, and never recovers.
        bool holdsRegenerators = ranking.Outranks(Objective.Regenerators, proposal.Objective);
        if (closesAll && holdsRegenerators && proposal.Objective == Objective.Sites && start.Count > ManySites)
            start = [.. WithoutUnneeded(proposal.InUse, rate, cancellation).Take(proposal.MostSites)];
        (List<int> current, List<int> best) = (start, start);
        (double energy, double failed) = rate(start);
        (bool, double) least = (failed > 0, energy);
        for (long step = 0; step < steps && !cancellation.IsCancellationRequested; step++)
        {
            double temperature = hottest * Math.Pow(FinalTemperatureShare, (double)step / steps);
            List<int> changed = [.. current];
            Change(changed, proposal.MostSites, random);
            (double changedEnergy, failed) = rate(changed);
            if ((failed > 0, changedEnergy).CompareTo(least) < 0)
                (best, least) = (changed, (failed > 0, changedEnergy));
            if (changedEnergy - energy <= -temperature * Math.Log(1 - random.NextDouble()))
                (current, energy) = (changed, changedEnergy);
        }

        return best;
    }

    /// <summary>Closes each site that no job would miss, the last first.</summary>
    private static List<int> WithoutUnneeded(List<int> sites, Rating rate, CancellationToken cancellation)
    {
        for (int index = sites.Count - 1; index >= 0 && !cancellation.IsCancellationRequested; index--)
        {
            List<int> fewer = [.. sites[..index], .. sites[(index + 1)..]];
            if (rate(fewer).Failed == 0)
                sites = fewer;
        }

        return sites;
    }

    /// <summary>Opens a site, closes one or, as often as both together, swaps one for another.</summary>
    private void Change(List<int> sites, int mostSites, SeededRandom random)
    {
        const int OnlyOpen = 0, OnlyClose = 1;
        int change = sites.Count > ManySites && random.Next(2) == 0 ? OnlyClose : random.Next(4);
        if (sites.Count > 0 && (change != OnlyOpen || sites.Count >= mostSites))
            sites.RemoveAt(random.Next(sites.Count));
        if (change == OnlyClose || sites.Count >= mostSites || _candidates.Length == 0)
            return;
        int node = _candidates[random.Next(_candidates.Length)];
        if (!sites.Contains(node))
            sites.Add(node);
    }

    /// <param name="InUse">The sites in use that were not open before the plan.</param>
    /// <param name="MostSites">Not counting those that were.</param>
    private sealed record Proposal(Objective Objective, List<int> InUse, int MostSites, bool IsFirst);
}
