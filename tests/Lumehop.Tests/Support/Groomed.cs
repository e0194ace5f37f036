namespace Lumehop.Tests.Support;

/// <summary>Short ways to write groomed plans. A, B and C have links to H; A reaches C over D too, and over E, H and F.</summary>
internal static class Groomed
{
    public static ProblemSettings Settings { get; } = Flex.Settings with { Groom = true };

    /// <summary>"ch" is listed against the direction of its services.</summary>
    public static Connection[] Star { get; } = [Carrier("ah", "A H"), Carrier("bh", "B H"), Carrier("ch", "C H")];

    /// <summary>The links from A to H and to D lie in one duct.</summary>
    public static Network Network(Func<Node, Node>? hub = null)
    {
        Network plain = Build.Network(
            ("A", "H", 80), ("B", "H", 80), ("C", "H", 60), ("A", "D", 90), ("D", "C", 90),
            ("A", "E", 80), ("E", "H", 80), ("H", "F", 80), ("F", "C", 80));
        return new Network(
            plain.Nodes.Select(node => node.Name == "H" && hub is not null ? hub(node) : node),
            plain.Links.Select(link => link is { From: "A", To: "H" or "D" } ? link with { Srlgs = ["duct"] } : link));
    }

    /// <param name="route">Node names with spaces between them, and a bar between lightpaths.</param>
    public static Connection Carrier(string id, string route, int n = 0) =>
        Flex.Connection(id, [.. route.Split('|').Select(nodes => Flex.Lightpath(nodes, n: n))]);

    /// <param name="over">The ids of its carriers, with spaces between them.</param>
    public static Service Working(Demand demand, string over) =>
        new(demand.Id, demand.From, demand.To, Gbps: null, [.. over.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    public static Service Backup(Demand demand, string over) => Working(demand, over) with { Role = ConnectionRole.Protection };

    public static Plan Plan(Demand[] demands, Connection[] carriers, Service[] services, Network? network = null) =>
        new(new Problem(network ?? Network(), demands, Settings, Flex.Equipment), [.. carriers], []) { Services = [.. services] };
}
