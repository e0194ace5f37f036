using System.IO.Compression;
using System.Text;
using Lumehop.Formats;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Core;

public sealed class StreamInputTests : IDisposable
{
    private readonly Workspace _files = new();
    private readonly List<Stream> _opened = [];
    private readonly Dictionary<string, string> _texts = new()
    {
        ["links"] = "from,to,km\nA,B,2000\nB,C,2000\n",
        ["nodes"] = "name,lat,lon\nA,50,0\nB,50,10\nC,50,20\n",
        ["traffic"] = "from,to,count\nA,C,2\nB,A,1\n",
        ["equipment"] = EquipmentFile.ToJson(new Equipment()),
        ["pools"] = "node,regenerators\nB,5\n",
        ["spares"] = "node,regenerators\nB,1\n",
        ["ports"] = "node,transceivers\nA,9\nB,9\nC,9\n",
        ["circuits"] = "id,route,channel\nx,A|B,1\n",
    };

    private ProblemInputs Inputs => new() { NetworkFile = "links", TrafficFile = "traffic", OpenFile = Open };

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Every_table_and_the_equipment_come_from_streams_that_are_then_closed()
    {
        ProblemInputs inputs = Inputs with { NodesFile = "nodes", EquipmentFile = "equipment", SpareRegeneratorsFile = "spares" };

        Problem problem = ProblemLoader.Load(inputs with { RegeneratorsFile = "pools", ExistingFile = "circuits" }).Problem;

        Assert.Equal((4, 1), (problem.Requests.Length, problem.Live.Length));
        Assert.Equal((5, 1), (problem.Settings.RegeneratorPools!["B"], problem.Settings.SpareRegenerators["B"]));
        Assert.All(problem.Network.Nodes, node => Assert.NotNull(node.Position));
        Assert.Equal(8, ProblemLoader.Load(inputs with { TransceiversFile = "ports" }).Problem.Settings.RegeneratorPools!["B"]);
        Assert.All(_opened, stream => Assert.False(stream.CanRead));
    }

    [Fact]
    public void An_earlier_plan_comes_from_a_stream()
    {
        _texts["plan"] = PlanText();

        Problem problem = ProblemLoader.Load(Inputs with { NetworkFile = null, ExistingFile = "plan" }).Problem;

        Assert.Equal((3, 6), (problem.Live.Length, problem.Requests.Length));
    }

    [Fact]
    public void Gnpys_library_and_the_files_that_it_names_are_found_among_the_streams()
    {
        _texts["network.json"] = File.ReadAllText(Repository.File("examples/gnpy/network.json"));
        _texts["eqpt_config.json"] = File.ReadAllText(Repository.File("examples/gnpy/eqpt_config.json"))
            .Replace("\"nf_min\"", "\"default_config_from_json\": \"ripple.json\", \"nf_min\"", StringComparison.Ordinal);
        ProblemInputs inputs = new() { NetworkFile = "network.json", OpenFile = Open };

        Assert.Contains("needs the file 'ripple.json'", Refusal(inputs), StringComparison.Ordinal);
        _texts["ripple.json"] = """{"nf_ripple": [0.25, 0.5]}""";
        ImmutableArray<AmplifierType> amplifiers = ProblemLoader.Load(inputs).Problem.Equipment.Coherent.Amplifiers;
        Assert.Equal([0.25, 0.5], amplifiers.Single(type => type.Name == "line").NfRippleDb);
    }

    [Fact]
    public void The_disk_is_not_searched_for_what_the_streams_lack()
    {
        string folder = Repository.File("examples/gnpy"), network = Path.Combine(folder, "network.json");
        _texts[network] = File.ReadAllText(network);

        Assert.StartsWith($"{_files.Links}: There is no such", Refusal(_files.Inputs with { OpenFile = Open }), StringComparison.Ordinal);
        Assert.StartsWith($"{folder}: There is no such", Refusal(Inputs with { NetworkFile = folder }), StringComparison.Ordinal);
        Assert.NotNull(new ProblemInputs { NetworkFile = network }.LibraryBesideNetwork);
        Assert.Null(new ProblemInputs { NetworkFile = network, OpenFile = Open }.LibraryBesideNetwork);
    }

    [Theory]
    [InlineData("")]
    [InlineData("from,to,count\nA,Q,1\n")]
    public void A_stream_gets_the_message_that_a_file_gets(string traffic)
    {
        (_texts[_files.Links], _texts[_files.Write("traffic.csv", traffic)]) = (_texts["links"], traffic);

        Assert.Equal(Refusal(_files.Inputs), Refusal(_files.Inputs with { OpenFile = Open }));
    }

    [Fact]
    public void A_plan_is_read_from_a_stream_that_cannot_seek_and_that_stays_open()
    {
        string text = PlanText();
        using MemoryStream packed = new();
        using (GZipStream packer = new(packed, CompressionMode.Compress, leaveOpen: true))
            packer.Write(Encoding.UTF8.GetBytes(text));
        packed.Position = 0;
        using GZipStream stream = new(packed, CompressionMode.Decompress);

        Assert.Equal(text, PlanFile.ToJson(PlanFile.Read(stream, "upload")));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void Equipment_is_read_from_the_position_of_its_stream()
    {
        using MemoryStream stream = new(Encoding.UTF8.GetBytes($"skip{_texts["equipment"]}")) { Position = 4 };

        Assert.Equal(_texts["equipment"], EquipmentFile.ToJson(EquipmentFile.Read(stream, "upload")));
    }

    [Fact]
    public void Errors_give_the_name_of_the_stream_and_keep_the_limit_on_size()
    {
        using MemoryStream wrong = new("{\n\"colour\": 1}"u8.ToArray()), large = new(new byte[(1 << 20) + 1]);

        InputError unknownKey = Assert.Throws<InputException>(() => EquipmentFile.Read(wrong, "upload")).Errors[0];
        InputException tooLarge = Assert.Throws<InputException>(() => InputFile.ReadBytes(large, "upload", mostMegabytes: 1));

        Assert.Equal(("upload", 2), (unknownKey.File, unknownKey.Line));
        Assert.StartsWith("upload: The file is larger than the limit of 1 MB.", tooLarge.Message, StringComparison.Ordinal);
    }

    private static string Refusal(ProblemInputs inputs) => Assert.Throws<InputException>(() => ProblemLoader.Load(inputs)).Message;

    private string PlanText() =>
        PlanFile.ToJson(Planner.Solve(ProblemLoader.Load(Inputs).Problem, cancellation: TestContext.Current.CancellationToken));

    private Stream? Open(string name)
    {
        if (!_texts.TryGetValue(name, out string? text))
            return null;
        _opened.Add(new MemoryStream(Encoding.UTF8.GetBytes(text)));
        return _opened[^1];
    }
}
