using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Physics.Coherent;

public sealed class SignalScreenTests
{
    public enum Kit
    {
        BuiltIn,
        SlopeAndRipple,
        Huts,
        WeakArrivals,
        Raman,
        RamanAndWeakArrivals,
        Pumps,
        TwoBands,
    }

    /// <summary>Each route's mode is tuned to be just good enough on one slot, so that the limit runs through the band.</summary>
    [Theory]
    [InlineData(Kit.BuiltIn, ChannelLoad.Full)]
    [InlineData(Kit.SlopeAndRipple, ChannelLoad.Full)]
    [InlineData(Kit.Huts, ChannelLoad.Full)]
    [InlineData(Kit.WeakArrivals, ChannelLoad.Full)]
    [InlineData(Kit.BuiltIn, ChannelLoad.Actual)]
    [InlineData(Kit.WeakArrivals, ChannelLoad.Actual)]
    [InlineData(Kit.BuiltIn, ChannelLoad.Full, NliPower.Signal)]
    [InlineData(Kit.SlopeAndRipple, ChannelLoad.Full, NliPower.Signal)]
    [InlineData(Kit.Huts, ChannelLoad.Full, NliPower.Signal)]
    [InlineData(Kit.WeakArrivals, ChannelLoad.Full, NliPower.Signal)]
    [InlineData(Kit.BuiltIn, ChannelLoad.Actual, NliPower.Signal)]
    [InlineData(Kit.WeakArrivals, ChannelLoad.Actual, NliPower.Signal)]
    [InlineData(Kit.SlopeAndRipple, ChannelLoad.Actual)]
    [InlineData(Kit.Raman, ChannelLoad.Full)]
    [InlineData(Kit.Raman, ChannelLoad.Full, NliPower.Signal)]
    [InlineData(Kit.RamanAndWeakArrivals, ChannelLoad.Full)]
    [InlineData(Kit.Pumps, ChannelLoad.Full)]
    [InlineData(Kit.TwoBands, ChannelLoad.Full)]
    [InlineData(Kit.TwoBands, ChannelLoad.Full, NliPower.Signal)]
    public void TheScreenIsSafeAndItsModelsBracketTheJudge(Kit kit, ChannelLoad load, NliPower power = NliPower.Total)
    {
        (int kept, int cleared, int worstPasses, int bestFails) = (0, 0, 0, 0);
        for (int seed = 0; seed < (kit == Kit.TwoBands ? 4 : 12); seed++)
        {
            SeededRandom random = new(seed);
            Network network = NetworkOf(kit, seed);
            CoherentEquipment equipment = EquipmentOf(kit, network, seed) with { NliPower = power };
            ProblemSettings settings = new() { Qot = QotModel.Coherent, Load = load };
            CoherentModel model = new(new Problem(network, [], settings, new() { Coherent = equipment }));
            Route route = RandomRoute(network, random);
            TransceiverPart part = equipment.Transceivers[^1];
            double? txPowerDbm = kit == Kit.WeakArrivals && seed % 3 == 0 ? -19 : null;
            Signal first = new(part, part.Modes[random.Next(3)], 1 + random.Next(2), 87.5, txPowerDbm);
            BeamQuality Judge(Signal sent, int slot) => model.Judge([new Beam(route, new(slot + 1, sent.Slots)) { Signal = sent }])[0];
            double spare = Judge(first, 10 + random.Next(40)).MarginDb ?? 0;
            foreach (double shift in (double[])[-3, -0.2, 0, 0.2, 3])
            {
                Signal signal = first with { Mode = first.Mode with { RequiredOsnrDb = first.Mode.RequiredOsnrDb + spare + shift } };
                SignalScreen screen = model.Screen(signal, new Caution(0.01, 1));
                ulong[] starts = [.. Enumerable.Repeat(ulong.MaxValue, 7)];
                screen.KeepPassing(route.Fibres.AsSpan(), starts);
                (bool plain, bool best, bool worst) = (Accepts(model, route), Accepts(screen.Best, route), Accepts(screen.Worst, route));
                for (int slot = random.Next(11); slot < 7 * 64; slot += 11)
                {
                    (BeamQuality quality, bool isKept) = (Judge(signal, slot), ((starts[slot / 64] >> (slot % 64)) & 1) == 1);
                    string where = FormattableString.Invariant($"seed {seed}, shift {shift}, slot {slot}, margin {quality.MarginDb}");
                    Assert.False(isKept && !quality.IsFeasible, $"The screen is unsafe: {where}");
                    Assert.False(!isKept && load == ChannelLoad.Full && quality.MarginDb > 0.05, $"The screen is timid: {where}");
                    Assert.False(quality.IsFeasible && !best, $"Best is not optimistic: {where}");
                    bool plainApplies = signal.Mode.RequiredOsnrDb >= first.Mode.RequiredOsnrDb && (kit is Kit.BuiltIn or >= Kit.Raman);
                    Assert.False(quality.IsFeasible && !plain && plainApplies, $"The plain terms are not optimistic: {where}");
                    Assert.False(worst && !quality.IsFeasible && quality.GsnrDb is not null, $"Worst is not pessimistic: {where}");
                    (kept, cleared) = (kept + (isKept ? 1 : 0), cleared + (isKept ? 0 : 1));
                }

                (worstPasses, bestFails) = (worstPasses + (worst ? 1 : 0), bestFails + (best ? 0 : 1));
            }
        }

        string counts = FormattableString.Invariant($"{kept} {cleared} {worstPasses} {bestFails}");

        // With Raman transfer, nothing is sure of a section that light may enter too weak.
        bool isWorstOfUse = worstPasses > 0 || kit == Kit.RamanAndWeakArrivals;
        Assert.True(kept > 100 && cleared > 100 && isWorstOfUse && bestFails > 0, counts);
    }

