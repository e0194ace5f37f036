namespace Lumehop.Benchmarks.Joint;

/// <summary>A checked plan, and what it took.</summary>
internal sealed record Run(Plan Plan, double Seconds)
{
    /// <summary>The peak resident memory. Only a process of its own has one.</summary>
    public double? Megabytes { get; init; }

    public PlanSummary Summary => Plan.Summary!;

    public PlanBounds Bounds => Plan.Bounds ?? new PlanBounds();

    /// <summary>The cells under <see cref="Cells.FigureHeadings"/>.</summary>
    public object[] Figures =>
    [
        Summary.Blocked,
        Cells.Bounded(Summary.Wavelengths, Bounds.Wavelengths),
        Cells.Bounded(Summary.Regenerators, Bounds.Regenerators),
        Cells.Bounded(Summary.Sites, Bounds.Sites),
        MarkdownTable.Number(Seconds, "0.00"),
    ];
}
