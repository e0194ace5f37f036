using Lumehop.Formats;

namespace Lumehop.Tests.Formats.Networks;

public sealed class NetworkAssemblerTests : IDisposable
{
    private const double DegreeKm = 111.194927;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_stated_length_wins_and_another_is_the_great_circle_times_the_route_factor()
    {
        LoadedProblem loaded = Load("from,to,km\nA,B,50\nB,C,", "name,lat,lon\nA,0,0\nB,0,1\nC,0,2");

        Assert.Equal(50, loaded.Problem.Network.Links[0].LengthKm);
        Assert.Equal(1.4 * DegreeKm, loaded.Problem.Network.Links[1].LengthKm!.Value, 3);
        Assert.Contains("'B-C'", Assert.Single(loaded.Warnings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_node_with_no_coordinates_lies_between_its_neighbours_even_across_longitude_180()
    {
        LoadedProblem loaded = Load("from,to\nA,X\nX,B", "name,lat,lon\nA,0,179\nX,,\nB,0,-179");

        Assert.All(loaded.Problem.Network.Links, link => Assert.Equal(1.4 * DegreeKm, link.LengthKm!.Value, 3));
        Assert.Contains("'A-X', 'X-B'", Assert.Single(loaded.Warnings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Srlgs_that_look_alike_get_a_warning()
    {
        LoadedProblem loaded = Load("from,to,km,srlg\nA,B,1,Duct-7\nB,C,1,duct 7|duct 8", "name\nA\nB\nC");

        Assert.StartsWith("SRLG 'duct 7' looks like 'Duct-7'", Assert.Single(loaded.Warnings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_link_to_a_leaf_with_no_coordinates_is_never_0_km() =>
        Assert.Equal(70, Load("from,to,km\nA,B,70\nB,X,", "name,lat,lon\nA,0,0\nB,0,0.5\nX,,").Problem.Network.Links[1].LengthKm);

    [Fact]
    public void With_neither_lengths_nor_coordinates_the_user_must_give_a_length()
    {
        ProblemInputs inputs = new() { NetworkFile = _files.Write("links.csv", "from,to\nA,B") };

        Assert.Contains("--link-km", Assert.Throws<InputException>(() => ProblemLoader.Load(inputs)).Message, StringComparison.Ordinal);
        Assert.Equal(80, ProblemLoader.Load(inputs with { LinkKm = 80 }).Problem.Network.TotalKm);
    }

    [Theory]
    [InlineData("from,to,km\nA,B,9\nB,A,9\nB,C,5\nC,B,5", null, "once for each direction")]
    [InlineData("from,to,km\nA,B,9\nC,D,5", null, "2 disconnected parts")]
    [InlineData("from,to,km\nA,B,0", null, "0 km")]
    [InlineData("from,to,km\nA,B,5000", null, "too long for any lightpath: 'A-B'")]
    [InlineData("from,to,km\nA,B,400\nB,C,400\nC,A,400", "name,lat,lon\nA,52,5\nB,50,8\nC,2,49", "'C' would lie much nearer")]
    public void What_is_probably_a_slip_gets_a_warning(string links, string? nodes, string expected) =>
        Assert.Contains(Load(links, nodes).Warnings, warning => warning.Cause.Contains(expected, StringComparison.Ordinal));

    [Theory]
    [InlineData("name,lat,lon", false)]
    [InlineData("name,lon,lat", true)]
    public void Swapped_columns_show_in_the_fit_of_the_stated_lengths(string header, bool swapped)
    {
        string[] nodes = File.ReadAllLines(Repository.File("examples/geant/nodes.csv"));

        string links = File.ReadAllText(Repository.File("examples/geant/links.csv"));
        LoadedProblem loaded = Load(links, string.Join('\n', nodes.Skip(1).Prepend(header)));

        Assert.Equal(swapped, loaded.Warnings.Any(warning => warning.Cause.Contains("swapped", StringComparison.Ordinal)));
    }

    private LoadedProblem Load(string links, string? nodes) => ProblemLoader.Load(new ProblemInputs
    {
        NetworkFile = _files.Write("links.csv", links),
        NodesFile = nodes is null ? null : _files.Write("nodes.csv", nodes),
    });
}