    /// <summary>
    /// Each route's mode is tuned to its best slot. With Raman transfer, sections differ in their best slots, so the bound is tight only
    /// for given slots; and under actual load it need only be true.
    /// </summary>
    [Theory]
    [InlineData(Kit.BuiltIn, ChannelLoad.Full, 0.02)]
    [InlineData(Kit.BuiltIn, ChannelLoad.Actual, 0.02)]
    [InlineData(Kit.Raman, ChannelLoad.Full, 0.02)]
    [InlineData(Kit.Raman, ChannelLoad.Actual, null)]
    [InlineData(Kit.TwoBands, ChannelLoad.Full, 0.02)]
    [InlineData(Kit.TwoBands, ChannelLoad.Actual, null)]
    public void TheOptimisticModelIsTrueAndTightOnTheBestSlot(Kit kit, ChannelLoad load, double? withinDb)
    {
        for (int seed = 0; seed < (kit >= Kit.Raman ? 3 : 6); seed++)
        {
            Network network = NetworkOf(kit, seed);
            Equipment equipment = new() { Coherent = EquipmentOf(kit, network, seed) };
            CoherentModel model = new(new Problem(network, [], new() { Qot = QotModel.Coherent, Load = load }, equipment));
            Route route = RandomRoute(network, new SeededRandom(seed));
            TransceiverMode mode = new() { Name = "mode", Gbps = 400, BaudGbd = 64, SpacingGhz = 75, RequiredOsnrDb = 0 };
            Signal signal = new(new TransceiverPart { Name = "part", Modes = [mode] }, mode, 1, 75, null);
            double MarginDb(int slot) =>
                model.Judge([new Beam(route, new(slot + 1, signal.Slots)) { Signal = signal }])[0].MarginDb ?? double.NegativeInfinity;
            int best = Enumerable.Range(0, model.Design.Band.Slots - signal.Slots + 1).MaxBy(MarginDb);
            bool[] onlyBest = [.. Enumerable.Range(0, best + 1).Select(slot => slot == best)];
            SignalScreen Screen(double excessDb) =>
                model.Screen(signal with { Mode = mode with { RequiredOsnrDb = MarginDb(best) + excessDb } }, Caution.Default);

            Assert.True(Accepts(Screen(0).Best, route) && Accepts(Screen(0).BestOn(onlyBest), route), $"seed {seed}");
            if (withinDb is { } excessDb)
                Assert.False(Accepts(Screen(excessDb).BestOn(kit == Kit.BuiltIn ? null : onlyBest), route), $"seed {seed}");
        }
    }

