namespace Lumehop.Planning.Assignment.Lp;

/// <summary>
/// Phase 2 by linear programming with noise bounds, made whole by fixing and rounding. It takes a few wavelengths at a time,
/// guided by an LP in which the remaining wavelengths are merged.
/// </summary>
public sealed class LpAssigner : IWavelengthAssigner
{
    public string Name => "lp";

    public IReadOnlyList<ImmutableArray<LitRoute>?> Assign(AssignmentTask task, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(task);
        ImmutableArray<LitRoute>?[] served = new WindowSweeps(task, cancellation).Run();
        QualityRepair.DropUntilFeasible(task, served);
        return served;
    }
}
