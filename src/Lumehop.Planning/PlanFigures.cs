namespace Lumehop.Planning;

/// <summary>The planner's own figures for a plan in the making. The checker has not seen it yet.</summary>
public sealed record PlanFigures
{
    public int Blocked { get; init; }

    public int Wavelengths { get; init; }

    public int Regenerators { get; init; }

    public int Sites { get; init; }

    public double Cost { get; init; }
}
