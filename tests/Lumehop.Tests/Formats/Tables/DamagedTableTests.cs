using System.Text;
using Lumehop.Formats;
using Lumehop.Formats.Tables;

namespace Lumehop.Tests.Formats.Tables;

public sealed class DamagedTableTests
{
    private const int Trials = 600;

    private static readonly Network Line = Build.Network(("A", "B", 1), ("B", "Köln", 1));
    private static readonly byte[] Likely = [.. ",;\t\"\n\r|#-.0159eG( AB<>/"u8];

    public static TheoryData<string, string> Samples => new()
    {
        { "Links", "Plant\nfrom|to|Length (km)|id|one_way\nA|B|1250.5|x|no\nB|Köln|40 mi||yes\nTotal||1" },
        { "Nodes", "name|lat|lon|type\nA|48.1|2 W|roadm\nB|||ila\nKöln|50|7" },
        { "Traffic", "from|to|count|gbps|id\nA|B|2||\nA|Köln|1|100G|x\nA|B|3" },
        { "Traffic", "|A|B|Köln\nA|-|2|1.5\nB|2||10G\nKöln|0|1|" },
        { "Regenerators", "node|regenerators\nA|2\nKöln|0" },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void Damaged_text_gives_a_result_or_an_input_error(string kind, string text) =>
        AssertSurvives(kind, random => Damage(Encoding.UTF8.GetBytes(text.Replace('|', ",;\t"[random.Next(3)])), random));

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_damaged_workbook_gives_a_result_or_an_input_error(string kind, string text) =>
        AssertSurvives(kind, random => DamagedWorkbook(kind, text, random));

    private static byte[] DamagedWorkbook(string kind, string text, SeededRandom random) => random.Next(3) switch
    {
        0 => Damage(Xlsx.Of((kind, text)), random),
        1 => Xlsx.OfXml((kind, Damage(Xlsx.RowsOf(text), random))),
        _ => Xlsx.Of(("Notes", "none"), ("Sheet", Damage(text, random))),
    };

    private static void AssertSurvives(string kind, Func<SeededRandom, byte[]> make)
    {
        int refused = 0;
        for (int seed = 0; seed < Trials; seed++)
        {
            Exception? fault = Record.Exception(() => Read(Enum.Parse<TableKind>(kind), make(new SeededRandom(seed))));
            Assert.True(fault is null or InputException, $"Seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Trials - 1);
    }

    private static void Read(TableKind kind, byte[] bytes)
    {
        Diagnostics diagnostics = new();
        CellGrid grid = TableFile.Read("t", bytes, kind);
        _ = kind switch
        {
            TableKind.Links => LinksTable.Read(grid, nodes: null, diagnostics).Links.Count,
            TableKind.Nodes => NodesTable.Read(grid, diagnostics).Count,
            TableKind.Traffic => TrafficTable.Read(grid, Line, new TrafficRules { Duplex = true }, diagnostics).Count,
            _ => NodeCountsTable.ReadRegenerators(grid, Line, diagnostics).Count,
        };
        diagnostics.ThrowIfErrors();
    }

    private static string Damage(string text, SeededRandom random) => Encoding.UTF8.GetString(Damage(Encoding.UTF8.GetBytes(text), random));

    private static byte[] Damage(byte[] bytes, SeededRandom random)
    {
        for (int edits = 1 + random.Next(3); edits > 0 && bytes.Length > 0; edits--)
        {
            int at = random.Next(bytes.Length);
            bytes = random.Next(5) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[(at + 1)..]],
                2 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                3 => [.. bytes[..at], .. bytes[random.Next(bytes.Length)..]],
                _ => [.. bytes[..at], Likely[random.Next(Likely.Length)], .. bytes[at..]],
            };
        }

        return bytes;
    }
}
