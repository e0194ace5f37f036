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
    }

    /// <summary>Each route's mode is tuned to be just good enough on one slot, so that the limit runs through the band.</summary>
    [Theory]
    [InlineData(Kit.BuiltIn, ChannelLoad.Full)]
    [InlineData(Kit.SlopeAndRipple, ChannelLoad.Full)]
    [InlineData(Kit.Huts, ChannelLoad.Full)]
    [InlineData(Kit.WeakArrivals, ChannelLoad.Full)]
    [InlineData(Kit.BuiltIn, ChannelLoad.Actual)]
    [InlineData(Kit.WeakArrivals, ChannelLoad.Actual)]
    public void TheScreenIsSafeAndItsModelsBracketTheJudge(Kit kit, ChannelLoad load)
    {
        (int kept, int cleared, int worstPasses, int bestFails) = (0, 0, 0, 0);
        for (int seed = 0; seed < 12; seed++)
        {
            SeededRandom random = new(seed);
            Network network = NetworkOf(kit, seed);
            CoherentEquipment equipment = EquipmentOf(kit, network, seed);
            CoherentModel model = new(new Problem(network, [], new() { Qot = QotModel.Coherent, Load = load }, new() { Coherent = equipment }));
            Route route = RandomRoute(network, random);
            TransceiverPart part = equipment.Transceivers[^1];
            Signal first = new(part, part.Modes[random.Next(3)], 1 + random.Next(2), 87.5, kit == Kit.WeakArrivals && seed % 3 == 0 ? -19 : null);
            BeamQuality Judge(Signal signal, int slot) => model.Judge([new Beam(route, new(slot + 1, signal.Slots)) { Signal = signal }])[0];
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
                    (BeamQuality verdict, bool isKept) = (Judge(signal, slot), ((starts[slot / 64] >> (slot % 64)) & 1) == 1);
                    string where = FormattableString.Invariant($"seed {seed}, shift {shift}, slot {slot}, margin {verdict.MarginDb}");
                    Assert.False(isKept && !verdict.IsFeasible, $"The screen is unsafe: {where}");
                    Assert.False(!isKept && load == ChannelLoad.Full && verdict.MarginDb > 0.05, $"The screen is timid: {where}");
                    Assert.False(verdict.IsFeasible && !best, $"Best is not optimistic: {where}");
                    Assert.False(verdict.IsFeasible && !plain && signal.Mode.RequiredOsnrDb >= first.Mode.RequiredOsnrDb && kit == Kit.BuiltIn, $"The plain terms are not optimistic: {where}");
                    Assert.False(worst && !verdict.IsFeasible && verdict.GsnrDb is not null, $"Worst is not pessimistic: {where}");
                    (kept, cleared) = (kept + (isKept ? 1 : 0), cleared + (isKept ? 0 : 1));
                }

                (worstPasses, bestFails) = (worstPasses + (worst ? 1 : 0), bestFails + (best ? 0 : 1));
            }
        }

        Assert.True(kept > 100 && cleared > 100 && worstPasses > 0 && bestFails > 0, FormattableString.Invariant($"{kept} {cleared} {worstPasses} {bestFails}"));
    }

    private static bool Accepts(QualityModel model, Route route) => model.IsFeasible(model.TermsOf(route.Fibres.AsSpan()));

    private static Network NetworkOf(Kit kit, int seed)
    {
        Network network = Build.RandomNetwork(seed, nodes: 9, extraLinks: 3, longestKm: 700);
        return kit == Kit.Huts ? new(network.Nodes.Select((node, index) => index % 3 == 2 ? node with { Type = NodeType.Ila } : node), network.Links) : network;
    }

    private static CoherentEquipment EquipmentOf(Kit kit, Network network, int seed)
    {
        CoherentEquipment usual = new();
        return kit switch
        {
            Kit.SlopeAndRipple => usual with
            {
                Fibres = [new() { Name = "sloped", DispersionPsPerNmKm = 8, SlopePsPerNm2Km = 0.06, PmdPsPerSqrtKm = 0.3 }],
                Amplifiers = [.. usual.Amplifiers.Select(type => type with { NfRippleDb = [0.4, -0.2, 0.1], PdlDb = 0.2, MaxPowerDbm = 19 })],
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
            _ => usual,
        };
    }

    /// <summary>The longest of a few random walks between ROADMs.</summary>
    private static Route RandomRoute(Network network, SeededRandom random) => Enumerable.Range(0, 10).Select(_ =>
    {
        (List<int> fibres, HashSet<int> seen, int node) = ([], [], 3 * random.Next(3));
        while (seen.Add(node) && network.FibresFrom(node).Where(fibre => !seen.Contains(network.Fibres[fibre].To)).ToArray() is { Length: > 0 } onward)
        {
            fibres.Add(onward[random.Next(onward.Length)]);
            node = network.Fibres[fibres[^1]].To;
        }

        return fibres[..(fibres.FindLastIndex(fibre => network.Nodes[network.Fibres[fibre].To].Type != NodeType.Ila) + 1)];
    }).Where(fibres => fibres.Count > 0).Select(fibres => new Route(network, fibres)).MaxBy(route => route.Hops)!;
}
