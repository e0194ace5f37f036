using Lumehop.Formats;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Physics.Ook;

namespace Lumehop;

/// <summary>Reads the inputs of one problem, each once what it depends on is known, and puts them together.</summary>
internal sealed class ProblemAssembler
{
    private readonly ProblemInputs _inputs;
    private readonly LiveNetworkFile? _liveFile;
    private readonly Func<NetworkSource, List<Demand>> _readTraffic;
    private readonly Diagnostics _diagnostics = new();
    private readonly NetworkSource _source;

    public ProblemAssembler(ProblemInputs inputs, LiveNetworkFile? liveFile, Func<NetworkSource, List<Demand>> readTraffic)
    {
        (_inputs, _liveFile, _readTraffic) = (inputs, liveFile, readTraffic);
        InputRules.Check(inputs);
        _source = new NetworkSource(inputs, _diagnostics, earlier: liveFile?.Baseline?.Problem) { UsesEquipment = true };
        InputRules.Check(inputs, _source.Qot);
    }

    private string EquipmentName => _inputs.EquipmentFile ?? _inputs.NetworkFile;

    private string TrafficName => _inputs.TrafficFile ?? _inputs.NetworkFile;

    public LoadedProblem Assemble()
    {
        (Problem problem, IEnumerable<string> growthNotes) = _liveFile is null ? (Greenfield(), []) : Grown(_liveFile);
        problem = WithPurchases(ChangeInputs.WithStock(problem, _inputs, _source, _diagnostics));
        string sparesName = _inputs.SpareRegeneratorsFile ?? _inputs.NetworkFile;
        ModelWarnings.Add(problem, _inputs.NetworkFile, EquipmentName, sparesName, _diagnostics);
        DefaultNotes notes = new(_inputs, _source, problem, hasBaseline: _liveFile?.Baseline is not null);
        return new LoadedProblem(problem)
        {
            Warnings = [.. _diagnostics.Warnings],
            Defaults = [.. growthNotes, .. notes.All()],
            Minimize = _source.Draft.Format == NetworkFormat.MinRwa ? [Objective.Wavelengths] : [],
        };
    }

    private Problem Greenfield()
    {
        List<Demand> demands = ReadDemands(takenIds: null);
        ProblemSettings settings = ReadSettings() with { RegeneratorPools = ReadPools(demands) };
        _diagnostics.ThrowIfErrors();
        Equipment equipment = ModelErrors.AttributeTo(EquipmentName, ReadEquipment);
        List<DisjointGroup> groups = _source.DisjointGroups;
        Problem problem = ModelErrors.AttributeTo(TrafficName, () => new Problem(_source.Network, demands, settings, equipment, groups));
        return WithCandidates(problem, built: []);
    }

    private (Problem Problem, IEnumerable<string> Notes) Grown(LiveNetworkFile liveFile)
    {
        ProblemSettings settings = ReadSettings();
        _diagnostics.ThrowIfErrors();
        Equipment equipment = ModelErrors.AttributeTo(EquipmentName, ReadEquipment);
        if (liveFile.Baseline is { } baseline)
            settings = WidenedSpectrum.Inherit(settings, baseline.Problem, equipment.Coherent, liveFile.Given);
        BuiltCandidates built = new(liveFile.Baseline?.Problem, _source.Network, equipment);
        Problem empty = GrowthProblemBuilder.EmptyProblem(built.Plant.Network, built.Plant.Equipment, settings, EquipmentName);
        CircuitInventory live = liveFile.ReadInventory(empty, _source, _diagnostics);
        HashSet<string> takenIds = live.TakenIds();
        _source.Reserve(takenIds);

        // A network file's own traffic would bring back what is retired.
        LiveChanges changes = ChangeInputs.Changes(_inputs);
        bool onlyBuys = _inputs is { BuyFile: not null, HasOwnNetwork: false };
        bool onlyChanges = (!changes.IsEmpty || onlyBuys) && _inputs is { TrafficFile: null, Demands: null };
        List<Demand> traffic = onlyChanges ? [] : ReadDemands(takenIds);
        settings = liveFile.Baseline?.WithStockLeft(settings, _source.Network) ?? settings;

        GrowthRules rules = new(TrafficName, GrowthWording.CommandLine)
        {
            TrafficIs = _inputs.TrafficIs ?? TrafficScope.New,
            KeepInvalid = _inputs.KeepInvalid,
            FewestWavelengths = _inputs.FewestWavelengths,
            Changes = changes,
        };
        GrowthProblemBuilder builder = new(empty, live, rules, _diagnostics);
        (Problem grown, DemandMatching matching) = builder.AddTraffic(traffic, _source.DisjointGroups);
        grown = builder.WithPools(grown, WithStatedOrInheritedPools(settings, liveFile.Baseline, grown.Demands));
        IEnumerable<string> notes = GrowthNotes.Of(liveFile, grown, matching, _source.Equipment.IsBundled);
        return (WithCandidates(grown, built.All), [.. notes, .. ChangeInputs.Notes(builder.Editor, settings.Stock)]);
    }

