using Lumehop.Model;
using Lumehop.Planning.Search;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>Turns objectives into limits on one layout: a highest slot, a set of open sites, and caps on regenerators and price.</summary>
internal sealed class Constraints(Setting setting, Layout layout, IJointPlacer placer, Rationing rationing, SeededRandom random)
{
    private const int RoundsForNewSites = 24;
    private const int WorkForNewSites = 300_000;
    private const int WorkInMove = 100;
    private const float LongPatience = 100;
    private const float SitePatience = 3;

    private readonly Workload _workload = setting.Workload;
    private readonly Ranking _ranking = setting.Ranking;
    private readonly Ledger _ledger = layout.Ledger;

    public long FloorOf(Objective objective, Score score) => score.Blocked <= setting.Floor.Blocked ? setting.Floor[objective] : objective == Objective.Wavelengths ? _workload.Live.TopSlot : 0;

    /// <summary>Leaves only the problem's own limits.</summary>
    public void Release()
    {
        layout.Occupancy.Limit = layout.Occupancy.Capacity;
        placer.Catalogue = setting.Catalogue;
        _ledger.Regenerators.TryCap(Account.NoCap);
        _ledger.Price.TryCap(Account.NoCap);
    }

    /// <summary>Holds the objective, and all that outranks it, where they are.</summary>
    public bool TryHold(Objective objective, Score score, Effort effort) => TryApply(objective, score, SitesToHold(objective), effort);

    /// <summary>Asks for a gain in the objective, and evicts the jobs in its way. Returns the patience that the attempt deserves, or null if it is hopeless.</summary>
    public long? TryTighten(Objective objective, Score score, Pace pace, Effort effort)
    {
        bool[] sites = SitesToHold(objective);
        bool movesSites = pace.MovesSites = objective == Objective.Sites || (CountsSites(objective) && score.Sites > 0 && pace.SiteLead <= 0 && (objective == Objective.Cost || _ranking.Stated.Contains(objective) || !_ranking.Outranks(Objective.Cost, objective)));
        if (movesSites)
        {
            int most = objective == Objective.Sites ? (int)Math.Max(FloorOf(objective, score), score.Sites - pace.Step)
                : _ranking.Outranks(Objective.Sites, objective) ? score.Sites : int.MaxValue;
            sites = setting.Sites.Propose(_ledger, objective, most, pace.SiteAttempts, random, effort);
        }

        long gain = pace.Step == 1 || movesSites ? 1 : pace.Step * (objective == Objective.Cost ? _workload.Tariff.Step : 1);
        long goal = Math.Max(FloorOf(objective, score), score[objective] - gain);
        Score target = objective switch
        {
            Objective.Wavelengths => score with { Wavelengths = (int)goal },
            Objective.Regenerators => score with { Regenerators = (int)goal },
            Objective.Cost => score with { Cost = goal },
            _ => score,
        };
        if (!TryApply(objective, target, sites, effort))
            return null;
        return pace.Patience(layout.JobCount, movesSites || CountsSites(objective) ? SitePatience : LongPatience);
    }

    private bool Binds(Objective held, Objective objective) => !_ranking.Outranks(objective, held);

    private bool CountsSites(Objective objective) => Binds(Objective.Sites, objective) || (Binds(Objective.Cost, objective) && _workload.Tariff.Site > 0);

    private bool[] SitesToHold(Objective objective) =>
        CountsSites(objective) ? [.. Enumerable.Range(0, _workload.Pools.Length).Select(node => _workload.Pools[node] > 0 && (_workload.Live.Installed[node] > 0 || !_ledger.UsersAt(node).IsEmpty))] : setting.Catalogue.Sites;

    private bool TryApply(Objective objective, Score target, bool[] sites, Effort effort)
    {
        Catalogue catalogue = placer.Catalogue = CatalogueFor(sites, effort);
        int limit = layout.Occupancy.Limit = Binds(Objective.Wavelengths, objective) ? target.Wavelengths : layout.Occupancy.Capacity;
        for (int job = 0; job < layout.JobCount; job++)
        {
            Menu menu = catalogue.Menus[_workload.KindOfJob[job]];
            bool served = !layout[job].IsEmpty;
            if (layout[job].TopSlot > limit || UsesOtherSite(layout[job], sites))
                layout.Evict(job);
            if (served && layout[job].IsEmpty && (menu.IsEmpty || limit == 0))
                return false;

            // A job may still be on a walk of an earlier catalogue, and better off than on any of this one.
            long Least(Account account, long inMenu) => !served ? 0 : layout[job].IsEmpty ? inMenu : Math.Min(inMenu, account.SpentBy(job));
            _ledger.Regenerators.SetLeast(job, Least(_ledger.Regenerators, menu.FewestRegenerators));
            _ledger.Price.SetLeast(job, Least(_ledger.Price, menu.LeastPrice));
        }

        effort.Spend(layout.JobCount / WorkInMove);
        long sitePrice = ((CountsSites(objective) ? sites.Where((open, node) => open && _workload.Live.Installed[node] == 0).Count() : 0) * _workload.Tariff.Site) - Score.SavedBySpares(layout, _workload);
        return _ledger.Regenerators.TryCap(Binds(Objective.Regenerators, objective) ? target.Regenerators : Account.NoCap)
            && _ledger.Price.TryCap(Binds(Objective.Cost, objective) ? target.Cost - sitePrice : Account.NoCap)
            && rationing.TryMeetCaps(spared: -1);
    }

    private bool UsesOtherSite(Placement placement, bool[] sites)
    {
        foreach (ref Piece piece in placement.Pieces)
        {
            if (piece.Outlay.Regenerators > 0 && !sites[layout.Medium.From[placement.FibresOf(piece)[0]]])
                return true;
        }

        return false;
    }

    private Catalogue CatalogueFor(bool[] sites, Effort effort)
    {
        if (sites.AsSpan().SequenceEqual(setting.Catalogue.Sites))
            return setting.Catalogue;
        if (sites.AsSpan().SequenceEqual(placer.Catalogue.Sites))
            return placer.Catalogue;
        CatalogueBuilder builder = new(_workload, sites, (long)random.NextBits());
        builder.Inherit(placer.Catalogue);
        builder.Inherit(setting.Catalogue);
        Catalogue catalogue = builder.Build(WorkForNewSites, layout.Medium.IsFlexible ? RoundsForNewSites / 2 : RoundsForNewSites, threads: 1, effort.Cancellation, effort.Cancellation);
        effort.Spend(builder.Work / WorkInMove);
        return catalogue;
    }
}
