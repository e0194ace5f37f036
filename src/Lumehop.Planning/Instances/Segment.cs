using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>A stretch of route that one lightpath is to cover.</summary>
internal readonly ref struct Segment(ReadOnlySpan<int> fibres, NoiseBudgets budgets, int width = 1, ReadOnlySpan<ulong> starts = default)
{
    public ReadOnlySpan<int> Fibres { get; } = fibres;

    public NoiseBudgets Budgets { get; } = budgets;

    /// <summary>How many neighbouring slots the lightpath takes.</summary>
    public int Width { get; } = width;

    /// <summary>A bit for each first slot on which it is good enough. Empty allows all.</summary>
    public ReadOnlySpan<ulong> Starts { get; } = starts;

    /// <summary>A segment with half slots is on a fixed channel, so it has one start at most.</summary>
    public HalfSlots Halves { get; init; }
}

/// <summary>
/// The noise that a lightpath can bear, in the units of <see cref="PhysicalLayer"/>. The way back counts only for duplex.
/// </summary>
internal readonly record struct NoiseBudgets(int Forward, int Back);
