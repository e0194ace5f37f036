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
    private const long DefaultTrafficSeed = 1;

    /// <summary>The problem has no demands if neither a traffic file nor the network file gives any.</summary>
    /// <exception cref="InputException">A file or a choice cannot be used. Errors name a choice by its command-line option.</exception>
    public static LoadedProblem Load(ProblemInputs inputs) => Load(inputs, source => source.ReadTraffic());

    internal static LoadedProblem Load(ProblemInputs inputs, Func<NetworkSource, List<Demand>> readTraffic)
    {
        InputRules.Check(inputs);
        Diagnostics diagnostics = new();
        NetworkSource source = new(inputs, diagnostics) { UsesEquipment = true };
        InputRules.Check(inputs, source.Qot);
        List<Demand> demands = inputs.Demands is { } count
            ? TrafficDraw.Draw(source.RequireTraffic(), count, inputs.TrafficSeed ?? DefaultTrafficSeed)
            : readTraffic(source);
        ProblemSettings settings = new()
        {
            Qot = source.Qot,
            ReachKm = inputs.ReachKm,
            Wavelengths = inputs.Wavelengths,
            Duplex = source.Duplex,
            MaxFill = inputs.MaxFill ?? 1,
            AllowSplit = inputs.AllowSplit ?? false,
            Load = inputs.Load ?? ChannelLoad.Full,
            RegeneratorPools = ReadPools(inputs, source, demands, diagnostics),
            Protection = inputs.Protection ?? Protection.None,
            Unprotectable = inputs.Unprotectable ?? Unprotectable.Block,
            ProtectionStyle = inputs.ProtectionStyle ?? ProtectionStyle.Transceivers,
            SpareRegenerators = inputs.SpareRegeneratorsFile is { } spares ? ReadRegenerators(spares, source.Network, diagnostics) : ImmutableSortedDictionary<string, int>.Empty,
        };
        diagnostics.ThrowIfErrors();
        Equipment equipment = Blame.File(inputs.EquipmentFile ?? inputs.NetworkFile, () => ReadEquipment(inputs, source));
        Problem problem = Blame.File(inputs.TrafficFile ?? inputs.NetworkFile, () => new Problem(source.Network, demands, settings, equipment, source.DisjointGroups));
        ModelWarnings.Add(problem, Blame.File(inputs.EquipmentFile ?? inputs.NetworkFile, () => QualityModel.For(problem)), inputs.NetworkFile, diagnostics);
        return new LoadedProblem(problem)
        {
            Warnings = [.. diagnostics.Warnings],
            Defaults = [.. DefaultsOf(inputs, source, problem)],
            Minimize = source.Draft.Format == NetworkFormat.MinRwa ? [Objective.Wavelengths] : [],
        };
    }

    private static ImmutableSortedDictionary<string, int>? ReadPools(ProblemInputs inputs, NetworkSource source, List<Demand> demands, Diagnostics diagnostics)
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

    private static IEnumerable<string> DefaultsOf(ProblemInputs inputs, NetworkSource source, Problem problem)
    {
        bool isCoherent = source.Qot == QotModel.Coherent;
        if (inputs.StatedQot is null)
            yield return $"the {KebabCase.Of(source.Qot)} quality model (--qot)";
        if (isCoherent && source.Equipment.FoundFile is { } found)
            yield return $"the equipment in '{found}', beside the network (--equipment)";
        else if (inputs.EquipmentFile is null)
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
        if (inputs.RegeneratorsFile is null && inputs.TransceiversFile is null)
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
