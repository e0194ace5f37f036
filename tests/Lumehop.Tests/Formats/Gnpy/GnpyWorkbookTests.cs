using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Formats.Gnpy;

public sealed class GnpyWorkbookTests : IDisposable
{
    private static readonly (string Name, string Text)[] Sheets =
    [
        ("Nodes", "\n\n\n\nCity|Latitude|Longitude|Type\nAsh|52|4|ROADM\nHut|||ILA\nBirch|51|6|ROADM"),
        ("Links", "\n\n\n||east|||west\nNode A|Node Z|Distance (km)|lineic att|Cable id|Distance (km)|lineic att|Cable id\n" +
            "Ash|Hut|70|0.22|c1|71\nHut|Birch|60\nAsh|Birch|100"),
        ("Eqpt", "\n\n\n||east||west\nNode A|Node Z|amp type|delta p|amp type|delta p\nHut|Birch|line|1.5\nAsh|Hut|fused"),
        ("Service", "\n\n\n\nroute id|Source|Destination|TRX type|Mode|System: spacing|" +
            "routing: disjoint from|routing: path|routing: is loose?|path bandwidth\n" +
            "0|Ash|Birch|flex|100G|50|1|Hut|no|100\n1|Ash|Birch|flex||75||||200"),
    ];

    private readonly GnpyCase _case = new();

    public void Dispose() => _case.Dispose();

    [Fact]
    public void RowsBecomeElementsUnderGnpysUids()
    {
        Problem problem = Load(Xlsx.Of(Sheets)).Problem;
        Assert.Equal([131, 100], problem.Network.Links.Select(link => link.LengthKm));
        ImmutableArray<LineElement> east = problem.Equipment.Coherent.Lines[0].Elements;
        string[] uids = ["east edfa in Ash to Hut", "fiber (Ash → Hut)-c1", "east edfa in Hut to Birch", "fiber (Hut → Birch)-"];
        Assert.Equal(uids, east.Select(element => element.Uid));
        Assert.Equal((0, 70, 1.5), (east[0].FusedLossDb!.Value, east[1].Fibre!.LengthKm, east[2].Amplifier!.OffsetDb!.Value));
        IEnumerable<LineElement> all = problem.Equipment.Coherent.Lines.SelectMany(line => line.Elements);
        FibreSection back = all.Single(element => element.Uid == "fiber (Hut → Ash)-c1").Fibre!;
        Assert.Equal((71, 0.22), (back.LengthKm, back.LossDbPerKm!.Value));
        Assert.Equal(new Waypoint(WaypointKind.Link, problem.Network.Links[0].Id), problem.Demands[0].Route.Via.Single());
        Assert.Equal<string>(["0", "1"], problem.DisjointGroups.Single().DemandIds);
    }

    [Theory]
    [InlineData("Links", "Hut|Birch|60", "Hut|Birch|far", 7)]
    [InlineData("Links", "Hut|Birch|60", "Hut|Birch|-60", 7)]
    [InlineData("Links", "|||west", "", 5)]
    [InlineData("Eqpt", "line", "lime", 6)]
    [InlineData("Service", "||75", "||", 7)]
    public void AnErrorHasItsSheetAndRow(string sheet, string old, string replacement, int row)
    {
        string Damage(string text) => text.Replace(old, replacement, StringComparison.Ordinal);

        byte[] bytes = Xlsx.Of([.. Sheets.Select(each => each.Name == sheet ? (sheet, Damage(each.Text)) : each)]);
        InputError error = Assert.Throws<InputException>(() => Load(bytes)).Errors[0];
        Assert.Equal((_case.Folder.PathOf($"net.xlsx[{sheet}]"), row), (error.File, error.Line));
    }

    [Fact]
    public void AHiddenSheetCounts()
    {
        byte[] bytes = Xlsx.Of([.. Sheets.Select(sheet => sheet.Name == "Eqpt" ? (".Eqpt", sheet.Text) : sheet)]);
        Assert.Equal("east edfa in Ash to Hut", Load(bytes).Problem.Equipment.Coherent.Lines[0].Elements[0].Uid);
    }

    [Fact]
    public void ChangedCellsGiveAProblemOrAnInputError()
    {
        string[] values = ["", "-1", "1e300", "Ash", "Hut", "FUSED", "#N/A", "ILA"];
        Random random = new(5);
        for (int trial = 0; trial < 150; trial++)
        {
            (string Name, string Text)[] sheets = [.. Sheets];
            string[][] rows = [.. sheets[trial % sheets.Length].Text.Split('\n').Select(row => row.Split('|'))];
            string[] cells = rows[random.Next(3, rows.Length)];
            cells[random.Next(cells.Length)] = values[random.Next(values.Length)];
            sheets[trial % sheets.Length].Text = string.Join('\n', rows.Select(row => string.Join('|', row)));
            Exception? fault = Record.Exception(() => Load(Xlsx.Of(sheets)));
            Assert.True(fault is null or InputException, $"Trial {trial}: {fault}");
        }
    }

    private LoadedProblem Load(byte[] bytes)
    {
        File.WriteAllBytes(_case.Folder.PathOf("net.xlsx"), bytes);
        return ProblemLoader.Load(new ProblemInputs { NetworkFile = _case.Folder.PathOf("net.xlsx") });
    }
}
