using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>The network on its way from one plan to the next: what is lit, who rides it, and what is free.</summary>
internal sealed class Transition
{
    private readonly PlanPair _pair;
    private readonly TransitQuality _quality;
    private readonly SpectrumClashes _clashes;
    private readonly HashSet<Circuit> _lit, _going;
    private readonly Dictionary<Resource, long> _free = [];
    private readonly ILookup<Resource, Circuit> _goingWith;

    // The moves that each circuit or hub has still to lose, and the paths that it has for good.
    private readonly ILookup<object, Move> _leaving;
    private readonly ILookup<object, (PathChange Path, Move? Move)> _staying;

    public Transition(PlanPair pair, Move[] moves, ChangeCost cost, TransitQuality quality)
    {
        (_pair, _quality, _clashes) = (pair, quality, new SpectrumClashes(pair.Going));
        (_lit, _going) = ([.. pair.Kept, .. pair.Going], [.. pair.Going]);
        _goingWith = pair.Going.SelectMany(old => old.Needs, (old, need) => (need.Key, old)).ToLookup(use => use.Key, use => use.old);
        _leaving = moves
            .SelectMany(move => PlacesOf(move.Paths[0].Old), (move, place) => (place, move))
            .ToLookup(use => use.place, use => use.move);
        _staying = pair.Paths.Where(path => path.IsUnchanged).Select(path => (Path: path, Move: (Move?)null))
            .Concat(moves.SelectMany(move => move.Paths, (move, path) => (Path: path, Move: (Move?)move)))
            .SelectMany(rider => PlacesOf(rider.Path.New), (rider, place) => (place, rider))
            .ToLookup(use => use.place, use => use.rider);
        CountFree(cost);
    }

    /// <summary>The circuits and hubs that a path takes.</summary>
    public static IEnumerable<object> PlacesOf(Ridden? path) => path is null ? [] : [.. path.Over, .. path.Hubs];

    public bool IsLit(Circuit circuit) => _lit.Contains(circuit);

    /// <summary>Whether the later plan lacks a lit circuit, and nothing rides it now.</summary>
    public bool IsSpent(Circuit circuit) => _going.Contains(circuit) && IsLit(circuit) && HolderOf(circuit) is null;

    public void Light(Circuit circuit)
    {
        _lit.Add(circuit);
        Free(circuit, sign: -1);
    }

    public void TakeDown(Circuit circuit)
    {
        _lit.Remove(circuit);
        Free(circuit, sign: 1);
    }

    /// <summary>What stops the move while its old paths stay up, if they are up. Null if nothing does.</summary>
    public Obstacle? ObstacleTo(Move move)
    {
        Circuit[] dark = [.. move.To.Where(circuit => !IsLit(circuit))];
        return Clash(dark) ?? Shortage(move, dark) ?? LackOfRoom(move) ?? FullHub(move) ?? Interference(dark);
    }

    /// <summary>What would stop the move even with its own old paths taken down.</summary>
    public Obstacle? ObstacleBeside(Move move)
    {
        bool wasDown = move.IsDown;
        move.IsDown = true;
        Circuit[] spent = [.. move.From.Where(IsSpent)];
        Array.ForEach(spent, TakeDown);
        Obstacle? obstacle = ObstacleTo(move);
        Array.ForEach(spent, Light);
        move.IsDown = wasDown;
        return obstacle;
    }

    private static bool IsOnOldPaths(Move move) => !move.IsDown && !move.IsDone;

    /// <summary>What the change buys or finds in stock is at hand from the start, so a move may borrow a new service's card.</summary>
    private void CountFree(ChangeCost cost)
    {
        IEnumerable<(Resource, long)> atHand =
        [
            .. cost.Stock.Select(item => (new Resource(item.Node, item.Part), (long)item.Quantity)),
            .. cost.Lines.Select(line => (new Resource(line.Node, line.Part), line.Quantity)),
            .. cost.Spares.Select(spare => (new Resource(spare.Key, StockItem.Regenerator), (long)spare.Value)),
        ];
        foreach ((Resource resource, long count) in atHand)
            _free[resource] = _free.GetValueOrDefault(resource) + count;
        Dictionary<string, int> inUse = SpareRegenerators.UsedBy(_pair.Before.Connections);
        ILookup<Resource, int> coming = _pair.Coming.SelectMany(next => next.Needs).ToLookup(need => need.Key, need => need.Value);
        foreach (IGrouping<Resource, int> needs in coming)
        {
            Resource resource = needs.Key;
            long pool = _pair.After.Problem.Settings.RegeneratorPools?.GetValueOrDefault(resource.Site) ?? int.MaxValue;
            long free = resource.Part is null ? pool - inUse.GetValueOrDefault(resource.Site) : _free.GetValueOrDefault(resource);
            int freed = _goingWith[resource].Sum(old => old.Needs.First(need => need.Key == resource).Value);

            // The later plan is valid, so whatever it holds in the end is there.
            _free[resource] = Math.Max(free, needs.Sum() - freed);
        }
    }

