namespace Lumehop.Tests.Support;

/// <summary>Small plans from A to C: over B, over D, or over E, which has links to B and C. A-B and A-D lie in one duct.</summary>
internal static class Square
{
    public static ProblemSettings Settings { get; } = new() { Qot = QotModel.Reach, ReachKm = 1000, Protection = Protection.Link };

    public static Network Network(Func<Link, Link>? change = null, string? noRegenerator = null)
    {
        Network plain = Build.Network(
            ("A", "B", 100), ("B", "C", 100), ("A", "D", 200), ("D", "C", 200), ("D", "B", 100), ("B", "E", 100), ("E", "C", 900));
        return new Network(
            plain.Nodes.Select(node => node with { CanRegenerate = node.Name != noRegenerator }),
            plain.Links.Select(link => link.From == "A" ? link with { Srlgs = ["duct"] } : link).Select(change ?? (link => link)));
    }

    /// <param name="route">Node names with spaces between them, and a bar between lightpaths.</param>
    public static Connection Working(string route, int wavelength = 1, string id = "d")
    {
        SlotRange slots = SlotRange.Wavelength(wavelength);
        IEnumerable<Lightpath> lightpaths = route.Split('|').Select(nodes => new Lightpath([.. nodes.Split(' ')], [], slots));
        return new Connection(id, route[..1], route[^1..], [.. lightpaths]);
    }

    public static Connection Backup(string route, int wavelength = 1, string id = "d") =>
        Working(route, wavelength, id) with { Role = ConnectionRole.Protection };
}
