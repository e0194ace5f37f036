using Lumehop.Formats;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Ook;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Reads a problem from files.</summary>
public static class ProblemLoader
{
    internal const long DefaultTrafficSeed = 1;

    /// <summary>The problem has no demands if neither a traffic file nor the network file gives any.</summary>
    /// <exception cref="InputException">A file or a choice cannot be used. Errors name a choice by its command-line option.</exception>
    public static LoadedProblem Load(ProblemInputs inputs) => Load(inputs, source => source.ReadTraffic());

    internal static LoadedProblem Load(ProblemInputs inputs, Func<NetworkSource, List<Demand>> readTraffic)
    {
        Existing? existing = inputs.ExistingFile is { } file ? new Existing(inputs, file) : null;
        inputs = existing?.Inputs ?? inputs;
        InputRules.Check(inputs);
        Diagnostics diagnostics = new();
        NetworkSource source = new(inputs, diagnostics, earlier: existing?.Earlier?.Problem) { UsesEquipment = true };
        InputRules.Check(inputs, source.Qot);
        List<Demand> ReadDemands(IReadOnlySet<string>? takenIds) => inputs.Demands is { } count
            ? TrafficDraw.Draw(source.RequireTraffic(), count, inputs.TrafficSeed ?? DefaultTrafficSeed, takenIds)
            : readTraffic(source);

        Problem problem = existing is null ? FromNothing(inputs, source, ReadDemands(takenIds: null), diagnostics) : Grown(existing, source, ReadDemands, diagnostics);
        WarnOfIdleSpares(problem, inputs.SpareRegeneratorsFile ?? inputs.NetworkFile, diagnostics);
        ModelWarnings.Add(problem, Blame.File(inputs.EquipmentFile ?? inputs.NetworkFile, () => QualityModel.For(problem)), inputs.NetworkFile, diagnostics);
        return new LoadedProblem(problem)
        {
            Warnings = [.. diagnostics.Warnings],
            Defaults = [.. existing?.Defaults(problem) ?? [], .. DefaultsOf(inputs, source, problem, hasEarlier: existing?.Earlier is not null)],
            Minimize = source.Draft.Format == NetworkFormat.MinRwa ? [Objective.Wavelengths] : [],
        };
    }

    private static Problem FromNothing(ProblemInputs inputs, NetworkSource source, List<Demand> demands, Diagnostics diagnostics)
    {
        ProblemSettings settings = SettingsOf(inputs, source, diagnostics) with { RegeneratorPools = ReadPools(inputs, source, demands, diagnostics) };
        diagnostics.ThrowIfErrors();
        Equipment equipment = Blame.File(inputs.EquipmentFile ?? inputs.NetworkFile, () => ReadEquipment(inputs, source));
        return Blame.File(inputs.TrafficFile ?? inputs.NetworkFile, () => new Problem(source.Network, demands, settings, equipment, source.DisjointGroups));
    }

    private static Problem Grown(Existing existing, NetworkSource source, Func<IReadOnlySet<string>, List<Demand>> readDemands, Diagnostics diagnostics)
    {
        ProblemInputs inputs = existing.Inputs;
        ProblemSettings settings = SettingsOf(inputs, source, diagnostics);
        diagnostics.ThrowIfErrors();
        string blamed = inputs.EquipmentFile ?? inputs.NetworkFile;
        Problem empty = Blame.File(blamed, () => new Problem(source.Network, [], settings, ReadEquipment(inputs, source)));
        Blame.File(blamed, () => QualityModel.For(empty));
        LiveCircuits live = existing.ReadLive(empty, source, diagnostics);
        HashSet<string> takenIds = live.TakenIds;
        source.Reserve(takenIds);
        List<Demand> traffic = readDemands(takenIds);
        Problem grown = existing.Grow(empty, live, traffic, source.DisjointGroups, diagnostics);

        ImmutableSortedDictionary<string, int>? Surviving(ImmutableSortedDictionary<string, int>? counts) => counts?.RemoveRange(counts.Keys.Where(node => source.Network.FindNode(node) is null));
        EarlierPlan? earlier = existing.Earlier;
        settings = settings with
        {
            RegeneratorPools = earlier is not null && (inputs.RegeneratorsFile ?? inputs.TransceiversFile) is null
                ? Surviving(earlier.Problem.Settings.RegeneratorPools)
                : ReadPools(inputs, source, grown.Demands, diagnostics),
            SpareRegenerators = Surviving(inputs.SpareRegeneratorsFile is null ? earlier?.Spares() : null) ?? settings.SpareRegenerators,
        };
        diagnostics.ThrowIfErrors();
        grown = grown.With(settings);
        existing.RequirePoolsHold(grown, diagnostics);
        return grown;
    }

    private static ProblemSettings SettingsOf(ProblemInputs inputs, NetworkSource source, Diagnostics diagnostics) => new()
    {
        Qot = source.Qot,
        ReachKm = inputs.ReachKm,
        Wavelengths = inputs.Wavelengths,
        Duplex = source.Duplex,
        MaxFill = inputs.MaxFill ?? 1,
        AllowSplit = inputs.AllowSplit ?? false,
        Load = inputs.Load ?? ChannelLoad.Full,
        Protection = inputs.Protection ?? Protection.None,
        Unprotectable = inputs.Unprotectable ?? Unprotectable.Block,
        ProtectionStyle = inputs.ProtectionStyle ?? ProtectionStyle.Transceivers,
        SpareRegenerators = inputs.SpareRegeneratorsFile is { } spares ? ReadRegenerators(spares, source.Network, diagnostics) : ImmutableSortedDictionary<string, int>.Empty,
    };

