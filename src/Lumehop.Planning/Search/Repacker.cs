using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// Changes which requests share. It wakes one dormant job of a bundle, puts those that overlap it to sleep, and wakes others for the
/// requests that are left over. The new jobs that need a place join the solution's evicted ones.
/// </summary>
internal sealed class Repacker(Instance instance, Ranking ranking, Solution solution, SeededRandom random)
{
    public bool HasChoices => instance.Bundles.Length > 0;

    /// <summary>Whether a job has a place, or waits for one after a repacking.</summary>
    public bool IsWanted(int job) =>
        !solution[job].IsEmpty || (instance.BundleOf(job) is not null && !solution.IsDormant(job) && solution.Evicted.Contains(job));

    /// <summary>Makes one job that is left out wait for a place, in whole or in part, alone or beside a repacking of other jobs.</summary>
    public void BringIn(int job, CandidatePool pool)
    {
        if (instance.BundleOf(job) is { } bundle && random.Next(OwnRepackingsPerOther + 1) > 0 && Propose(bundle, job, pool) is { } own)
        {
            Apply(own);
            return;
        }

        solution.Evicted.Add(job);
        RepackAny(pool);
    }

    /// <summary>Repacks a sample of the bundles where that promises a gain, and sometimes others by chance.</summary>
    public void RepackFor(Objective objective, CandidatePool pool, MoveBudget budget)
    {
        int draws = 1 + random.Next(instance.Bundles.Length);
        budget.Spend(draws);
        for (int draw = 0; draw < draws; draw++)
        {
            if (ProposeAny(pool) is { } repacking && Promises(repacking, objective, pool))
                Apply(repacking);
        }

        while (random.Next(2) == 0)
            RepackAny(pool);
    }

    /// <summary>Repacks the jobs that have no walk through a pool's sites, where their requests have one on other carriers.</summary>
    public void RepackStranded(CandidatePool pool)
    {
        foreach (Bundle bundle in instance.Bundles)
        {
            foreach (int job in bundle.Jobs)
            {
                if (pool.Of(instance, job).IsEmpty && IsWanted(job) && Propose(bundle, job, pool) is { } repacking)
                    Apply(repacking);
            }
        }
    }

    private void RepackAny(CandidatePool pool)
    {
        if (ProposeAny(pool) is { } repacking)
            Apply(repacking);
    }

    private Repacking? ProposeAny(CandidatePool pool)
    {
        Bundle bundle = instance.Bundles[random.Next(instance.Bundles.Length)];
        int[] wanted = Array.FindAll(bundle.Jobs, IsWanted);
        return wanted.Length == 0 ? null : Propose(bundle, wanted[random.Next(wanted.Length)], pool);
    }

    /// <summary>A random repacking that replaces a job. Null if the pool has no walks for it.</summary>
    private Repacking? Propose(Bundle bundle, int replaced, CandidatePool pool)
    {
        int[] usable = [.. Enumerable.Range(0, bundle.Jobs.Length).Where(index => !pool.Of(instance, bundle.Jobs[index]).IsEmpty)];
        random.Shuffle(usable.AsSpan());
        ulong own = bundle.MembersOf(replaced);
        int chosen = usable.FirstOrDefault(index => (bundle.Members[index] & own) != 0 && bundle.Jobs[index] != replaced, -1);
        if (chosen < 0)
            return null;

        ulong taken = bundle.Members[chosen];
        (ulong served, ulong unserved) = (0, 0);
        Repacking repacking = new(Ending: [], Waiting: [bundle.Jobs[chosen]], LeftOut: []);
        foreach ((int job, ulong members) in bundle.Jobs.Zip(bundle.Members))
        {
            if ((members & taken) == 0 || solution.IsDormant(job))
                continue;
            repacking.Ending.Add(job);
            if (IsWanted(job))
                served |= members & ~taken;
            else
                unserved |= members & ~taken;
        }

        int[] largestFirst = [.. usable.OrderByDescending(index => BitOperations.PopCount(bundle.Members[index]))];
        bool coversServed = TryCover(bundle, served, random.Next(2) == 0 ? usable : largestFirst, repacking.Waiting);
        return coversServed && TryCover(bundle, unserved, largestFirst, repacking.LeftOut) ? repacking : null;
    }

    /// <summary>Adds jobs that hold each of the requests once, taking the first that fit.</summary>
    private static bool TryCover(Bundle bundle, ulong requests, int[] order, List<int> jobs)
    {
        foreach (int index in order)
        {
            if ((bundle.Members[index] & ~requests) != 0)
                continue;
            jobs.Add(bundle.Jobs[index]);
            requests &= ~bundle.Members[index];
        }

        return requests == 0;
    }

    /// <summary>Whether, in an empty network, it would gain in the objective and lose in none that outranks it.</summary>
    private bool Promises(Repacking repacking, Objective objective, CandidatePool pool)
    {
        long LeastOf(int job, Objective figure) => figure switch
        {
            Objective.Wavelengths => pool.Of(instance, job).Size,
            Objective.Cost => pool.Of(instance, job).LeastPrice,
            _ => pool.Of(instance, job).FewestRegenerators,
        };
        long Gain(Objective figure) =>
            repacking.Ending.Where(IsWanted).Sum(job => LeastOf(job, figure)) - repacking.Waiting.Sum(job => LeastOf(job, figure));
        return Gain(objective) > 0 && ranking.Order.TakeWhile(held => held != objective).All(held => Gain(held) >= 0);
    }

    private void Apply(Repacking repacking)
    {
        repacking.Ending.ForEach(solution.PutToSleep);
        repacking.LeftOut.ForEach(solution.Wake);
        repacking.Waiting.ForEach(solution.Wake);
        solution.Evicted.AddRange(repacking.Waiting);
    }

    /// <param name="Ending">The jobs that become dormant.</param>
    /// <param name="Waiting">The new jobs that need a place.</param>
    /// <param name="LeftOut">The new jobs whose requests had no place before either.</param>
    private sealed record Repacking(List<int> Ending, List<int> Waiting, List<int> LeftOut);
}
