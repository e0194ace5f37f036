namespace Lumehop.Studies.Charts;

/// <summary>Where a chart is shown. A page has a wide and a narrow drawing of it, since text that is scaled down cannot be read.</summary>
/// <param name="Root">The way from the chart to the folder of results, which its links start with.</param>
internal sealed record ChartLayout(int Width, bool IsFile, string Root)
{
    public static ChartLayout Wide { get; } = new(620, IsFile: false, Root: "");

    public static ChartLayout Narrow { get; } = Wide with { Width = 350 };

    public static ChartLayout File(string root) => Wide with { IsFile = true, Root = root };
}