    private Problem WithCandidates(Problem problem, ImmutableArray<Candidate> built)
    {
        if (_inputs.CandidatesFile is not { } file)
            return built.IsEmpty ? problem : problem.Offering([], built);
        return problem.Offering(ReadCandidates(file, problem), built);
    }

    private Problem WithPurchases(Problem problem)
    {
        if (_inputs.BuyFile is not { } file)
            return problem;
        List<Candidate> purchases = ReadCandidates(file, problem);
        Problem built = ModelErrors.AttributeTo(file, () => problem.Buy(purchases));
        return CandidateUse.Victim(built, purchases) is { } victim
            ? throw new InputException(file, line: null, $"Live circuit '{victim}' would not bear the L band.", "Reroute it first.")
            : built;
    }

    private List<Candidate> ReadCandidates(string file, Problem problem)
    {
        CellGrid table = _inputs.ReadTable(file, TableKind.Candidates);
        List<Candidate> candidates = CandidatesTable.Read(table, problem, _source.Aliases, _diagnostics);
        _diagnostics.ThrowIfErrors();
        return candidates;
    }

    private ProblemSettings WithStatedOrInheritedPools(ProblemSettings settings, BaselinePlan? baseline, IReadOnlyList<Demand> demands)
    {
        var pools = baseline is null || _inputs.StatesPools ? ReadPools(demands) : baseline.PoolsIn(_source.Network);
        _diagnostics.ThrowIfErrors();
        if (baseline is not null && _inputs.SpareRegeneratorsFile is null)
            settings = settings with { SpareRegenerators = baseline.SparesIn(_source.Network) };
        return settings with { RegeneratorPools = pools };
    }

    private List<Demand> ReadDemands(IReadOnlySet<string>? takenIds) => _inputs.Demands is { } count
        ? TrafficDraw.Draw(_source.RequireTraffic(), count, _inputs.TrafficSeed ?? ProblemLoader.DefaultTrafficSeed, takenIds)
        : _readTraffic(_source);

    private ProblemSettings ReadSettings()
    {
        // The defaults of these two depend on the files.
        ProblemSettings settings = new() { Qot = _source.Qot, Duplex = _source.Duplex };
        foreach (ProblemSetting setting in SettingTable.All)
            settings = setting.Apply(_inputs, settings);
        return _inputs.SpareRegeneratorsFile is { } spares ? settings with { SpareRegenerators = ReadRegenerators(spares) } : settings;
    }

    private ImmutableSortedDictionary<string, int>? ReadPools(IReadOnlyList<Demand> demands)
    {
        if (_inputs.RegeneratorsFile is { } pools)
            return ReadRegenerators(pools);

        // The min-RWA problem allows no change of wavelength.
        if (_inputs.TransceiversFile is not { } file)
            return _source.Draft.Format == NetworkFormat.MinRwa ? ImmutableSortedDictionary<string, int>.Empty : null;
        CellGrid table = _inputs.ReadTable(file, TableKind.Transceivers);
        Dictionary<string, NodeCount> ports = NodeCountsTable.ReadTransceivers(table, _source.Network, _diagnostics);
        _diagnostics.ThrowIfErrors();
        return SpareTransceivers.Pools(file, ports, demands, _source.Duplex, _diagnostics);
    }

    private ImmutableSortedDictionary<string, int> ReadRegenerators(string file)
    {
        CellGrid table = _inputs.ReadTable(file, TableKind.Regenerators);
        Dictionary<string, NodeCount> counts = NodeCountsTable.ReadRegenerators(table, _source.Network, _diagnostics);
        return counts.ToImmutableSortedDictionary(pool => pool.Key, pool => pool.Value.Count, StringComparer.Ordinal);
    }

    private Equipment ReadEquipment()
    {
        Equipment equipment = _source.Equipment.Read(_source.Qot);
        return _inputs.SpreadSeed is { } seed ? OokSpread.Draw(_source.Network, equipment, seed) : equipment;
    }
}
