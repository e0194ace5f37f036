using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Physics.Ook;

namespace Lumehop;

/// <summary>Reads a problem from files.</summary>
public static class ProblemLoader
{
    private const long DefaultTrafficSeed = 1;

    /// <exception cref="InputException">A file or a choice cannot be used. Errors name a choice by its command-line option.</exception>
    public static LoadedProblem Load(ProblemInputs inputs)
    {
        InputRules.Check(inputs);
        Diagnostics diagnostics = new();
        Network network = InFile(inputs.NetworkFile, () => ReadNetwork(inputs, diagnostics));
        List<Demand> demands = ReadDemands(inputs, network, diagnostics);
        ProblemSettings settings = new()
        {
            Qot = inputs.ChosenQot,
            ReachKm = inputs.ReachKm,
            Wavelengths = inputs.Wavelengths,
            Duplex = inputs.Duplex ?? false,
            RegeneratorPools = ReadPools(inputs, network, demands, diagnostics),
        };
        diagnostics.ThrowIfErrors();
        Equipment equipment = InFile(inputs.EquipmentFile ?? inputs.NetworkFile, () => ReadEquipment(inputs, network));
        Problem problem = InFile(inputs.TrafficFile ?? inputs.NetworkFile, () => new Problem(network, demands, settings, equipment));
        WarnOfUnusedLinkData(inputs, network, diagnostics);
        return new LoadedProblem(problem) { Warnings = [.. diagnostics.Warnings], Defaults = [.. DefaultsOf(inputs)] };
    }

    private static Network ReadNetwork(ProblemInputs inputs, Diagnostics diagnostics)
    {
        Formats.Networks.NetworkDraft draft = LinksTable.Read(CsvGrid.Read(inputs.NetworkFile), inputs.NodesFile is { } file ? CsvGrid.Read(file) : null, diagnostics);
        return new Network(
            draft.Nodes.Select(node => new Node(node.Key) { Position = node.Position, Type = node.Type }),
            draft.Links.Select(link => new Link(link.Id ?? $"{link.From}-{link.To}", link.From, link.To, link.Km) { Srlgs = link.Srlgs, LossDb = link.LossDb, FibreType = link.FibreType }));
    }

    private static List<Demand> ReadDemands(ProblemInputs inputs, Network network, Diagnostics diagnostics)
    {
        if (inputs.TrafficFile is not { } file)
            return [];
        List<Demand> demands = TrafficTable.Read(CsvGrid.Read(file), network, new TrafficRules(), diagnostics);
        diagnostics.ThrowIfErrors();
        if (demands.Count == 0)
            throw new InputException(file, line: null, "Every count is 0.", "Ask for at least one connection.");
        if (inputs.Duplex == true)
            WarnOfBothDirections(file, demands, diagnostics);
        return inputs.Demands is { } count ? TrafficDraw.Draw(demands, count, inputs.TrafficSeed ?? DefaultTrafficSeed) : demands;
    }

    private static ImmutableSortedDictionary<string, int>? ReadPools(ProblemInputs inputs, Network network, List<Demand> demands, Diagnostics diagnostics)
    {
        if (inputs.RegeneratorsFile is { } pools)
        {
            return NodeCountsTable.ReadRegenerators(CsvGrid.Read(pools), network, diagnostics)
                .ToImmutableSortedDictionary(pool => pool.Key, pool => pool.Value.Count, StringComparer.Ordinal);
        }

        if (inputs.TransceiversFile is not { } file)
            return null;
        Dictionary<string, NodeCount> ports = NodeCountsTable.ReadTransceivers(CsvGrid.Read(file), network, diagnostics);
        diagnostics.ThrowIfErrors();
        return SpareTransceivers.Pools(file, ports, demands, inputs.Duplex ?? false, diagnostics);
    }

    private static Equipment ReadEquipment(ProblemInputs inputs, Network network)
    {
        Equipment equipment = inputs.EquipmentFile is { } file ? EquipmentFile.Read(file, network) : new Equipment();
        return inputs.SpreadSeed is { } seed ? OokSpread.Draw(network, equipment, seed) : equipment;
    }

    private static void WarnOfBothDirections(string file, List<Demand> demands, Diagnostics diagnostics)
    {
        HashSet<(string, string)> ends = [.. demands.Select(demand => (demand.From, demand.To))];
        if (demands.Find(demand => ends.Contains((demand.To, demand.From))) is { } both)
        {
            diagnostics.Warn(
                file,
                line: null,
                $"Traffic is listed both ways, as between '{both.From}' and '{both.To}', and with --duplex each row is a two-way circuit of its own.",
                "If two such rows mean one circuit, keep one.");
        }
    }

    private static void WarnOfUnusedLinkData(ProblemInputs inputs, Network network, Diagnostics diagnostics)
    {
        if (inputs.ChosenQot == QotModel.Ook && network.Links.Any(link => link.LossDb is not null || link.FibreType is not null))
            diagnostics.Warn(inputs.NetworkFile, line: null, "The ook model does not use 'loss_db' or 'fibre'.", "Give the figures of single links in an equipment file.");
    }

    private static IEnumerable<string> DefaultsOf(ProblemInputs inputs)
    {
        if (inputs.Qot is null && inputs.ReachKm is null)
            yield return "the ook quality model (--qot)";
        if (inputs.EquipmentFile is null)
            yield return inputs.ChosenQot == QotModel.Ook ? "built-in equipment, with illustrative prices (--equipment)" : "built-in, illustrative prices (--equipment)";
        if (inputs.Duplex is null)
            yield return "one-way connections (--duplex)";
        if (inputs.Wavelengths is null)
            yield return "as few wavelengths as the algorithm can do with (--wavelengths)";
        if (inputs.RegeneratorsFile is null && inputs.TransceiversFile is null)
            yield return "any number of regenerators at any node (--regenerators, --transceivers)";
        if (inputs.Demands is not null && inputs.TrafficSeed is null)
            yield return FormattableString.Invariant($"traffic drawn from seed {DefaultTrafficSeed} (--traffic-seed)");
    }

    /// <summary>Blames a file for what the model refuses of its content as a whole.</summary>
    private static T InFile<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ModelException fault)
        {
            throw new InputException(file, line: null, fault.Message, "");
        }
    }
}
