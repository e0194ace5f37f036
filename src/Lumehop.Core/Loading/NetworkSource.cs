using Lumehop.Formats;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The network file of any format, and the traffic that goes with it.</summary>
internal sealed class NetworkSource
{
    private readonly ProblemInputs _inputs;
    private readonly Diagnostics _diagnostics;
    private readonly byte[] _bytes;
    private readonly AssembledNetwork _assembled;

    /// <param name="lengthsOptional">Whether links may go without a length, whatever the quality model.</param>
    public NetworkSource(ProblemInputs inputs, Diagnostics diagnostics, bool lengthsOptional = false)
    {
        (_inputs, _diagnostics) = (inputs, diagnostics);
        _bytes = InputFile.ReadBytes(inputs.NetworkFile);
        NetworkDraft draft = Blame.File(inputs.NetworkFile, ReadDraft);
        Qot = inputs.StatedQot ?? (draft.Format == NetworkFormat.MinRwa ? QotModel.Ideal : QotModel.Ook);
        Lengths = new LengthRules { RouteFactor = inputs.RouteFactor, LinkKm = inputs.LinkKm, AreNeeded = !lengthsOptional && Qot != QotModel.Ideal };
        _assembled = Blame.File(inputs.NetworkFile, () => NetworkAssembler.Assemble(draft, Lengths, diagnostics));
    }

    public Network Network => _assembled.Network;

    public NetworkDraft Draft => _assembled.Draft;

    public QotModel Qot { get; }

    public LengthRules Lengths { get; }

    /// <summary>Whether <see cref="ReadTraffic"/> takes the volumes of a network file that is not a table.</summary>
    public bool HasOwnVolumes => _inputs.TrafficFile is null && Draft.Demands.Count > 0;

    /// <summary>The traffic file if one is given, and otherwise the traffic inside the network file, which may be none.</summary>
    public List<Demand> ReadTraffic()
    {
        TrafficRules rules = new()
        {
            Duplex = _inputs.Duplex ?? false,
            Scale = _inputs.TrafficScale,
            VolumesAreGbps = _inputs.TrafficUnit is { } unit ? unit == TrafficUnit.Gbps : null,
            AmbiguousNames = _assembled.AmbiguousNames,
        };
        List<Demand> demands = Blame.File(_inputs.TrafficFile ?? _inputs.NetworkFile, () => _inputs.TrafficFile is { } file ? ReadTrafficFile(file, rules) : ReadOwnTraffic(rules));
        _diagnostics.ThrowIfErrors();
        return demands;
    }

    public List<Demand> RequireTraffic() => ReadTraffic() is { Count: > 0 } demands
        ? demands
        : throw new InputException(_inputs.NetworkFile, line: null, "The file holds no traffic.", "Add --traffic. 'lumehop traffic' can make some up.");

    /// <summary>The connections asked for. A network file's own volumes may pass the limit, as they are yet to be scaled.</summary>
    public long CountConnections()
    {
        double ownVolume = HasOwnVolumes && _inputs.TrafficUnit != TrafficUnit.Gbps ? Draft.Demands.Sum(demand => Math.Ceiling(demand.Volume * (_inputs.TrafficScale ?? 1))) : 0;
        if (ownVolume <= Limits.Connections)
            return ReadTraffic().Sum(demand => (long)demand.Count);
        _diagnostics.Warn(Draft.File, line: null, "As connections, the file's volumes pass the limit of what can be planned.", "Scale them with --traffic-scale.");
        return (long)ownVolume;
    }

    private NetworkDraft ReadDraft()
    {
        string file = _inputs.NetworkFile;
        if (NetworkFormats.TryRead(file, _bytes, _diagnostics) is { } draft)
        {
            return _inputs.NodesFile is null
                ? draft
                : throw new InputException("--nodes", line: null, $"'{file}' lists its own nodes.", "Leave out --nodes, or turn the network into tables with 'lumehop convert'.");
        }

        Grid? nodes = _inputs.NodesFile is { } nodesFile ? TableFile.Read(nodesFile, InputFile.ReadBytes(nodesFile), TableKind.Nodes) : TableFile.Find(file, _bytes, TableKind.Nodes);
        return LinksTable.Read(TableFile.Read(file, _bytes, TableKind.Links), nodes, _diagnostics);
    }

    private List<Demand> ReadOwnTraffic(TrafficRules rules)
    {
        if (Draft.Format != NetworkFormat.Table)
            return DraftTraffic.Read(Draft, _assembled, rules, _diagnostics);
        return TableFile.Find(_inputs.NetworkFile, _bytes, TableKind.Traffic) is { } sheet ? TrafficTable.Read(sheet, Network, rules, _diagnostics) : [];
    }

    private List<Demand> ReadTrafficFile(string file, TrafficRules rules)
    {
        byte[] bytes = InputFile.ReadBytes(file);
        List<Demand> demands = NetworkFormats.TryRead(file, bytes, _diagnostics) is { } draft
            ? DraftTraffic.Read(draft, _assembled, rules, _diagnostics)
            : TrafficTable.Read(TableFile.Read(file, bytes, TableKind.Traffic), Network, rules, _diagnostics);
        _diagnostics.ThrowIfErrors();
        return demands.Count > 0 ? demands : throw new InputException(file, line: null, "The file has no traffic, or every count is 0.", "Ask for at least one connection.");
    }
}
