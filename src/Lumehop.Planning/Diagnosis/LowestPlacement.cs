using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Places jobs round a plan with the search's own move, in as little more spectrum as it can.</summary>
/// <param name="pools">The regenerator pools to try, in order.</param>
internal sealed class LowestPlacement(ResidualProblem residual, CandidatePool walks, int[][] pools, int mostSlots, TrialBudget budget)
{
    private readonly IInserter[] _inserters = [.. pools.Select(residual.InserterFor)];

    /// <summary>Leaves the job placed within so many slots or, failing that, within as few more as it can.</summary>
    public bool TryPlace(int job, int slots) => _inserters.Any(inserter => PlaceLow(inserter, job, slots));

    public IEnumerable<ImmutableArray<RoutedLightpath>> PathsOf(int job) =>
        Enum.GetValues<ConnectionRole>().Select(role => residual.Solution[job].ToRoutedLightpaths(residual.Instance.Problem.Network, role));

    public int TopOf(int job) => PathsOf(job).SelectMany(path => path).Max(lit => lit.Slots.Last);

    private bool PlaceLow(IInserter inserter, int job, int slots)
    {
        if (Place(inserter, job, slots))
            return true;
        if (slots >= mostSlots || !Place(inserter, job, mostSlots))
            return false;
        (int tooFew, int enough) = (slots, TopOf(job));
        residual.Solution.Remove(job);
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            if (!Place(inserter, job, middle))
            {
                tooFew = middle;
                continue;
            }

            enough = TopOf(job);
            residual.Solution.Remove(job);
        }

        return Place(inserter, job, enough) || Place(inserter, job, mostSlots);
    }

    private bool Place(IInserter inserter, int job, int slots)
    {
        budget.SpendMoves(1);
        return inserter.TryInsert(job, new InsertionPolicy(InsertionCosts.ForWalks.ByRegenerators(), walks, slots));
    }
}
