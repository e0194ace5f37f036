using System.Text.Json.Nodes;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Physics.Coherent;

public sealed class ConusReferenceTests
{
    private static readonly Lazy<CoherentModel> Conus = new(() => Load(NliPower.Signal));

    [Fact]
    public void EveryPathMatchesGnpyUnderTotalPower()
    {
        CoherentModel model = Load(power: null);
        JsonNode[] paths = Reference.Read("multiband/conus-total-power.json").Items("paths");
        Assert.Equal(40, paths.Length);
        foreach ((JsonNode path, JsonNode routed) in paths.Zip(Reference.Read("conus-paths.json").Items("paths")))
        {
            Route route = Build.Route(model.Design.Network, [.. routed.Items("route").Select(city => $"roadm {(string)city!}")]);
            ImmutableArray<ChannelFigures> received = model.Trace(route, model.DesignComb(route)).Received;

            Assert.Equal(path.Number("mean_osnr_db"), received.Average(each => each.OsnrDb), Reference.ToleranceDb);
            Assert.Equal(path.Number("mean_snr_nli_db"), received.Average(each => each.SnrNliDb), Reference.ToleranceDb);
            Assert.Equal(path.Number("mean_gsnr_db"), received.Average(each => each.GsnrDb), Reference.ToleranceDb);
        }
    }

    [Fact]
    public void EveryPathMatchesGnpy()
    {
        JsonNode reference = Reference.Read("conus-paths.json");
        Assert.Equal(40, reference.Items("paths").Length);
        foreach (JsonNode path in reference.Items("paths"))
        {
            Route route = RouteOf(path);
            RouteTrace trace = Conus.Value.Trace(route, Conus.Value.DesignComb(route));
            double thz = reference.Number("channel_thz");
            ChannelFigures channel = trace.Received.Single(channel => Math.Abs(channel.Carrier.Thz - thz) < 1e-6);

            Assert.Equal(path.Number("spans"), trace.Steps.Count(step => step.Element is FibreSpan));
            Assert.Equal(path.Number("osnr_db"), channel.OsnrDb, Reference.ToleranceDb);
            Assert.Equal(path.Number("snr_nli_db"), channel.SnrNliDb, Reference.ToleranceDb);
            Assert.Equal(path.Number("gsnr_db"), channel.GsnrDb, Reference.ToleranceDb);
            Assert.Equal(path.Number("mean_gsnr_db"), trace.Received.Average(each => each.GsnrDb), Reference.ToleranceDb);
            double worstDb = trace.Received.Min(each => each.GsnrDb + each.ToReferenceDb);
            Assert.Equal(path.Number("worst_gsnr_01nm_db"), worstDb, Reference.ToleranceDb);
            Assert.Equal(path.Number("cd_ps_nm"), channel.CdPsPerNm, 0.01);
            Assert.Equal(path.Number("pmd_ps"), channel.PmdPs, 0.001);
            Assert.Equal(path.Number("latency_ms"), trace.LatencyMs, 0.001);
        }
    }

    [Fact]
    public void ALightpathOnGnpysCombIsJudgedUnderGnpysLoad()
    {
        TransceiverMode mode = new() { Name = "mode", Gbps = 100, BaudGbd = 32, SpacingGhz = 50, RequiredOsnrDb = 12 };
        TransceiverPart part = new() { Name = "part", MinThz = 191.3, MaxThz = 195.1, Modes = [mode] };
        Signal signal = new(part, mode, 1, 50, TxPowerDbm: null);
        JsonNode[] paths = Reference.Read("conus-paths.json").Items("paths");
        Beam[] beams = [.. paths.Select(path => new Beam(RouteOf(path), default) { Signal = signal, Channel = new(48, 4) })];
        Equipment wholeBand = new() { Coherent = Conus.Value.Design.Equipment with { BandMinThz = 191.275 } };
        Problem problem = new(Conus.Value.Design.Network, [], new() { Qot = QotModel.Coherent }, wholeBand);

        BeamQuality[] qualities = new CoherentModel(problem).Judge(beams);

        Assert.All(qualities, (quality, at) => Assert.Equal(paths[at].Number("gsnr_db"), quality.GsnrDb!.Value, Reference.ToleranceDb));
    }

    [Fact]
    public void AutoDesignMatchesGnpy()
    {
        JsonNode[] links = Reference.Read("conus-design.json").Items("links");
        Assert.Equal(6, links.Length);
        foreach (JsonNode link in links)
        {
            Route route = RouteThrough([link.Text("from"), link.Text("to")]);
            ImmutableArray<TraceStep> steps = Conus.Value.Trace(route, Conus.Value.DesignComb(route)).Steps;
            TraceStep[] amplifiers = [.. steps.Where(step => step.Element is Amplifier)];

            Assert.Equal(link.Number("pad_db"), steps.Sum(step => (step.Element as FibreSpan)?.PadDb ?? 0), Reference.ToleranceDb);
            IEnumerable<string> types = amplifiers.Select(step => ((Amplifier)step.Element).TypeName);
            Assert.Equal(link.Items("amplifiers").Select(expected => expected.Text("type")), types);
            foreach ((JsonNode expected, TraceStep step) in link.Items("amplifiers").Zip(amplifiers))
            {
                Assert.Equal(expected.Number("gain_db"), step.GainDb!.Value, Reference.ToleranceDb);
                Assert.Equal(expected.Number("offset_db"), ((Amplifier)step.Element).OffsetDb, Reference.ToleranceDb);
                Assert.Equal(expected.Number("nf_db"), step.NoiseFigureDb!.Value, Reference.ToleranceDb);
            }
        }
    }

    private static CoherentModel Load(NliPower? power)
    {
        ProblemInputs inputs = new() { NetworkFile = SharedData.File("gnpy/examples/CORONET_CONUS_Topology.json"), NliPower = power };
        return new CoherentModel(ProblemLoader.Load(inputs, _ => []).Problem);
    }

    private static Route RouteOf(JsonNode path) => RouteThrough([.. path.Items("route").Select(city => (string)city!)]);

    private static Route RouteThrough(string[] cities) =>
        Build.Route(Conus.Value.Design.Network, [.. cities.Select(city => $"roadm {city}")]);
}
