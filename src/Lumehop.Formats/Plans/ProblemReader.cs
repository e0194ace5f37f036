using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>Reads the problem of a plan file. An unknown key is refused here: it could be a rule that the checker would miss.</summary>
internal static class ProblemReader
{
    public static Problem Read(
        JsonItem item, int rules, Func<JsonItem, SpectrumGrid, Connection> readConnection, Func<JsonItem, Service> readService)
    {
        JsonFields fields = item.Fields().AllowOnly(
            ["settings", "network", "demands", "disjointGroups", "live", "liveServices", "waived", "equipment", .. CandidatesJson.Keys]);
        Network network = ReadNetwork(fields.Required("network"));
        HashSet<string> ids = [];
        ImmutableArray<Demand> demands = fields.Required("demands").List(entry => entry.Build(demand => ReadDemand(demand, network, ids)));
        ProblemSettings? settings = fields.Optional("settings")?.Build(entry => ProblemSettingsJson.Read(entry, network));
        settings = (settings ?? new ProblemSettings()) with { Rules = rules };
        Equipment? equipment = fields.Optional("equipment")?.Build(entry => EquipmentJson.Read(entry, network));
        if (settings.Qot == QotModel.Coherent && !StatesNliPower(fields))
            equipment = WithSignalPower(equipment ?? new());
        ImmutableArray<DisjointGroup> groups =
            fields.Optional("disjointGroups")?.List(group => DemandRulesJson.ReadGroup(group, ids)) ?? [];
        Problem problem = item.Build(_ => new Problem(network, demands, settings, equipment, groups));
        ImmutableArray<Connection> live = fields.Optional("live")?.List(circuit => readConnection(circuit, problem.Grid)) ?? [];
        HashSet<string> liveIds = [.. live.Select(circuit => circuit.Id)];
        ImmutableArray<string> waived = fields.Optional("waived")?.List(id => WaivedId(id, liveIds)) ?? [];
        ImmutableArray<Service> services = fields.Optional("liveServices")?.List(readService) ?? [];
        if (live.IsEmpty && services.IsEmpty)
            return CandidatesJson.Read(fields, problem);
        problem = fields.Required("live").Build(_ => new Problem(network, demands, settings, equipment, groups)
        {
            Live = live,
            LiveServices = services,
            Waived = waived,
        });
        return CandidatesJson.Read(fields, problem);
    }

    private static bool StatesNliPower(JsonFields problem) =>
        problem.Optional("equipment")?.Fields().Optional("coherent")?.Fields().Optional("nliPower") is not null;

    /// <summary>The one convention of the first release, whose plans do not state it.</summary>
    private static Equipment WithSignalPower(Equipment equipment) =>
        equipment with { Coherent = equipment.Coherent with { NliPower = NliPower.Signal } };

    private static string WaivedId(JsonItem item, HashSet<string> liveIds)
    {
        string id = item.Text();
        return liveIds.Contains(id)
            ? id
            : throw item.Error($"There is no live circuit '{id}' to waive.", "Name the id of a circuit in 'live'.");
    }

    private static Network ReadNetwork(JsonItem item)
    {
        JsonFields fields = item.Fields().AllowOnly("nodes", "links");
        (HashSet<string> names, HashSet<string> ids) = ([], []);
        ImmutableArray<Node> nodes = fields.Required("nodes").List(entry => entry.Build(node => ReadNode(node, names)));
        Network unlinked = item.Build(_ => new Network(nodes, []));
        ImmutableArray<Link> links = fields.Required("links").List(entry => entry.Build(link => ReadLink(link, unlinked, ids)));
        return item.Build(_ => new Network(nodes, links));
    }

    private static Node ReadNode(JsonItem item, HashSet<string> names)
    {
        JsonFields fields = item.Fields().AllowOnly(
            "name", "lat", "lon", "type", "canRegenerate", "sitePrice", "canGroom", "hubGbps", DetailsJson.Key);
        bool isPlaced = (fields.Optional("lat") ?? fields.Optional("lon")) is not null;
        return new Node(Unique(fields.Required("name"), names))
        {
            Position = isPlaced ? new GeoPoint(fields.Required("lat").Number(), fields.Required("lon").Number()) : null,
            Type = fields.Optional("type")?.Choice<NodeType>() ?? NodeType.Roadm,
            CanRegenerate = fields.Optional("canRegenerate")?.Flag() ?? true,
            SitePrice = fields.Optional("sitePrice")?.Number(),
            CanGroom = fields.Optional("canGroom")?.Flag() ?? true,
            HubGbps = fields.Optional("hubGbps")?.Number(),
            Details = DetailsJson.Read(fields),
        };
    }

