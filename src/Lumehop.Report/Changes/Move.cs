namespace Lumehop.Report.Changes;

/// <summary>The paths that leave the same circuits for the same circuits, and so change together.</summary>
internal sealed class Move(int index, ImmutableArray<PathChange> paths)
{
    /// <summary>Its place among the moves, where nothing else decides.</summary>
    public int Index => index;

    public ImmutableArray<PathChange> Paths => paths;

    public ImmutableArray<Circuit> From => paths[0].Old?.Over ?? [];

    public ImmutableArray<Circuit> To => paths[0].New?.Over ?? [];

    public WorkStepKind Kind => paths[0].Continues ? WorkStepKind.Move : To.IsEmpty ? WorkStepKind.Remove : WorkStepKind.Add;

    /// <summary>Whether its paths have left their old circuits, and do not have their new ones yet.</summary>
    public bool IsDown { get; set; }

    public bool IsDone { get; set; }

    public static Move[] AllOf(PlanPair pair)
    {
        Dictionary<Circuit, int> numbers = pair.Kept.Concat(pair.Going).Concat(pair.Coming)
            .Select((circuit, number) => (circuit, number))
            .ToDictionary();
        string Chain(Ridden? path) => string.Join(' ', path?.Over.Select(circuit => numbers[circuit]) ?? []);
        Dictionary<int, int> pathsOf = pair.Paths.Where(path => path.Old is not null).CountBy(path => path.Service).ToDictionary();

        // Where something has to break, a path that has a twin is tried first. A path that only goes protects its twin to the last.
        return [.. pair.Paths
            .Where(path => !path.IsUnchanged)
            .GroupBy(path => (path.Continues, Chain(path.Old), Chain(path.New)))
            .OrderBy(paths => paths.First().New is null)
            .ThenBy(paths => paths.Count(path => pathsOf.GetValueOrDefault(path.Service) == 1))
            .ThenBy(paths => paths.First().Path.Over.Length)
            .ThenBy(paths => numbers[paths.First().Path.Over[0]])
            .Select((paths, index) => new Move(index, [.. paths]))];
    }
}

/// <summary>Why a move cannot be made yet.</summary>
/// <param name="Awaited">What has to be freed: a circuit, a <see cref="Resource"/> or the name of a hub.</param>
/// <param name="Holder">A move that still holds it.</param>
/// <param name="Need">What the move lacks, in words.</param>
internal sealed record Obstacle(object Awaited, Move Holder, string Need);
