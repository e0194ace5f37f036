using Lumehop.Formats;
using Lumehop.Formats.GraphMl;
using Lumehop.Formats.Networks;

namespace Lumehop.Tests.Formats.Networks;

public sealed class GraphMlWriterTests
{
    [Fact]
    public void Writing_and_reading_back_keeps_a_network()
    {
        foreach (int seed in Enumerable.Range(0, 100))
        {
            Network written = RandomNetwork(new SeededRandom(seed));
            Network read = ReadBack(written);

            Assert.Equal<Node>(written.Nodes, read.Nodes);
            Assert.Equal(written.Links.Select(Facts), read.Links.Select(Facts));
        }
    }

    [Fact]
    public void Two_opposite_one_way_links_stay_two()
    {
        Link east = new("east", "A", "B", 5) { OneWay = true };
        Link west = new("west", "B", "A", null) { OneWay = true };
        Network network = new([new Node("A"), new Node("B")], [east, west]);

        Assert.Equal(network.Links.Select(Facts), ReadBack(network).Links.Select(Facts));
    }

    [Fact]
    public void A_character_that_xml_forbids_is_replaced()
    {
        Network network = new([new Node("A\u001B😀"), new Node("B")], [new Link("L", "A\u001B😀", "B", 1)]);

        Assert.Equal("A\uFFFD😀", ReadBack(network).Nodes[0].Name);
    }

    private static Network ReadBack(Network network) =>
        NetworkAssembler.Assemble(Samples.Read(GraphMlWriter.Write(network)), new LengthRules(), new Diagnostics()).Network;

    private static object Facts(Link link) =>
        (link.Id, link.From, link.To, link.LengthKm, link.OneWay, string.Join('|', link.Srlgs), link.LossDb, link.FibreType);

    private static Network RandomNetwork(SeededRandom random)
    {
        string[] words = ["Zürich", "a & <b>", "\"q\" ]]>", "東京 😀", "two\r\nlines\t", "&amp;"];
        string Name(int index) => FormattableString.Invariant($"{words[random.Next(words.Length)]}{index}");
        bool Toss() => random.Next(2) == 0;

        Node[] nodes = [.. Enumerable.Range(0, 2 + random.Next(8)).Select(index => new Node(Name(index))
        {
            Position = Toss() ? new GeoPoint((180 * random.NextDouble()) - 90, (360 * random.NextDouble()) - 180) : null,
            Type = Toss() ? NodeType.Ila : NodeType.Roadm,
        })];
        return new Network(nodes, Enumerable.Range(0, 1 + random.Next(20)).Select(index =>
        {
            int from = random.Next(nodes.Length);
            string id = Name(index);
            int to = (from + 1 + random.Next(nodes.Length - 1)) % nodes.Length;
            return new Link(id, nodes[from].Name, nodes[to].Name, 3000 * random.NextDouble())
            {
                OneWay = Toss(),

                // Names that share a piece before a semicolon would be refused as lists.
                Srlgs = [.. Enumerable.Range(0, random.Next(3)).Select(index => Name(index).Replace(';', ':'))],
                LossDb = Toss() ? 40 * random.NextDouble() : null,
                FibreType = Toss() ? Name(0) : null,
            };
        }));
    }
}
