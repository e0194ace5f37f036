namespace Lumehop.Planning.Spectrum;

/// <summary>A stretch of route that one lightpath is to cover.</summary>
internal readonly ref struct Segment(ReadOnlySpan<int> fibres, NoiseBudgets budgets, int width = 1)
{
    public ReadOnlySpan<int> Fibres { get; } = fibres;

    public NoiseBudgets Budgets { get; } = budgets;

    /// <summary>How many neighbouring slots the lightpath takes.</summary>
    public int Width { get; } = width;
}

/// <summary>The noise that a lightpath can bear, in the units of <see cref="Medium"/>. The way back counts only for duplex.</summary>
internal readonly record struct NoiseBudgets(int Forward, int Back);
