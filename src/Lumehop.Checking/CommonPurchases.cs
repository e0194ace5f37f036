using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Counts the catalogue's common parts that a plan needs: client optics, the line, add/drop units and shelves.</summary>
internal sealed class CommonPurchases(Problem problem, ImmutableArray<TracedConnection> connections)
{
    private readonly CoherentEquipment _equipment = problem.Equipment.Coherent;

    /// <summary>What is still to buy once the stock is used.</summary>
    /// <param name="cards">The plan's other purchases, which the shelves hold too. A part in stock has its slot already.</param>
    public Purchase[] Beside(IEnumerable<Purchase> cards, StockUse stock)
    {
        Purchase[] ToBuy(IEnumerable<Purchase> needed) =>
            [.. needed.Select(part => part with { Quantity = part.Quantity - stock.Take(part) }).Where(part => part.Quantity > 0)];

        Purchase[] parts = ToBuy(BesideShelves());
        return problem.Grid.IsFlexible ? [.. parts, .. ToBuy(Shelves(cards.Concat(parts)))] : [];
    }

    /// <summary>All that the new connections need but shelves, whether it is in stock or not.</summary>
    public Purchase[] BesideShelves()
    {
        if (!problem.Grid.IsFlexible || _equipment.CommonParts.IsEmpty)
            return [];
        NewLine line = new(problem, connections);
        IEnumerable<PlacedAmplifier> amplifiers = _equipment.Prices(CommonPartKind.Amplifier) ? line.Amplifiers() : [];
        IEnumerable<(string Site, CommonPart? Part)> singles =
        [
            .. Clients().Select(client => (client.Site, _equipment.OpticFor(client.Client))),
            .. amplifiers.Select(placed => (placed.Site, _equipment.CommonPartOf(CommonPartKind.Amplifier, placed.Amplifier.TypeName))),
            .. line.Degrees().Select(site => (site, _equipment.CommonPartOf(CommonPartKind.RoadmDegree))),
        ];
        IEnumerable<Purchase> counted = singles
            .Where(single => single.Part is not null)
            .CountBy(single => single)
            .Select(alike => Of(alike.Key.Site, alike.Key.Part!, alike.Value));
        return [.. counted, .. AddDropUnits()];
    }

    /// <summary>Each client port that a new service takes at an end of one of its carriers.</summary>
    public IEnumerable<(string Site, Client Client)> Clients() => problem.Settings.Groom ? GroomedClients() : EndToEndClients();

    private IEnumerable<(string Site, Client Client)> GroomedClients() =>
        from carrier in connections
        from client in carrier.NewDemands.Select(demand => demand.Port).OfType<Client>()
        from site in new[] { carrier.Connection.From, carrier.Connection.To }
        select (site, client);

    /// <summary>A backup behind a switch has no card of its own.</summary>
    private IEnumerable<(string Site, Client Client)> EndToEndClients()
    {
        bool usesSwitches = problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        ILookup<string, TracedConnection> pathsOf = connections.ToLookup(traced => traced.Id);
        Dictionary<string, Demand> asked = problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        return
            from working in connections
            where !working.IsBackup
            from id in working.Connection.RequestIds
            where !problem.IsLive(id)
            let client = asked.GetValueOrDefault(id)?.Port
            where client is not null
            from path in pathsOf[working.Id]
            where !(path.IsBackup && usesSwitches)
            from site in new[] { path.Connection.From, path.Connection.To }
            select (site, client.Value);
    }

    private static Purchase Of(string site, CommonPart part, long quantity) =>
        new(site, PurchaseKind.Common, part.Name, Mode: null, quantity, part.Price);

    /// <summary>First fit, the widest cards first. No card straddles two shelves.</summary>
    private static int ShelvesFor(IEnumerable<(int Slots, long Quantity)> cards, int capacity)
    {
        List<int> free = [];
        foreach ((int slots, long quantity) in cards.Where(card => card.Slots > 0).OrderByDescending(card => card.Slots))
        {
            long left = quantity;
            for (int shelf = 0; left > 0; shelf++)
            {
                if (shelf == free.Count)
                    free.Add(capacity);
                int placed = (int)Math.Min(left, free[shelf] / slots);
                free[shelf] -= placed * slots;
                left -= placed;
            }
        }

        return free.Count;
    }

    /// <summary>The units that live carriers need are installed, and their free ports are used first.</summary>
    private IEnumerable<Purchase> AddDropUnits()
    {
        if (_equipment.CommonPartOf(CommonPartKind.AddDrop) is not { Capacity: { } ports } unit)
            return [];
        long UnitsFor(long carriers) => (carriers + ports - 1) / ports;
        return
            from traced in connections
            from lightpath in traced.Connection.Lightpaths
            where !lightpath.Nodes.IsEmpty
            from site in new[] { lightpath.Nodes[0], lightpath.Nodes[^1] }
            group (traced.IsLive, Carriers: (long)lightpath.Carriers) by site into ends
            let installed = UnitsFor(ends.Where(end => end.IsLive).Sum(end => end.Carriers))
            select Of(ends.Key, unit, UnitsFor(ends.Sum(end => end.Carriers)) - installed);
    }

    private IEnumerable<Purchase> Shelves(IEnumerable<Purchase> parts)
    {
        if (_equipment.CommonPartOf(CommonPartKind.Shelf) is not { Capacity: { } capacity } shelf)
            return [];
        return parts
            .GroupBy(part => part.Node, part => (PartFacts.Of(problem, part).ShelfSlots ?? 0, part.Quantity))
            .Select(cards => Of(cards.Key, shelf, ShelvesFor(cards, capacity)));
    }
}