    private void Free(Circuit circuit, int sign)
    {
        foreach ((Resource resource, int count) in circuit.Needs)
            _free[resource] = _free.GetValueOrDefault(resource) + (sign * count);
    }

    private Move? HolderOf(Circuit circuit) => _leaving[circuit].FirstOrDefault(IsOnOldPaths);

    private Obstacle? Clash(Circuit[] dark) => dark.SelectMany(_clashes.Of).FirstOrDefault(IsLit) is { } old
        ? new Obstacle(old, HolderOf(old)!, $"the spectrum of {old.Name}")
        : null;

    private Obstacle? Shortage(Move move, Circuit[] dark)
    {
        Resource[] lacking = [.. dark.SelectMany(circuit => circuit.Needs)
            .AggregateBy(need => need.Key, 0, (sum, need) => sum + need.Value)
            .Where(need => need.Value > _free[need.Key])
            .Select(need => need.Key)];
        if (lacking is not [var first, ..])
            return null;
        Circuit holder = move.From.Where(_goingWith[first].Contains).Concat(_goingWith[first]).First(IsLit);
        string sites = string.Join(", ", lacking.Where(other => other.Part == first.Part).Select(resource => resource.Site));
        string need = first.Part is null ? $"room in the pool at {sites}" : $"a free {first.Part} at {sites}";
        return new Obstacle(first, HolderOf(holder)!, need);
    }

    private Obstacle? LackOfRoom(Move move)
    {
        foreach (Circuit circuit in move.To)
        {
            Move[] others = OthersOn(circuit, move);
            if (others.Length > 0 && !circuit.Holds([.. LoadOn(circuit, move, others)]))
                return new Obstacle(circuit, others.MinBy(other => other.To.Contains(circuit))!, $"room on {circuit.Name}");
        }

        return null;
    }

    private Obstacle? FullHub(Move move)
    {
        Network network = _pair.After.Problem.Network;
        foreach (string hub in move.Paths[0].New?.Hubs ?? [])
        {
            if (network.Nodes[network.NodeIndex(hub)].HubGbps is not { } most || OthersOn(hub, move) is not [var holder, ..] others)
                continue;
            if (!Signals.Holds(most, LoadOn(hub, move, others).Sum(demand => demand.Gbps ?? 0)))
                return new Obstacle(hub, holder, $"room in the hub at {hub}");
        }

        return null;
    }

    private Move[] OthersOn(object place, Move move) => [.. _leaving[place].Where(other => other != move && IsOnOldPaths(other))];

    /// <summary>The services on a circuit or hub once the move is made. Both paths behind a pair of switches take one port.</summary>
    private IEnumerable<Demand> LoadOn(object place, Move move, Move[] others)
    {
        IEnumerable<Ridden> staying = _staying[place]
            .Where(rider => rider.Move is null || rider.Move == move || rider.Move.IsDone)
            .Select(rider => rider.Path.New!);
        IEnumerable<Ridden> paths = staying.Concat(others.SelectMany(other => other.Paths, (_, path) => path.Old!));
        return (place is Circuit { Traced.Length: > 1 } ? paths.DistinctBy(path => path.Id) : paths).Select(path => path.Demand);
    }

    private Obstacle? Interference(Circuit[] dark)
    {
        if (dark.Length == 0 || !_quality.DependsOnNeighbours || !_pair.Going.Any(IsLit))
            return null;
        IEnumerable<Circuit> lit = _pair.Kept.Concat(_pair.Going).Concat(_pair.Coming).Where(IsLit);
        if (_quality.FirstHarmed([.. lit, .. dark]) is not { } harmed)
            return null;
        HashSet<string> near = [.. harmed.Lightpaths.SelectMany(lightpath => lightpath.Nodes)];
        Circuit nearest = _pair.Going.Where(IsLit).MaxBy(old => old.Lightpaths.SelectMany(path => path.Nodes).Count(near.Contains))!;
        return new Obstacle(nearest, HolderOf(nearest)!, $"less light beside {harmed.Name}, which would be too weak");
    }
}
