using Lumehop.Model;

namespace Lumehop.Planning.Solutions;

/// <summary>Which of two plans is better: the one that serves more, then the stated objectives in order, then the others.</summary>
/// <param name="mostSites">Sites beyond this number count before every objective.</param>
internal sealed class Ranking(ImmutableArray<Objective> stated, int mostSites = int.MaxValue) : IComparer<Score>
{
    public static ImmutableArray<Objective> Usual { get; } = [Objective.Regenerators, Objective.Sites, Objective.Wavelengths];

    public ImmutableArray<Objective> Stated => stated;

    public int MostSites => mostSites;

    public bool LimitsSites => mostSites < int.MaxValue;

    public ImmutableArray<Objective> Order { get; } = [.. stated.Union(Usual).Union([Objective.Cost])];

    /// <summary>What a live circuit may move for, beside serving more. A default objective other than cost is not reason enough.</summary>
    private ImmutableArray<Objective> WorthAMove { get; init; } = [.. stated, Objective.Cost];

    /// <param name="stated">Empty takes the grid's default: cost on the flexible grid, and otherwise <see cref="Usual"/>.</param>
    public static Ranking For(Problem problem, ImmutableArray<Objective> stated, int mostSites = int.MaxValue)
    {
        if (!stated.IsEmpty)
            return new Ranking(stated, mostSites);
        return new Ranking(problem.Grid.IsFlexible ? [Objective.Cost] : Usual, mostSites) { WorthAMove = [Objective.Cost] };
    }

    public bool Outranks(Objective first, Objective second) => Order.IndexOf(first) < Order.IndexOf(second);

    public int Compare(Score x, Score y) => CompareUpTo(Order[^1], x, y);

    /// <summary>Compares by one objective and all that outranks it.</summary>
    public int CompareUpTo(Objective last, Score x, Score y)
    {
        if (x.Blocked != y.Blocked)
            return x.Blocked.CompareTo(y.Blocked);
        if (x.Sites != y.Sites && Math.Max(x.Sites, y.Sites) > mostSites)
            return x.Sites.CompareTo(y.Sites);
        if (x.Moves != y.Moves)
            return CompareWithMoves(x, y);
        foreach (Objective objective in Order)
        {
            if (x[objective] != y[objective] || objective == last)
                return x[objective].CompareTo(y[objective]);
        }

        return 0;
    }

    private int CompareWithMoves(Score x, Score y)
    {
        foreach (Objective objective in WorthAMove)
        {
            if (x[objective] != y[objective])
                return x[objective].CompareTo(y[objective]);
        }

        return x.Moves.CompareTo(y.Moves);
    }
}
