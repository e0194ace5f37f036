using Lumehop.Formats;

namespace Lumehop.Tests.Core;

public sealed class ProblemLoaderTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    // Two connections start at A and one ends there; one starts at B; two end at C.
    [Theory]
    [InlineData(false, 8, 9, 8)]
    [InlineData(true, 7, 9, 8)]
    public void The_ports_that_the_traffic_leaves_spare_are_the_pools(bool duplex, int atA, int atB, int atC)
    {
        string ports = _files.Write("ports.csv", "node,transceivers\nA,10\nB,10\nC,10\n");

        Problem problem = ProblemLoader.Load(_files.Inputs with { TransceiversFile = ports, Duplex = duplex }).Problem;

        Assert.Equal([atA, atB, atC], problem.Settings.RegeneratorPools!.Values);
    }

    [Fact]
    public void Srlg_protection_with_no_srlgs_is_a_warning()
    {
        LoadedProblem loaded = ProblemLoader.Load(_files.Inputs with { Protection = Protection.Srlg });

        Assert.Contains("No link is in an SRLG", Assert.Single(loaded.Warnings).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_node_with_too_few_ports_or_none_listed_is_an_error()
    {
        string ports = _files.Write("ports.csv", "node,transceivers\nB,1\nA,1\n");

        InputException fault = Assert.Throws<InputException>(() => ProblemLoader.Load(_files.Inputs with { TransceiversFile = ports }));

        (int?, string)[] cures = [(3, "Give it at least 2."), (null, "Add a row with at least 2.")];
        Assert.Equal(cures, fault.Errors.Select(error => (error.Line, error.Cure)));
    }

    [Fact]
    public void A_smaller_draw_is_the_start_of_a_larger_one()
    {
        Assert.Equal(Draw(20, seed: 5), Draw(50, seed: 5).Take(20));
        Assert.NotEqual(Draw(20, seed: 5), Draw(20, seed: 6));
    }

    [Fact]
    public void A_draw_keeps_the_proportions_of_the_traffic()
    {
        Request[] drawn = Draw(3000, seed: 1);

        Assert.Equal(3000, drawn.Length);
        Assert.InRange(drawn.Count(request => request.Demand.From == "A"), 1900, 2100);
    }

    [Fact]
    public void Only_what_was_left_out_is_listed_as_a_default()
    {
        LoadedProblem loaded = ProblemLoader.Load(_files.Inputs with { ReachKm = 2500, Wavelengths = 8, Duplex = false });

        Assert.Equal(QotModel.Reach, loaded.Problem.Settings.Qot);
        Assert.Equal(["--equipment)", "--regenerators, --transceivers)"], loaded.Defaults.Select(text => text.Split('(')[1]));
    }

    [Fact]
    public void Duplex_traffic_that_is_listed_both_ways_gets_a_warning()
    {
        _files.Write("traffic.csv", "from,to,count\nA,B,1\nB,A,1\n");

        Assert.Empty(ProblemLoader.Load(_files.Inputs).Warnings);
        Assert.Single(ProblemLoader.Load(_files.Inputs with { Duplex = true }).Warnings);
    }

    [Fact]
    public void Only_the_ideal_model_does_without_lengths()
    {
        _files.Write("links.csv", "from,to\nA,B\nB,C\n");

        Assert.Equal(2, ProblemLoader.Load(_files.Inputs with { Qot = QotModel.Ideal }).Problem.Network.Links.Length);
        Assert.Throws<InputException>(() => ProblemLoader.Load(_files.Inputs));
    }

    private Request[] Draw(int count, long seed) =>
        [.. ProblemLoader.Load(_files.Inputs with { Demands = count, TrafficSeed = seed }).Problem.Requests];
}
