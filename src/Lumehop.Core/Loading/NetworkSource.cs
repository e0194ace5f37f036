using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Formats.Maps;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The network file of any format, and the traffic and equipment that go with it.</summary>
internal sealed class NetworkSource
{
    private readonly ProblemInputs _inputs;
    private readonly Diagnostics _diagnostics;
    private readonly byte[] _bytes;
    private readonly AssembledNetwork _assembled;
    private readonly TrafficSource _traffic;
    private QotModel? _qot;

    /// <param name="lengthsOptional">Whether links may go without a length, whatever the quality model.</param>
    /// <param name="earlier">The problem of an earlier plan, whose network and equipment stand where the inputs name none.</param>
    public NetworkSource(ProblemInputs inputs, Diagnostics diagnostics, bool lengthsOptional = false, Problem? earlier = null)
    {
        inputs = inputs.WithHeadings();
        (_inputs, _diagnostics) = (inputs, diagnostics);
        if (earlier is not null && !inputs.HasOwnNetwork)
        {
            (_bytes, _qot, Lengths) = ([], inputs.StatedQot, new LengthRules());
            _assembled = new AssembledNetwork(
                earlier.Network,
                new NetworkDraft(inputs.NetworkFile, NetworkFormat.Table),
                ImmutableDictionary<string, int>.Empty,
                ImmutableDictionary<string, string[]>.Empty);
            _traffic = new TrafficSource(inputs, _bytes, _assembled, gnpy: null);
            Equipment = new EquipmentSource(inputs, Network, gnpy: null, diagnostics, earlier.Equipment);
            return;
        }

        string file = inputs.NetworkFile;
        _bytes = inputs.InputFiles.ReadBytes(file);
        GnpyNetwork? gnpy = ModelErrors.AttributeTo(file, () => GnpyNetwork.TryRead(file, _bytes, diagnostics));
        NetworkDraft draft = ModelErrors.AttributeTo(file, () => ReadDraft(gnpy, earlier?.Network));
        if (inputs.JoinKm is not null && draft.JoinKm is null)
            diagnostics.Warn("--join-km", line: null, "It has no effect, as no link of the network comes from a drawing alone.", "");
        _qot = inputs.StatedQot ?? ModelImpliedBy(draft.Format);
        bool needsLengths = !lengthsOptional && _qot != QotModel.Ideal;
        Lengths = new LengthRules { RouteFactor = inputs.RouteFactor, LinkKm = inputs.LinkKm, AreNeeded = needsLengths };
        _assembled = ModelErrors.AttributeTo(file, () => NetworkAssembler.Assemble(draft, Lengths, diagnostics));
        if (gnpy is not null)
            _assembled = _assembled with { AmbiguousNames = gnpy.Aliases() };
        _traffic = new TrafficSource(inputs, _bytes, _assembled, gnpy);
        Equipment = new EquipmentSource(inputs, Network, gnpy, diagnostics, earlier?.Equipment);
    }

    public Network Network => _assembled.Network;

    public NetworkDraft Draft => _assembled.Draft;

    public EquipmentSource Equipment { get; }

    /// <summary>Other names that nodes go by, such as the cities of a GNPy network, each with the nodes that it could mean.</summary>
    public IReadOnlyDictionary<string, string[]> Aliases => _assembled.AmbiguousNames;

    public QotModel Qot =>
        _qot ??= _inputs.Bands is not null || Equipment.IsStatedAndGnpy || _traffic.HasRates() ? QotModel.Coherent : QotModel.Ook;

    public bool Duplex => _inputs.Duplex ?? (Qot == QotModel.Coherent && Network.Links.Any(link => !link.OneWay));

    /// <summary>Whether GNPy's requests are checked against the equipment, and keep what they say of transceivers.</summary>
    public bool UsesEquipment { get; init; }

    /// <summary>Those of the traffic that was last read.</summary>
    public List<DisjointGroup> DisjointGroups { get; private set; } = [];

    public LengthRules Lengths { get; }

    /// <summary>Whether <see cref="ReadTraffic"/> takes the volumes of a network file that is not a table.</summary>
    public bool HasOwnVolumes => _inputs.TrafficFile is null && Draft.Demands.Count > 0;

    /// <summary>The traffic file if one is given, and otherwise the traffic inside the network file, which may be none.</summary>
    public List<Demand> ReadTraffic()
    {
        Traffic traffic = _traffic.Read(Duplex, UsesEquipment && Qot == QotModel.Coherent ? Equipment.Library : null);
        foreach (InputError warning in traffic.Warnings)
            _diagnostics.Warn(warning.File, warning.Line, warning.Cause, warning.Cure);
        if (UsesEquipment && _traffic.Services is { } services)
            RequireHonoured(services);
        DisjointGroups = traffic.Groups;
        return traffic.Demands;
    }

    /// <summary>Keeps these ids from being made up for rows that have none.</summary>
    public void Reserve(IReadOnlySet<string> ids) => _traffic.TakenIds = ids;

