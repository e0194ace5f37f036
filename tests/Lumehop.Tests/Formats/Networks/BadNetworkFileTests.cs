using System.Text;
using Lumehop.Formats;
using static Lumehop.Tests.Formats.Networks.Samples;

namespace Lumehop.Tests.Formats.Networks;

public sealed class BadNetworkFileTests : IDisposable
{
    private readonly Workspace _files = new();

    public static TheoryData<string> SampleNames => new(ByFileName.Keys);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("a.gml", "140.5", "-3", 7, "'dist' is '-3'")]
    [InlineData("a.gml", "140.5", "NaN", 7, "'dist' is 'NaN'")]
    [InlineData("a.gml", "140.5", "140,5", 7, "decimal point")]
    [InlineData("a.gml", "Latitude 51", "", 4, "only one of its two coordinates")]
    [InlineData("a.gml", "Latitude 51", "Latitude 51 Latitude 52", 4, "given twice")]
    [InlineData("a.gml", "source 1", "", 8, "no 'source'")]
    [InlineData("a.gml", "dist 150 ]", "dist 150", 2, "ends before the '['")]
    [InlineData("a.gml", "dist 150 ]", "dist ]", 8, "the value of 'dist'")]
    [InlineData("a.gml", "dist 150 ]", "dist 150 ] ]", 9, "closes nothing")]
    [InlineData("a.graphml", "140.5", "1e999", 10, "'length' is '1e999'")]
    [InlineData("a.graphml", "<data key=\"d5\">", "<data key=\"d6\">", 10, "not declared")]
    [InlineData("a.graphml", "<edge source=\"1\" target=\"2\"/>", "<hyperedge/>", 11, "hyperedge")]
    [InlineData("a.graphml", "<node id=\"2\">", "<node id=\"2\"><graph/>", 9, "nested")]
    [InlineData("a.graphml", "</graphml>", "", 13, "not valid XML")]
    [InlineData("a.json", "2.5", "-2.5", 1, "not negative")]
    [InlineData("a.json", "[8, 50]", "[8]", 3, "two numbers")]
    [InlineData("a.json", "150", "NaN", 5, "not valid JSON")]
    [InlineData("a.json", "\"edges\"", "\"egdes\"", 1, "Is 'egdes' meant to be 'edges'?")]
    [InlineData("v6.n2p", "version=\"6\"", "version=\"7\"", 1, "version '7'")]
    [InlineData("v6.n2p", " offeredTraffic=\"2.5\"", "", 8, "no 'offeredTraffic'")]
    [InlineData("sndlib.txt", "type: network", "type: solution", 1, "'solution', not a network")]
    [InlineData("sndlib.txt", "DEMANDS", "DEMAND", 12, "'DEMAND' stands where")]
    [InlineData("sndlib.txt", "1 2.5", "1 Infinity", 13, "'demand value' is 'Infinity'")]
    [InlineData("sndlib.xml", "<target>Elm</target>", "", 5, "no <target>")]
    [InlineData("a.net", "3\t4", "3 6", 1, "counts 6 arcs, but the file has 4")]
    [InlineData("a.net", "0 1", "0 3", 2, "Node 3 is not among the 3")]
    [InlineData("a.net", "3\t4", "1000000000000 4", 1, "more nodes than the limit")]
    [InlineData("a.trf", "3\r", "1000000000000\r", 1, "more demands than the limit")]
    [InlineData("a.trf", "1 0", "1 -1", 4, "not two node numbers")]
    public void A_fault_is_reported_at_its_line(string sample, string text, string replacement, int line, string expected)
    {
        InputError error = Assert.Single(Errors(ByFileName[sample].With(text, replacement), sample));

        Assert.Equal((sample, line), (error.File, error.Line));
        Assert.Contains(expected, error.ToString());
        Assert.NotEmpty(error.Cure);
    }

    [Theory]
    [InlineData("a.gml")]
    [InlineData("a.graphml")]
    [InlineData("a.json")]
    [InlineData("v6.n2p")]
    [InlineData("sndlib.txt")]
    [InlineData("sndlib.xml")]
    public void Several_bad_numbers_are_reported_together(string sample) =>
        Assert.Equal(2, Errors(ByFileName[sample].With("6.25", "1e999").With("4.5", "1e999"), sample).Length);

    [Theory]
    [InlineData("""{"elements": [], "connections": []}""", "GNPy network")]
    [InlineData("""{"format": "lumehop-plan/1", "problem": {}, "connections": []}""", "Lumehop plan")]
    [InlineData("[[1, 2]]", "no list of 'nodes'")]
    [InlineData("<!DOCTYPE html>\n<html lang=en><body>", "web page")]
    [InlineData("<?xml version=\"1.0\"?><svg/>", "root <svg>")]
    [InlineData("*Vertices 3", "Pajek")]
    public void A_file_of_another_kind_is_named_for_what_it_is(string text, string expected) =>
        Assert.Contains(expected, Assert.Single(Errors(text, "a.net")).Cause);

    [Theory]
    [InlineData("a.gml", "graph [ ", "a [ ")]
    [InlineData("a.gml", "graph [ node [ ", "a [ ")]
    [InlineData("a.json", "", "[")]
    [InlineData("a.json", "{\"nodes\": ", "{\"a\": ")]
    [InlineData("a.graphml", "<graphml>", "<a>")]
    [InlineData("a.graphml", "<graphml><graph><node id=\"0\"><data key=\"label\">", "<a>")]
    [InlineData("a.n2p", "<network>", "<layer>")]
    [InlineData("a.xml", "<network version=\"1.0\">", "<meta>")]
    [InlineData("a.txt", "?SNDlib native format\nMETA ", "( ")]
    public void Deep_nesting_is_refused_with_little_memory(string name, string start, string level)
    {
        string text = start + string.Concat(Enumerable.Repeat(level, 100_000));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("64", Assert.Single(Errors(text, name)).Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [Theory]
    [InlineData("graph [ ", "node [ id 0 ] ", "]")]
    [InlineData("<graphml><graph>", "<node id=\"0\"/>", "</graph></graphml>")]
    [InlineData("{\"edges\": [], \"nodes\": [", "{\"id\": 0},", "]}")]
    [InlineData("<network version=\"3\">", "<node id=\"0\"/>", "</network>")]
    [InlineData("NODES ( ", "A ", ")")]
    public void Too_many_nodes_stop_the_reading(string start, string node, string end)
    {
        string nodes = string.Concat(Enumerable.Repeat(node, Limits.Nodes + 1));

        Assert.Contains("more nodes than the limit", Assert.Single(Errors(start + nodes + end)).Cause);
    }

    [Fact]
    public void Xml_reads_neither_an_external_entity_nor_an_external_dtd()
    {
        Uri secret = new(_files.Write("secret.txt", "Secret"));
        Uri dtd = new(_files.Write("names.dtd", "<!ENTITY name \"Secret\">"));
        string WithDoctype(string doctype) => GraphMl.With("<graphml ", $"<!DOCTYPE graphml {doctype}><graphml ");

        foreach (string doctype in new[] { $"[<!ENTITY name SYSTEM \"{secret}\">]", $"SYSTEM \"{dtd}\"", "[<!ENTITY name \"Secret\">]" })
        {
            Assert.Contains("undeclared entity 'name'", Assert.Single(Errors(WithDoctype(doctype).With("Ash", "&name;"))).Cause);
            Assert.Equal(3, Read(WithDoctype(doctype)).Nodes.Count);
        }
    }

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void A_file_cut_off_anywhere_gives_a_result_or_an_input_error(string sample)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(ByFileName[sample]);

        Assert.True(Loads(sample, bytes));
        Assert.InRange(Enumerable.Range(0, bytes.Length).Count(length => Loads(sample, bytes[..length])), 0, bytes.Length / 5);
    }

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void A_mutated_file_gives_a_result_or_an_input_error(string sample)
    {
        const int Seeds = 500;
        byte[] bytes = Encoding.UTF8.GetBytes(ByFileName[sample]);

        // Both outcomes must occur, or the mutations test too little.
        Assert.InRange(Enumerable.Range(0, Seeds).Count(seed => Loads(sample, Mutate(bytes, new SeededRandom(seed)))), 1, Seeds - 1);
    }

    private static byte[] Mutate(byte[] original, SeededRandom random)
    {
        string[] pieces =
        [
            "[", "]", "(", ")", "{", "}", "<", ">", "\"", "\"\"", " ", "\n", "-", "0", "9", "1e308", "NaN", "null", "&", "&#0;",
            "\\ud800", "#", "99999999999999999999",
        ];
        List<byte> bytes = [.. original];
        for (int edits = 1 + random.Next(3); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(1 + random.Next(12), bytes.Count - at);
            switch (random.Next(4))
            {
                case 0: bytes[at] = (byte)random.Next(256); break;
                case 1: bytes.RemoveRange(at, length); break;
                case 2: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)); break;
                default: bytes.InsertRange(at, Encoding.UTF8.GetBytes(pieces[random.Next(pieces.Length)])); break;
            }
        }

        return [.. bytes];
    }

    private bool Loads(string name, byte[] bytes)
    {
        string path = _files.PathOf(name);
        File.WriteAllBytes(path, bytes);
        try
        {
            ProblemInputs inputs = name == "a.trf"
                ? new() { NetworkFile = _files.Write("a.net", MinRwaNet), TrafficFile = path }
                : new() { NetworkFile = path };
            ProblemLoader.Load(inputs);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
