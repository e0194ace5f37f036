using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Tests.Support;
using static Lumehop.Tests.Formats.Gnpy.GnpyCase;
using Line = Lumehop.Model.Line;

namespace Lumehop.Tests.Formats.Gnpy;

public sealed class GnpyJsonTests : IDisposable
{
    private const string AshBirch = "roadm Ash-roadm Birch";
    private readonly GnpyCase _case = new();

    public void Dispose() => _case.Dispose();

    [Fact]
    public void ChainsBecomeLinksBetweenRoadms()
    {
        LoadedProblem loaded = _case.Load();
        Problem problem = loaded.Problem;
        Assert.Equal(["roadm Ash", "roadm Birch", "roadm Cedar"], problem.Network.Nodes.Select(node => node.Name));
        Assert.Equal([240, 480, 210.5], problem.Network.Links.Select(link => link.LengthKm));
        Assert.Equal((QotModel.Coherent, true), (problem.Settings.Qot, problem.Settings.Duplex));
        Line line = problem.Equipment.Coherent.Lines.Single(line => line is { Link: AshBirch, From: "roadm Ash" });
        Assert.Equal(["booster Ash", "fibre Ash-Birch"], line.Elements.Select(element => element.Uid));
        Assert.Equal(("line", 1.0), (line.Elements[0].Amplifier!.Type, line.Elements[0].Amplifier!.OffsetDb));
        Assert.Contains(loaded.Defaults, text => text.Contains(Library, StringComparison.Ordinal));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void TheLibraryIsConvertedFromSiUnits()
    {
        CoherentEquipment equipment = _case.Load().Problem.Equipment.Coherent;
        Assert.Equal((17.0, 80.0), (equipment.Fibres[0].DispersionPsPerNmKm, equipment.Fibres[0].EffectiveAreaUm2));
        Assert.Equal(0.1, equipment.Fibres[0].PmdPsPerSqrtKm, 4);
        Assert.Equal((1.5, 0, 1), (equipment.MarginDb, equipment.FilterPenaltyDb, equipment.Roadms[0].PmdPs));
        Assert.Equal((191.325, 196.125), (equipment.BandMinThz, equipment.BandMaxThz));
        Assert.Equal((120, 0.25, 0), (equipment.Spans.MaxLengthKm, equipment.Spans.ConnectorInDb, equipment.Spans.AgeingDb));
        TransceiverMode mode = equipment.Transceivers[0].Modes[1];
        Assert.Equal((200, 64, 75), (mode.Gbps, mode.BaudGbd, mode.SpacingGhz));
        Assert.Equal((16, 40, 1.5), (mode.RequiredOsnrDb, mode.TxOsnrDb, mode.Price!.Value));
        Assert.Equal((new PenaltyPoint(40000, 0.5), new PenaltyPoint(25, 1)), (mode.CdPenalties.Single(), mode.PmdPenalties.Single()));
    }

    [Fact]
    public void RequestsKeepTheirConstraints()
    {
        Problem problem = _case.Load().Problem;
        (Demand main, Demand alien) = (problem.Demands[0], problem.Demands[2]);
        Assert.Equal(("roadm Ash", "flex", "100G"), (main.From, main.Transceiver, main.Mode));
        Assert.Equal((50, 200, true), (main.SpacingGhz!.Value, main.Gbps!.Value, main.MaySplit));
        Assert.Equal(new Waypoint(WaypointKind.Node, "roadm Birch"), main.Route.Via.Single());
        Assert.Equal(new FlexChannel(16, 4), alien.FixedChannel);
        Assert.Equal(3.0103, alien.TxPowerDbm!.Value, 4);
        Assert.Equal(Disjointness.Node, problem.DisjointGroups.Single().Disjointness);
        Assert.Equal<string>(["main", "spare"], problem.DisjointGroups[0].DemandIds);
    }

    [Fact]
    public void AnExcludedHopIsExcludedEvenIfLoose()
    {
        _case.Change(Services, "route-include-ero", "route-exclude-ero")
            .Change(Services, "STRICT", "LOOSE")
            .Change(Services, "roadm Birch", "booster Ash");
        Assert.Equal(new RouteRules { Avoid = [new(WaypointKind.Link, AshBirch)] }, _case.Load().Problem.Demands[0].Route);
    }

    [Fact]
    public void AnIncludedFibreKeepsItsDirection() => Assert.Equal<Waypoint>(
        [new(WaypointKind.Node, "roadm Birch"), new(WaypointKind.Link, "roadm Birch-roadm Cedar")],
        _case.Change(Services, "roadm Birch", "fibre Birch-Cedar").Load().Problem.Demands[0].Route.Via);

    [Fact]
    public void AnElementOverridesItsType()
    {
        const string RoadmSettings = """{"add_drop_osnr": 30, "per_degree_pch_out_db": {"booster Ash": -17}}""";
        _case.Change(Topology, "\"loss_coef\": 0.2", "\"loss_coef\": 0.2, \"dispersion_slope\": 58")
            .Change(Topology, "\"type\": \"Roadm\"", $"\"type\": \"Roadm\", \"params\": {RoadmSettings}")
            .Change(Topology, "\"type_variety\": \"line\"", "\"type_variety\": \"line\", \"params\": {\"p_max\": 20}");
        CoherentEquipment equipment = _case.Load().Problem.Equipment.Coherent;
        Line line = equipment.Lines[0];
        Assert.Equal((-17, 30), (line.Target!.Value, equipment.Nodes["roadm Ash"].Roadm!.AddDropOsnrDb));
        Assert.Equal(0.058, line.Elements[1].Fibre!.OwnType!.SlopePsPerNm2Km);
        Assert.Equal(20, equipment.Amplifiers.Single(type => type.Name == line.Elements[0].Amplifier!.Type).MaxPowerDbm);
    }

    [Theory]
    [InlineData(Topology, "\"Fiber\"", "\"RamanFiber\"", "no 'RamanFiber' type")]
    [InlineData(Topology, "\"Edfa\"", "\"Multiband_amplifier\"", "no multi-band amplifier type")]
    [InlineData(Topology, "\"loss_coef\": 0.2", "\"loss_coef\": {\"value\": [0.2]}", "has no 'frequency'")]
    [InlineData(Topology, "\"loss_coef\": 0.2", "\"loss_coef\": 0.2, \"lumped_losses\": [{\"position\": 900}]", "not inside")]
    [InlineData(Topology, "\"loss_coef\": 0.2", "\"loss_coef\": \"0,2\"", "'loss_coef' is")]
    [InlineData(Topology, "\"loss_coef\": 0.2", "\"dispersion_per_frequency\": {}", "dispersion_per_frequency")]
    [InlineData(Topology, "\"SSMF\"", "\"SMF\"", "no fibre type 'SMF'")]
    [InlineData(Topology, "\"to_node\": \"booster Ash\"", "\"to_node\": \"fibre Ash-Birch\"", "2 connections in")]
    [InlineData(Topology, "\"elements\"", "\"gnpy-network-topology:topology\"", "'connections' is not known")]
    [InlineData(Topology, "{", "```json\n{", "code fence")]
    [InlineData(Services, "{", "```json\n{", "code fence")]
    [InlineData(Library, "1.7e-5", "17", "'dispersion' is out of range")]
    [InlineData(Services, "{\"N\": 16, \"M\": 4}", "{\"N\": 16, \"M\": 4}, {\"N\": 32, \"M\": 4}", "several fixed slots")]
    [InlineData(Services, "\"N\": 16, \"M\": 4", "\"M\": 8", "reserved width")]
    [InlineData(Services, "node link", "srlg", "'srlg' disjointness")]
    [InlineData(Services, "\"100G\"", "\"200G\"", "needs 75")]
    [InlineData(Services, "\"100G\"", "\"1T\"", "no mode '1T'")]
    [InlineData(Services, "roadm Birch", "roadm Elm", "'roadm Elm'")]
    [InlineData(Services, "\"spare\"]", "\"other\"]", "no such request")]
    public void WhatCannotBeHonouredIsRefusedAtItsLine(string file, string old, string replacement, string cause)
    {
        InputError error = _case.Change(file, old, replacement).Refusal();
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.Equal(_case.Folder.PathOf(file), error.File);
        Assert.NotNull(error.Line);
    }

    [Theory]
    [InlineData(Topology, "\"tilt_target\": 0", "\"f_min\": 192e12", "'f_min' has no effect")]
    [InlineData(Topology, "\"delta_p\"", "\"deltap\"", "Did you mean 'delta_p'?")]
    [InlineData(Services, "\"roadm Birch\", \"hop-type\": \"STRICT\"", "\"Elm\", \"hop-type\": \"LOOSE\"", "'Elm'")]
    public void WhatIsPassedOverGetsAWarning(string file, string old, string replacement, string warning) =>
        Assert.Contains(warning, _case.Change(file, old, replacement).Load().Warnings.Single().ToString(), StringComparison.Ordinal);

    [Fact]
    public void OnlyTheCoherentModelNeedsTheLibrary()
    {
        File.Delete(_case.Folder.PathOf(Library));
        Assert.Contains("--equipment", _case.Refusal().Cure, StringComparison.Ordinal);
        ToolResult inspected = Tool.Run("inspect", "--network", _case.Inputs.NetworkFile, "--traffic", _case.Inputs.TrafficFile!, "--json");
        Assert.Equal(3, (int)inspected.Json["demands"]!);
        Assert.False(ProblemLoader.Load(_case.Inputs with { TrafficFile = null, Qot = QotModel.Ook }).Problem.Settings.Duplex);
    }

    [Fact]
    public void TablesNameARoadmItsTransceiverOrItsCity()
    {
        string traffic = _case.Folder.Write("t.csv", "from,to,gbps\nroadm Ash,trx Birch,100\ncedar,Ash,100\n");
        Assert.Equal(
            [("roadm Ash", "roadm Birch"), ("roadm Cedar", "roadm Ash")],
            ProblemLoader.Load(_case.Inputs with { TrafficFile = traffic }).Problem.Demands.Select(demand => (demand.From, demand.To)));
        _case.Change(Topology, "\"city\": \"Birch\"", "\"city\": \"Ash\"");
        InputException refusal = Assert.Throws<InputException>(() => ProblemLoader.Load(_case.Inputs with { TrafficFile = traffic }));
        Assert.Contains("several nodes", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheLibraryServesPlainTables()
    {
        ProblemInputs inputs = _case.Folder.Inputs with { EquipmentFile = _case.Folder.PathOf(Library), MarginDb = 3 };
        Problem problem = ProblemLoader.Load(inputs).Problem;
        CoherentEquipment equipment = problem.Equipment.Coherent;
        Assert.Equal((QotModel.Coherent, "flex", 3), (problem.Settings.Qot, equipment.Transceivers[0].Name, equipment.MarginDb));
    }

    [Fact]
    public void ASymmetricMatrixInGbpsCountsEachCircuitOnce()
    {
        ProblemInputs inputs = _case.Folder.Inputs with { TrafficFile = _case.Folder.Write("m.csv", "Gb/s,A,B\nA,0,100\nB,100,0\n") };
        Assert.Single(ProblemLoader.Load(inputs).Problem.Demands);
        Assert.Equal(2, ProblemLoader.Load(inputs with { Duplex = false }).Problem.Demands.Length);
    }

    [Fact]
    public void CoherentChoicesAreRefusedUnderOtherModels()
    {
        ProblemInputs inputs = _case.Folder.Inputs with { MarginDb = 1, AllowSplit = true, Load = ChannelLoad.Actual };
        InputException refusal = Assert.Throws<InputException>(() => ProblemLoader.Load(inputs));
        Assert.Equal(["--margin-db", "--split", "--load"], refusal.Errors.Select(error => error.File));
    }

    [Theory]
    [InlineData(Topology)]
    [InlineData(Library)]
    [InlineData(Services)]
    public void ADamagedFileGivesAProblemOrAnInputError(string file)
    {
        string[] values = ["null", "[]", "{}", "-1", "0", "1e300", "\"\"", "\"roadm Ash\"", "\"trx Ash\"", "true", "[null]", "2147483647"];
        string text = Original(file);
        int[] colons = [.. Enumerable.Range(0, text.Length).Where(index => text[index] == ':' && text[index + 2] is not ('[' or '{'))];
        Random random = new(5);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            (int at, int colon) = (random.Next(text.Length), colons[random.Next(colons.Length)]);
            _case.Folder.Write(file, (trial % 8) switch
            {
                0 => text[..at],
                1 => text.Remove(at, 1),
                _ => text[..(colon + 1)] + values[random.Next(values.Length)] + text[text.IndexOfAny([',', '}'], colon)..],
            });
            Exception? fault = Record.Exception(_case.Load);
            Assert.True(fault is null or InputException, $"Trial {trial}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 50, 199);
    }

    [Fact]
    public void DisjointnessThatLiveCircuitsLackIsRefused()
    {
        Problem problem = _case.Load().Problem;
        Demand[] together = [problem.Demands[0], problem.Demands[1] with { Route = problem.Demands[0].Route }];
        string live = _case.Folder.PathOf("live.json");
        Problem onOneRoute = new(problem.Network, together, problem.Settings, problem.Equipment);
        PlanFile.Write(Planner.Solve(onOneRoute, cancellation: TestContext.Current.CancellationToken), live);

        InputException refusal = Assert.Throws<InputException>(() => ProblemLoader.Load(_case.Inputs with { ExistingFile = live }));

        Assert.Contains("cannot be made disjoint. Connection 'spare'", refusal.Errors[0].Cause, StringComparison.Ordinal);
    }
}
