using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// The amplifier design and the noise tables that all problems on one network and equipment share, whatever their demands and
/// settings. Both keys are compared by reference, and an entry lasts until either is collected. It is thread-safe.
/// </summary>
internal sealed class CoherentCache
{
    private static readonly ConditionalWeakTable<CoherentEquipment, ConditionalWeakTable<Network, CoherentCache>> Entries = [];

    // The first rules cut some links otherwise, so their designs are kept apart.
    private static readonly ConditionalWeakTable<CoherentEquipment, ConditionalWeakTable<Network, CoherentCache>> FirstRulesEntries = [];

    private readonly ConcurrentDictionary<FullLoad.Kind, FullLoad> _loads = new();
    private readonly ConcurrentDictionary<TablesKey, NoiseTables> _tables = new();
    private readonly ConcurrentDictionary<ScreenKey, SignalScreen> _screens = new();
    private readonly ConcurrentDictionary<AseFloor.Launch, double[]> _budgetShares = new();

    private CoherentCache(DesignedNetwork design) => (Design, Receptions) = (design, new Receptions(design));

    public DesignedNetwork Design { get; }

    public Receptions Receptions { get; }

    /// <summary>How many results have been computed and kept. It does not grow while callers ask only for what is known.</summary>
    public int Computations => _screens.Count + _budgetShares.Count + _tables.Values.Sum(tables => tables.ComputedSections);

    public static CoherentCache For(Network network, CoherentEquipment equipment, int rules = ProblemSettings.CurrentRules)
    {
        // The design takes a copy of the equipment. If it held the outer key, a live network would keep all its entries alive.
        var entries = rules == ProblemSettings.FirstRules ? FirstRulesEntries : Entries;
        ConditionalWeakTable<Network, CoherentCache> byNetwork = entries.GetOrCreateValue(equipment);
        return byNetwork.GetOrAdd(network, key => new(new DesignedNetwork(key, equipment with { }, rules)));
    }

    public FullLoad Load(FullLoad.Kind kind) => _loads.GetOrAdd(kind, static (kind, design) => new FullLoad(design, kind), Design);

    public SignalScreen Screen(Signal signal, Caution caution, ChannelLoad load) =>
        _screens.GetOrAdd(new(signal, caution, load), static (key, cache) => cache.CreateScreen(key), this);

    public double[] BudgetShares(AseFloor.Launch launch) =>
        _budgetShares.GetOrAdd(launch, static (launch, design) => AseFloor.BudgetShares(design, launch), Design);

    private SignalScreen CreateScreen(ScreenKey key) =>
        new(key.Signal, key.Caution, key.Load, Design, assumption => Tables(key.Signal, assumption));

    private NoiseTables Tables(Signal signal, LoadAssumption assumption)
    {
        // The tables hold no transmitter noise, so modes that differ only in that share them.
        FullLoad.Kind kind = FullLoad.Kind.Of(signal, Design);
        kind = kind with { Template = kind.Template with { TxOsnrDb = double.PositiveInfinity } };
        TablesKey key = new(kind, assumption);
        return _tables.GetOrAdd(key, static (key, cache) => new(cache.Design, cache.Load(key.Kind), key.Assumption), this);
    }

    private sealed record ScreenKey(Signal Signal, Caution Caution, ChannelLoad Load);

    private sealed record TablesKey(FullLoad.Kind Kind, LoadAssumption Assumption);
}
