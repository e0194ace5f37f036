using Lumehop.Model;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Search.Guided.AnnealingParameters;

namespace Lumehop.Planning.Search.Guided;

/// <summary>
/// One thread's simulated annealing, at the path LP's prices. A step takes a job out, or changes which requests share, and follows
/// the ejection chain that results. It is kept if all jobs find a place, and the objective has not risen by too much.
/// </summary>
internal sealed class Annealer
{
    private const double Rounding = 1e-9;

    private readonly GuidedContext _context;
    private readonly SlotPrices _prices;
    private readonly SeededRandom _random;
    private readonly ResourceLimits _limits;
    private readonly WalkInserter _inserter;
    private readonly EjectionSearch _search;
    private readonly List<int> _waiting = [];

    public Annealer(GuidedContext context, long seed)
    {
        Instance instance = context.Instance;
        (_context, _prices, _random) = (context, context.Guide.Prices, new SeededRandom(seed));
        Solution = context.NewSolution();
        _limits = new ResourceLimits(Solution, instance.Pools, _random);
        _inserter = new WalkInserter(instance, Solution, _limits, _random);
        _search = new EjectionSearch(Solution, _inserter, _random) { WeightKept = WeightKept };
        _search.ResetWeights();
    }

    public Solution Solution { get; }

    /// <summary>The steps that the last run kept.</summary>
    public List<Step> Kept { get; } = [];

    public double Value => _context.ValueOf(Solution);

    /// <param name="temperature">In regenerators.</param>
    public void Run(MoveBudget budget, double temperature)
    {
        Packings packings = _context.Packings;
        Kept.Clear();
        while (!budget.IsSpent)
        {
            budget.Spend();
            double before = Value;
            double most = before - (temperature * Math.Log(1 - _random.NextDouble())) + Rounding;
            _waiting.Clear();
            if (_random.Next(packings.First.Length) < packings.Bundles.Length)
                Repack(packings.Bundles[_random.Next(packings.Bundles.Length)]);
            else
                TakeOut(DearJob());
            if (_waiting.Count > 0 && TryPlaceWaiting(most, budget) && Value + (DualShareInEnergy * RiseInDualPrices()) <= most)
            {
                if (Step.Of(Solution, Value - before) is { } step)
                    Kept.Add(step);
                Solution.Commit();
            }

            Solution.Rollback();
        }
    }

    /// <summary>Takes a step of another annealer, if it still fits here and gains as much.</summary>
    public void Repeat(Step step)
    {
        double before = Value;
        if (step.TryApply(_context.Instance, Solution, _limits) && Value - before <= step.Rise + Rounding)
            Solution.Commit();
        Solution.Rollback();
    }

    private bool TryPlaceWaiting(double most, MoveBudget budget)
    {
        InsertionPolicy policy = new(default, _context.Pool, _context.Slots) { Aligns = _random.NextDouble() >= UnalignedShare };
        _search.Begin(_waiting, policy, patience: long.MaxValue);
        for (int move = 0; _search.WaitingCount > 0; move++)
        {
            if (move >= LongestChain + _waiting.Count || _search.WaitingCount > MostBacklog + _waiting.Count)
                return false;

            float dualShare = 1 - ((move == 0 ? FirstDiscount : LaterDiscount) * (float)_random.NextDouble());
            float rate = Rate * MathF.Exp(RateNoise * ((float)_random.NextDouble() - 0.5f));
            _search.Costs = _context.CostsAt(rate, dualShare);
            _search.Move(budget);
            double hopedFor = Value + RiseInDualPrices();
            foreach (int job in _search.Waiting)
                hopedFor += _context.CandidatesOf(job).LeastGuidedPrice;
            if (_search.WaitingCount > 0 && hopedFor > most + MostHopeless)
                return false;
        }

        return true;
    }

    private void TakeOut(int job)
    {
        if (Solution[job].IsEmpty)
            return;
        Solution.Remove(job);
        _waiting.Add(job);
    }

    private void Repack(int[][] bundle)
    {
        int[] next = bundle[_random.Next(bundle.Length)];
        if (next.Any(job => _context.CandidatesOf(job).IsEmpty))
            return;
        _waiting.AddRange(next.Where(job => Solution[job].IsEmpty));
        foreach (int job in bundle.SelectMany(jobs => jobs).Except(next).Where(job => !Solution[job].IsEmpty))
            Solution.Remove(job);
    }

    /// <summary>Out of a few jobs, the one that pays the most over its least.</summary>
    private int DearJob()
    {
        (int dearest, double most) = (0, double.NegativeInfinity);
        for (int draw = 0; draw < Tournament; draw++)
        {
            int job = _random.Next(Solution.JobCount);
            Candidates candidates = _context.CandidatesOf(job);
            double paid = _prices.ValueOf(Solution.Usage.Price.SpentBy(job), Solution.Usage.Regenerators.SpentBy(job));
            double excess = paid + DualPriceOf(Solution[job]) - candidates.LeastGuidedPrice;
            excess += PlainExcessShare * (paid - _prices.ValueOf(candidates.LeastPrice, candidates.FewestRegenerators));
            if (excess > most)
                (dearest, most) = (job, excess);
        }

        return dearest;
    }

    private double RiseInDualPrices()
    {
        double rise = 0;
        foreach (int job in Solution.ChangedJobs)
            rise += DualPriceOf(Solution[job]) - DualPriceOf(Solution.Committed(job));
        return rise;
    }

    private float DualPriceOf(Placement placement)
    {
        float price = 0;
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
            price += _prices.Of(_prices.LevelAt(lightpath.Slot, lightpath.Width), lightpath.Width, placement.FibresOf(lightpath));
        return price;
    }
}