    private static Link ReadLink(JsonItem item, Network network, HashSet<string> ids)
    {
        JsonFields fields = item.Fields().AllowOnly(
            "id", "from", "to", "km", "oneWay", "pair", "srlgs", "lossDb", "lossDbAz", "lossDbZa", "spans", "amplifier", "fibre", "barred",
            "bands", "cable", DetailsJson.Key);
        string? cable = fields.Optional("cable") is { } first ? EarlierLink(first, ids) : null;
        string id = Unique(fields.Required("id"), ids);
        (string from, string to) = ReadEnds(fields, network);
        return new Link(id, from, to, fields.Optional("km")?.Number())
        {
            OneWay = fields.Optional("oneWay")?.Flag() ?? false,
            Pair = fields.Optional("pair")?.Text(),
            Cable = cable,
            Srlgs = fields.Optional("srlgs")?.List(group => group.Text()) ?? [],
            LossDb = fields.Optional("lossDb")?.Number(),
            LossDbAz = fields.Optional("lossDbAz")?.Number(),
            LossDbZa = fields.Optional("lossDbZa")?.Number(),
            Spans = fields.Optional("spans")?.Whole(),
            Amplifier = fields.Optional("amplifier")?.Text(),
            Bands = fields.Optional("bands")?.List(band => band.Text()) ?? [],
            FibreType = fields.Optional("fibre")?.Text(),
            Barred = fields.Optional("barred")?.List(ReadRange) ?? [],
            Details = DetailsJson.Read(fields),
        };
    }

    private static string EarlierLink(JsonItem item, HashSet<string> ids) => ids.Contains(item.Text())
        ? item.Text()
        : throw item.Error($"No earlier link has the id '{item.Text()}'.", "Name the first link of the cable.");

    private static SlotRange ReadRange(JsonItem item)
    {
        JsonFields fields = item.Fields().AllowOnly("first", "last");
        int first = fields.Required("first").Whole();
        int last = fields.Optional("last")?.Whole() ?? first;
        if (first >= 1 && last >= first)
            return new SlotRange(first, last - first + 1);
        throw item.Error("The barred range is empty or starts below 1.", "Give a 'first' of 1 or more, and a 'last' that is no lower.");
    }

    private static Demand ReadDemand(JsonItem item, Network network, HashSet<string> ids)
    {
        JsonFields fields = item.Fields().AllowOnly(
            "id", "from", "to", "count", "gbps", "transceiver", "mode", "spacingGhz", "txPowerDbm", "channel", "maySplit", "mayShare",
            "frequencyThz",
            "via", "avoid", "protection", "maxLatencyMs", "priority", "year", "referencePowerDbm", "clientType", DetailsJson.Key);
        string id = Unique(fields.Required("id"), ids);
        (string from, string to) = ReadEnds(fields, network);
        Demand demand = new(id, from, to)
        {
            Count = fields.Optional("count")?.Whole() ?? 1,
            Gbps = fields.Optional("gbps")?.Number(),
            ClientType = fields.Optional("clientType")?.Text(),
            Details = DetailsJson.Read(fields),
        };
        return DemandRulesJson.Read(fields, demand, network);
    }

    private static (string From, string To) ReadEnds(JsonFields fields, Network network) =>
        (NodeName(fields.Required("from"), network), NodeName(fields.Required("to"), network));

    // The network's own string, so that a million demands do not each keep a copy.
    private static string NodeName(JsonItem item, Network network)
    {
        string name = KnownNames.Node(network, item.Text(), item);
        return network.Nodes[network.NodeIndex(name)].Name;
    }

    private static string Unique(JsonItem item, HashSet<string> taken)
    {
        string text = item.Text();
        return taken.Add(text) ? text : throw item.Error($"The {item.Key} '{text}' is used twice.", "Change one of the two.");
    }
}
