using Lumehop.Model;

namespace Lumehop.Planning.Solutions;

/// <summary>Which of two plans is better: the one that serves more, then the stated objectives in order, then the others.</summary>
internal sealed class Ranking(ImmutableArray<Objective> stated) : IComparer<Score>
{
    public static ImmutableArray<Objective> Usual { get; } = [Objective.Regenerators, Objective.Sites, Objective.Wavelengths];

    public ImmutableArray<Objective> Stated => stated;

    public ImmutableArray<Objective> Order { get; } = [.. stated.Union(Usual).Union([Objective.Cost])];

    /// <param name="stated">Empty takes the grid's default: cost on the flexible grid, and otherwise <see cref="Usual"/>.</param>
    public static Ranking For(Problem problem, ImmutableArray<Objective> stated)
    {
        if (!stated.IsEmpty)
            return new Ranking(stated);
        return new Ranking(problem.Grid.IsFlexible ? [Objective.Cost] : Usual);
    }

    public bool Outranks(Objective first, Objective second) => Order.IndexOf(first) < Order.IndexOf(second);

    public int Compare(Score x, Score y) => CompareUpTo(Order[^1], x, y);

    /// <summary>Compares by one objective and all that outranks it.</summary>
    public int CompareUpTo(Objective last, Score x, Score y)
    {
        if (x.Blocked != y.Blocked)
            return x.Blocked.CompareTo(y.Blocked);
        foreach (Objective objective in Order)
        {
            if (x[objective] != y[objective] || objective == last)
                return x[objective].CompareTo(y[objective]);
        }

        return 0;
    }
}