    public List<Demand> RequireTraffic()
    {
        if (ReadTraffic() is { Count: > 0 } demands)
            return demands;
        string cause = _inputs.HasOwnNetwork ? "The file holds no traffic." : "There is no traffic to add to the plan.";
        throw new InputException(_inputs.NetworkFile, line: null, cause, "Add --traffic. 'lumehop traffic' can make some up.");
    }

    /// <summary>The connections asked for. A network file's own volumes may pass the limit, as they are yet to be scaled.</summary>
    public long CountConnections()
    {
        bool areCounts = HasOwnVolumes && _inputs.TrafficUnit != TrafficUnit.Gbps;
        double ownVolume = areCounts ? Draft.Demands.Sum(demand => Math.Ceiling(demand.Volume * (_inputs.TrafficScale ?? 1))) : 0;
        if (ownVolume <= Limits.Connections)
            return ReadTraffic().Sum(demand => (long)demand.Count);
        string cause = "As connections, the file's volumes pass the limit of what can be planned.";
        _diagnostics.Warn(Draft.File, line: null, cause, "Scale them with --traffic-scale.");
        return (long)ownVolume;
    }

    private static QotModel? ModelImpliedBy(NetworkFormat format) => format switch
    {
        NetworkFormat.MinRwa => QotModel.Ideal,
        NetworkFormat.Gnpy => QotModel.Coherent,
        _ => null,
    };

    private void RequireHonoured(GnpyServices services)
    {
        GnpyRequest? pinned = services.Requests.Find(request => (request.N ?? request.M) is not null);
        if (_inputs.Demands is not null && (pinned is not null || services.Groups.Count > 0))
        {
            string cause = "Requests with fixed slots or disjoint routes cannot be drawn at random.";
            throw new InputException("--demands", line: null, cause, "Leave out --demands.");
        }

        if (Qot == QotModel.Coherent)
            return;
        string model = KebabCase.Of(Qot);
        if (pinned is not null)
        {
            string cause = $"Request '{pinned.Id}' has a fixed slot, and the {model} model has no flexible grid.";
            throw pinned.Place.Error(cause, "Use --qot coherent.");
        }

        if (_inputs.TrafficUnit != TrafficUnit.Count)
        {
            string cause = $"The {model} model plans whole wavelengths, and knows no rate, mode or spacing.";
            string cure = "Use --qot coherent, or add --traffic-unit count to give each request one wavelength.";
            throw new InputException(services.File, line: null, cause, cure);
        }
    }

    private NetworkDraft ReadDraft(GnpyNetwork? gnpy, Network? earlier)
    {
        string file = _inputs.NetworkFile;
        MapRules rules = new()
        {
            JoinKm = _inputs.JoinKm ?? MapRules.DefaultJoinKm,
            ReadSites = _inputs.NodesFile is { } sitesFile ? () => ReadSitesOfMap(sitesFile) : null,
        };
        if ((gnpy?.Draft ?? NetworkFormats.TryRead(file, _bytes, _diagnostics, rules)) is { } draft)
        {
            if (_inputs.NodesFile is null || draft.Format == NetworkFormat.Map)
                return draft;
            string cure = "Leave out --nodes, or turn the network into tables with 'lumehop convert'.";
            throw new InputException("--nodes", line: null, $"'{file}' lists its own nodes.", cure);
        }

        CellGrid? nodes = _inputs.NodesFile is { } nodesFile
            ? _inputs.ReadTable(nodesFile, TableKind.Nodes)
            : TableFile.Find(file, _bytes, TableKind.Nodes, _inputs.Headings);
        NetworkDraft links = LinksTable.Read(TableFile.Read(file, _bytes, TableKind.Links, _inputs.Headings), nodes, _diagnostics);
        if (nodes is null && earlier is not null)
            InheritNodes(links, earlier);
        return links;
    }

    /// <summary>A GIS keeps points and lines in separate files.</summary>
    private IEnumerable<DraftNode> ReadSitesOfMap(string file)
    {
        byte[] bytes = _inputs.InputFiles.ReadBytes(file);
        return NetworkFormats.TryRead(file, bytes, _diagnostics) switch
        {
            null => NodesTable.Read(TableFile.Read(file, bytes, TableKind.Nodes, _inputs.Headings), _diagnostics)
                .Select(node => new DraftNode(node.Name, Line: null) { Name = node.Name }.Like(node)),
            { Links.Count: 0 } points => points.Nodes,
            _ => throw new InputException("--nodes", line: null, $"'{file}' has links too.", "Give a table of nodes, or a map of points."),
        };
    }

    /// <summary>A table of links alone says nothing of the nodes, so they stay as they were.</summary>
    private static void InheritNodes(NetworkDraft links, Network earlier)
    {
        for (int index = 0; index < links.Nodes.Count; index++)
        {
            if (earlier.FindNode(links.Nodes[index].Key) is not { } known)
                continue;
            links.Nodes[index] = links.Nodes[index].Like(earlier.Nodes[known]);
        }
    }
}
