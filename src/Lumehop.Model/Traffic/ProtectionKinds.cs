namespace Lumehop.Model;

/// <summary>What each kind of <see cref="Protection"/> guards against.</summary>
internal static class ProtectionKinds
{
    /// <summary>Whether the two paths may not share a risk of that kind.</summary>
    public static bool Guards(this Protection protection, RiskKind kind) => kind switch
    {
        RiskKind.Node => protection is Protection.Node or Protection.NodeSrlg,
        RiskKind.Srlg => protection is Protection.Srlg or Protection.NodeSrlg,
        _ => protection != Protection.None,
    };

    /// <summary>The weakest kind that guards against all that any of them does.</summary>
    public static Protection Covering(IEnumerable<Protection> kinds) => kinds.Aggregate(Protection.None, Covering);

    /// <summary>The kind for a demand that asks for 1+1 and names none: the plan's, or else the safest.</summary>
    public static Protection OrSafest(this Protection planWide) => planWide == Protection.None ? Protection.NodeSrlg : planWide;

    public static Protection WithoutSrlgs(this Protection protection) => protection switch
    {
        Protection.Srlg => Protection.Link,
        Protection.NodeSrlg => Protection.Node,
        _ => protection,
    };

    private static Protection Covering(Protection one, Protection other) =>
        (one, other) is (Protection.Node, Protection.Srlg) or (Protection.Srlg, Protection.Node)
            ? Protection.NodeSrlg
            : (Protection)Math.Max((int)one, (int)other);
}
