namespace Lumehop.Tests.Report;

/// <summary>Plans written by hand on the ring A, B, C, D, whose links A-B and D-A are in one duct.</summary>
internal static class Ring
{
    public static Network Network { get; } = new(
        [new Node("A"), new Node("B"), new Node("C"), new Node("D")],
        [
            new Link("A-B", "A", "B", 50) { Srlgs = ["duct"] },
            new Link("B-C", "B", "C", 50),
            new Link("C-D", "C", "D", 50),
            new Link("D-A", "D", "A", 50) { Srlgs = ["duct"] },
        ]);

    /// <summary>"p1" and "p2" share a protected carrier from A to C, and "bare" runs from B to D through C.</summary>
    public static Plan Protected(ProtectionStyle style = ProtectionStyle.Transceivers, Equipment? equipment = null) => new(
        new Problem(
            Network,
            [
                Flex.Demand("p1", "A", "C", 40) with { Protection = Protection.Link },
                Flex.Demand("p2", "A", "C", 40) with { Protection = Protection.Link },
                Flex.Demand("bare", "B", "D"),
            ],
            Flex.Settings with { ProtectionStyle = style },
            equipment ?? Flex.Equipment),
        [
            Flex.Connection("p1 p2", Flex.Lightpath("A B C")),
            Flex.Connection("p1 p2", Flex.Lightpath("A D C")) with { Role = ConnectionRole.Protection },
            Flex.Connection("bare", Flex.Lightpath("B C D", n: 16)),
        ],
        []);
}
