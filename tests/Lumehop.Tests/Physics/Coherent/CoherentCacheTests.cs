using System.Runtime.CompilerServices;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Tests.Physics.Coherent;

public sealed class CoherentCacheTests
{
    private static readonly ProblemSettings Coherent = new() { Qot = QotModel.Coherent };

    private readonly Network _network = Build.Network(("A", "B", 300), ("B", "C", 420));
    private readonly Equipment _equipment = new();

    [Fact]
    public void OtherSettingsAndDemandsRepeatNoPhysics()
    {
        Problem problem = new(_network, Build.Demands(("A", "C", 1)), Coherent, _equipment);
        CoherentCache cache = Use(problem);
        int computations = cache.Computations;

        Assert.True(computations > 0);
        Assert.Same(cache, Use(problem.With(Coherent with { Duplex = true })));
        Assert.Same(cache, Use(new Problem(_network, Build.Demands(("B", "A", 3)), Coherent, _equipment)));
        Assert.Equal(computations, cache.Computations);
    }

    [Fact]
    public void OtherEquipmentOnTheSameNetworkEvictsNothing()
    {
        CoherentCache first = CoherentCache.For(_network, _equipment.Coherent);
        CoherentCache second = CoherentCache.For(_network, _equipment.Coherent with { MarginDb = 5 });

        Assert.Equal(5, second.Design.Equipment.MarginDb);
        Assert.Same(first, CoherentCache.For(_network, _equipment.Coherent));
    }

    [Fact]
    public void ARouteAndChannelArePropagatedOnceAndNeverMistakenForAnother()
    {
        Problem problem = new(_network, Build.Demands(("A", "C", 1)), Coherent, _equipment);
        Route whole = new(_network, [_network.FindFibre(0, 0)!.Value, _network.FindFibre(1, 1)!.Value]);
        Beam[] beams =
        [
            .. from route in new[] { whole, whole.Reversed()!, new Route(_network, whole.Fibres[..1]) }
               from signal in Signals.Single(problem, problem.Demands[0]).Take(3)
               from first in Enumerable.Range(0, 3)
               select new Beam(route, new SlotRange(20 + (first * signal.Slots), signal.Slots)) { Signal = signal },
        ];
        Equipment Copy() => _equipment with { Coherent = _equipment.Coherent with { } };
        BeamQuality Afresh(Beam beam) => new CoherentModel(new Problem(_network, [], Coherent, Copy())).Judge([beam])[0];
        CoherentModel model = new(problem);
        model.Judge(beams);
        int kept = model.Cache.Receptions.Count;

        BeamQuality[] again = new CoherentModel(problem).Judge(beams);

        Assert.InRange(kept, 9, beams.Length);
        Assert.Equal(kept, model.Cache.Receptions.Count);
        Assert.Equal(beams.Select(beam => Afresh(beam).MarginDb), again.Select(quality => quality.MarginDb));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnEntryIsFreedWithEitherOfItsKeys(bool keepsNetwork)
    {
        WeakReference entry = keepsNetwork ? EntryFor(_network, equipment: null) : EntryFor(network: null, _equipment.Coherent);

        for (int attempt = 0; attempt < 5 && entry.IsAlive; attempt++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(entry.IsAlive);
        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference EntryFor(Network? network, CoherentEquipment? equipment) =>
        new(CoherentCache.For(network ?? Build.Network(("A", "B", 80)), equipment ?? new()));

    /// <summary>Asks for the noise floor and for the noise tables of one signal.</summary>
    private static CoherentCache Use(Problem problem)
    {
        CoherentModel model = new(problem);
        Signal signal = Signals.Single(problem, problem.Demands[0]).First();
        model.TermsOf(0);
        model.Screen(signal, new Caution(0.01, 1)).Worst.TermsOf(0);
        return model.Cache;
    }
}
