using static System.FormattableString;

namespace Lumehop.Benchmarks;

/// <summary>A ring with chords, two links and two demands a node, as the text of each input format.</summary>
internal sealed class GeneratedNetwork(int nodes)
{
    private const double RadiusDegrees = 20;

    public string LinksCsv => $"from,to,km\n{Pairs((a, b) => $"N{a},N{b},80.5")}";

    public string TrafficCsv => $"from,to,count\n{Pairs((a, b) => $"N{a},N{b},1")}";

    public string Gml =>
        $"graph [\n{Nodes((n, x, y) => $"node [ id {n} label \"N{n}\" Longitude {x} Latitude {y} ]")}" +
        $"{Pairs((a, b) => $"edge [ source {a} target {b} ]")}]";

    public string GraphMl =>
        "<graphml><key id=\"x\" for=\"node\" attr.name=\"Longitude\"/>" +
        "<key id=\"y\" for=\"node\" attr.name=\"Latitude\"/><graph>\n" +
        Nodes((n, x, y) => $"<node id=\"N{n}\"><data key=\"x\">{x}</data><data key=\"y\">{y}</data></node>") +
        $"{Pairs((a, b) => $"<edge source=\"N{a}\" target=\"N{b}\"/>")}</graph></graphml>";

    public string Json =>
        $"{{\"nodes\": [\n{Nodes((n, x, y) => $"{{\"id\": {n}, \"name\": \"N{n}\", \"pos\": [{x}, {y}]}},")}], " +
        $"\"edges\": [\n{Pairs((a, b) => $"{{\"source\": {a}, \"target\": {b}, \"dist\": 80.5}},")}], " +
        $"\"graph\": {{\"demands\": {{\n{Nodes((n, _, _) => $"\"{n}\": {{\"{(n + 1) % nodes}\": 1, \"{(n + 7) % nodes}\": 1}},")}}}}}}}";

    public string Net2Plan =>
        $"<network version=\"5\">\n{Nodes((n, x, y) => $"<node id=\"{n}\" name=\"N{n}\" xCoord=\"{x}\" yCoord=\"{y}\"/>")}<layer>\n" +
        Arcs((a, b) => $"<link originNodeId=\"{a}\" destinationNodeId=\"{b}\" lengthInKm=\"80.5\"/>") +
        $"{Pairs((a, b) => $"<demand ingressNodeId=\"{a}\" egressNodeId=\"{b}\" offeredTraffic=\"1\"/>")}</layer></network>";

    public string SndlibNative =>
        $"NODES (\n{Nodes((n, x, y) => $"N{n} ( {x} {y} )")})\n" +
        $"LINKS (\n{Pairs((a, b) => $"L{a}_{b} ( N{a} N{b} ) 0 0 0 0 ( 40 7 )")})\n" +
        $"DEMANDS (\n{Pairs((a, b) => $"D{a}_{b} ( N{a} N{b} ) 1 1 UNLIMITED")})";

    public string SndlibXml =>
        "<network version=\"1.0\"><networkStructure><nodes>\n" +
        Nodes((n, x, y) => $"<node id=\"N{n}\"><coordinates><x>{x}</x><y>{y}</y></coordinates></node>") +
        "</nodes><links>\n" +
        Pairs((a, b) => $"<link id=\"L{a}_{b}\"><source>N{a}</source><target>N{b}</target></link>") +
        "</links></networkStructure><demands>\n" +
        Pairs((a, b) => $"<demand id=\"D{a}_{b}\"><source>N{a}</source><target>N{b}</target><demandValue>1</demandValue></demand>") +
        "</demands></network>";

    public string MinRwaNet => Invariant($"{nodes} {4 * nodes}\n{Arcs((a, b) => $"{a} {b}")}");

    public string MinRwaTraffic => Invariant($"{2 * nodes}\n{Pairs((a, b) => $"{a} {b}")}");

    private static string Lines(IEnumerable<FormattableString> lines) => string.Concat(lines.Select(line => $"{Invariant(line)}\n"));

    private string Nodes(Func<int, double, double, FormattableString> line) =>
        Lines(Enumerable.Range(0, nodes).Select(node => line(node, Longitude(node), Latitude(node))));

    private double Longitude(int node) => Math.Round(RadiusDegrees * double.CosPi(2.0 * node / nodes), 5);

    private double Latitude(int node) => Math.Round(RadiusDegrees * double.SinPi(2.0 * node / nodes), 5);

    private string Pairs(Func<int, int, FormattableString> line) =>
        Lines(Enumerable.Range(0, nodes).SelectMany(node => new[] { line(node, (node + 1) % nodes), line(node, (node + 7) % nodes) }));

    private string Arcs(Func<int, int, FormattableString> line) => Pairs(line) + Pairs((a, b) => line(b, a));
}