    /// <summary>Each route's receiver needs just what arrives on one slot, or a little more or less.</summary>
    [Theory]
    [InlineData(Kit.SlopeAndRipple)]
    [InlineData(Kit.WeakArrivals)]
    public void TheScreenAndItsModelsKeepTheReceiversLeastPower(Kit kit)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Network network = NetworkOf(kit, seed);
            Equipment equipment = new() { Coherent = EquipmentOf(kit, network, seed) };
            CoherentModel model = new(new Problem(network, [], new() { Qot = QotModel.Coherent }, equipment));
            Route route = RandomRoute(network, new SeededRandom(seed));
            TransceiverPart part = equipment.Coherent.Transceivers[^1];
            Signal first = new(part, part.Modes[0] with { RequiredOsnrDb = -10 }, 1, 50, null);
            BeamQuality Judge(Signal sent, int slot) => model.Judge([new Beam(route, new(slot + 1, sent.Slots)) { Signal = sent }])[0];
            double receivedDbm = Judge(first, 20).ReceivedDbm!.Value;
            foreach (double shift in (double[])[-2, -0.05, 0, 0.05, 2])
            {
                Signal signal = first with { Mode = first.Mode with { RxMinDbm = receivedDbm + shift } };
                SignalScreen screen = model.Screen(signal, Caution.Default);
                ulong[] starts = [.. Enumerable.Repeat(ulong.MaxValue, 7)];
                screen.KeepPassing(route.Fibres.AsSpan(), starts);
                bool works = Judge(signal, 20).IsFeasible;
                Assert.Equal(shift <= 0, works);
                Assert.Equal(works, ((starts[0] >> 20) & 1) == 1);
                Assert.True(works ? Accepts(screen.Best, route) : !Accepts(screen.Worst, route), $"seed {seed}");
            }
        }
    }

    private static bool Accepts(QualityModel model, Route route) => model.IsFeasible(model.TermsOf(route.Fibres.AsSpan()));

    private static Network NetworkOf(Kit kit, int seed)
    {
        Network network = Build.RandomNetwork(seed, nodes: 9, extraLinks: 3, longestKm: 700);
        if (kit != Kit.Huts)
            return network;
        IEnumerable<Link> links = network.Links.Select(link => link with { Spans = 1 + (int)(link.LengthKm!.Value / 100) });
        return new(network.Nodes.Select((node, index) => index % 3 == 2 ? node with { Type = NodeType.Ila } : node), links);
    }

    private static CoherentEquipment EquipmentOf(Kit kit, Network network, int seed)
    {
        CoherentEquipment usual = new();
        ImmutableArray<double> rippleDb = [0.4, -0.2, 0.1];
        return kit switch
        {
            Kit.SlopeAndRipple => usual with
            {
                Fibres = [new() { Name = "sloped", DispersionPsPerNmKm = 8, SlopePsPerNm2Km = 0.06, PmdPsPerSqrtKm = 0.3 }],
                Amplifiers = [.. usual.Amplifiers.Select(type => type with { NfRippleDb = rippleDb, PdlDb = 0.2, MaxPowerDbm = 19 })],
                Roadms = [new() { PmdPs = 2, PdlDb = 0.5 }],
                FilterPenaltyDb = seed % 2 * 0.2,
            },
            Kit.WeakArrivals => usual with
            {
                Lines = [.. network.Links.Where((_, index) => index % 3 == 0).Select(link => new Line
                {
                    Link = link.Id,
                    From = link.From,
                    Elements = [new() { Uid = "fibre", Fibre = new() { LengthKm = 75 } }, new() { Uid = "joint", FusedLossDb = 2 }],
                })],
            },
            Kit.TwoBands => usual.WithBands("C", "L"),
            Kit.Raman => WithRaman(usual),
            Kit.RamanAndWeakArrivals => WithRaman(EquipmentOf(Kit.WeakArrivals, network, seed)),
            Kit.Pumps => usual with
            {
                Lines = [.. network.Links.Where((_, index) => index % 3 == 0).Select(link => new Line
                {
                    Link = link.Id,
                    From = link.From,
                    Elements = [new() { Uid = "fibre", Fibre = new() { LengthKm = 110, Pumps = [new() { Thz = 205, PowerMw = 200 }] } }],
                })],
            },
            _ => usual,
        };
    }

    private static CoherentEquipment WithRaman(CoherentEquipment equipment) => equipment with
    {
        RamanTransfer = RamanTransfer.On,
        NliForm = NliForm.Profile,
        Amplifiers = [.. equipment.Amplifiers.Select(type => type with { GainRippleDb = [-0.1, 0.15, 0] })],
    };

    /// <summary>The longest of a few random walks between ROADMs.</summary>
    private static Route RandomRoute(Network network, SeededRandom random) => Enumerable.Range(0, 10)
        .Select(_ => RandomWalk(network, random))
        .Where(fibres => fibres.Count > 0)
        .Select(fibres => new Route(network, fibres))
        .MaxBy(route => route.Hops)!;

    private static List<int> RandomWalk(Network network, SeededRandom random)
    {
        (List<int> fibres, HashSet<int> seen, int node) = ([], [], 3 * random.Next(3));
        while (seen.Add(node))
        {
            int[] onward = [.. network.FibresFrom(node).Where(fibre => !seen.Contains(network.Fibres[fibre].To))];
            if (onward.Length == 0)
                break;
            fibres.Add(onward[random.Next(onward.Length)]);
            node = network.Fibres[fibres[^1]].To;
        }

        return fibres[..(fibres.FindLastIndex(fibre => network.Nodes[network.Fibres[fibre].To].Type != NodeType.Ila) + 1)];
    }
}