    private static void WarnOfIdleSpares(Problem problem, string file, Diagnostics diagnostics)
    {
        string[] nodes = [.. problem.Settings.SpareRegenerators.Where(spare => spare.Value > problem.RegeneratorLimit(problem.Network.NodeIndex(spare.Key))).Select(spare => spare.Key)];
        if (nodes.Length > 0)
            diagnostics.Warn(file, line: null, $"These nodes have more spare regenerators than they may use: {Listing.Of(nodes)}.", "A pool counts the spares too, and 'regenerate' must be 'yes'.");
    }

    private static ImmutableSortedDictionary<string, int>? ReadPools(ProblemInputs inputs, NetworkSource source, IReadOnlyList<Demand> demands, Diagnostics diagnostics)
    {
        if (inputs.RegeneratorsFile is { } pools)
            return ReadRegenerators(pools, source.Network, diagnostics);

        // The min-RWA problem allows no change of wavelength.
        if (inputs.TransceiversFile is not { } file)
            return source.Draft.Format == NetworkFormat.MinRwa ? ImmutableSortedDictionary<string, int>.Empty : null;
        Dictionary<string, NodeCount> ports = NodeCountsTable.ReadTransceivers(TableFile.Read(file, InputFile.ReadBytes(file), TableKind.Transceivers), source.Network, diagnostics);
        diagnostics.ThrowIfErrors();
        return SpareTransceivers.Pools(file, ports, demands, source.Duplex, diagnostics);
    }

    private static ImmutableSortedDictionary<string, int> ReadRegenerators(string file, Network network, Diagnostics diagnostics) =>
        NodeCountsTable.ReadRegenerators(TableFile.Read(file, InputFile.ReadBytes(file), TableKind.Regenerators), network, diagnostics)
            .ToImmutableSortedDictionary(pool => pool.Key, pool => pool.Value.Count, StringComparer.Ordinal);

    private static Equipment ReadEquipment(ProblemInputs inputs, NetworkSource source)
    {
        Equipment equipment = source.Equipment.Read(source.Qot);
        return inputs.SpreadSeed is { } seed ? OokSpread.Draw(source.Network, equipment, seed) : equipment;
    }

    private static IEnumerable<string> DefaultsOf(ProblemInputs inputs, NetworkSource source, Problem problem, bool hasEarlier)
    {
        bool isCoherent = source.Qot == QotModel.Coherent;
        if (inputs.StatedQot is null)
            yield return $"the {KebabCase.Of(source.Qot)} quality model (--qot)";
        if (isCoherent && source.Equipment.FoundFile is { } found)
            yield return $"the equipment in '{found}', beside the network (--equipment)";
        else if (inputs.EquipmentFile is null && !hasEarlier)
            yield return isCoherent || source.Qot == QotModel.Ook ? "built-in equipment, with illustrative prices (--equipment)" : "built-in, illustrative prices (--equipment)";
        if (isCoherent && inputs.MarginDb is null)
            yield return Invariant($"a system margin of {problem.Equipment.Coherent.MarginDb} dB (--margin-db)");
        if (isCoherent && inputs.Load is null)
            yield return "each lightpath judged at full load (--load)";
        if (isCoherent && inputs.MaxFill is null && inputs.Wavelengths is null)
            yield return "the whole band may be used (--max-fill, --wavelengths)";
        if (isCoherent && inputs.AllowSplit is null && problem.Demands.Any(demand => demand is { Gbps: not null, MaySplit: false }))
            yield return "a demand is split over carriers only if no mode is fast enough (--split)";
        if (inputs.RouteFactor is null && source.Qot != QotModel.Ideal && source.Draft.Links.Exists(link => link.Km is null))
            yield return Invariant($"links with no stated length are the great circle times {source.Lengths.RouteFactorFor(source.Draft.Format)} (--route-factor)");
        if (source.HasOwnVolumes)
            yield return Invariant($"the traffic inside the network file, each volume times {inputs.TrafficScale ?? 1} and rounded up (--traffic, --traffic-scale)");
        if (inputs.Duplex is null)
            yield return source.Duplex ? "duplex connections (--one-way)" : $"one-way connections{(isCoherent ? ", as no link has a way back" : "")} (--duplex)";
        if (inputs.RegeneratorsFile is null && inputs.TransceiversFile is null && !hasEarlier)
            yield return $"{(source.Draft.Format == NetworkFormat.MinRwa ? "no regenerators" : "any number of regenerators at any node")} (--regenerators, --transceivers)";
        bool isProtected = problem.Demands.Any(demand => problem.ProtectionOf(demand) != Protection.None);
        if (isProtected && inputs.Unprotectable is null)
            yield return "a demand with no disjoint pair is blocked (--unprotectable)";
        if (isProtected && inputs.ProtectionStyle is null)
            yield return "each backup has transceivers of its own (--protection-style)";
        if (inputs.Demands is not null && inputs.TrafficSeed is null)
            yield return Invariant($"traffic drawn from seed {DefaultTrafficSeed} (--traffic-seed)");
    }
}
