using Lumehop.Checking;
using Lumehop.Report;
using Lumehop.Report.Changes;

namespace Lumehop.Tests.Report;

/// <summary>Does what a work order says to the earlier plan, one action at a time, and asks the checker after each.</summary>
internal sealed class Replay
{
    private readonly Plan _before, _after;
    private readonly List<Lit> _lit;
    private readonly List<Rider> _riders;

    private Replay(Plan before, Plan after)
    {
        (_before, _after) = (before, after);
        _lit = [.. before.Connections.Select(connection => new Lit(connection))];
        _riders = [.. RidersOf(before, _lit)];
    }

    /// <summary>Fails unless every state is valid, each step names the services that it cuts off, and the end is the later plan.</summary>
    public static WorkOrder Verify(Plan before, Plan after)
    {
        WorkOrder order = WorkOrder.Between(before, after, TestContext.Current.CancellationToken);
        Replay replay = new(before, after);
        Rider[] final = [.. RidersOf(after, [.. after.Connections.Select(connection => new Lit(connection))])];
        HashSet<string> stays = [.. final.Select(rider => rider.Id).Intersect(replay._riders.Select(rider => rider.Id))];
        foreach (WorkStep step in order.Steps)
        {
            List<string> cutOff = [];
            foreach (WorkAction action in step.Actions)
            {
                string[] up = [.. replay._riders.Select(rider => rider.Id).Where(stays.Contains)];
                replay.Apply(action);
                cutOff.AddRange(up.Except(replay._riders.Select(rider => rider.Id)));
            }

            Assert.Equal(cutOff.Order(StringComparer.Ordinal), step.Interrupted.Order(StringComparer.Ordinal));
        }

        Assert.Equal(Sorted(after.Connections.Select(replay.Shape)), Sorted(replay._lit.Select(lit => replay.Shape(lit.Connection))));
        Assert.Equal(Sorted(final.Select(replay.Shape)), Sorted(replay._riders.Select(replay.Shape)));
        VerifyCards(order, before, after);
        return order;
    }

    /// <summary>The sites' lists turn one plan's cards into the other's, and take no more than is in stock or bought.</summary>
    private static void VerifyCards(WorkOrder order, Plan before, Plan after)
    {
        StockItem[] Sum(Func<SiteTask, bool> counts) => [.. StockItem.Sum(order.SiteTasks
            .Where(counts)
            .Select(task => new StockItem(task.Card.Site, task.Card.Part, (int)task.Quantity)))];
        StockItem[] installed = Sum(task => task.Action == SiteAction.Install), removed = Sum(task => task.Action == SiteAction.Remove);
        Assert.Equal(Hardware.HeldBy(after), StockItem.Less([.. Hardware.HeldBy(before), .. installed], removed).AsEnumerable());
        Assert.DoesNotContain(order.SiteTasks, task => task.Step is null);
        StockItem[] fromStock = Sum(task => task.Source == SiteWork.FromStock);
        Assert.All(StockItem.Less(fromStock, order.Purchases.Stock), item => Assert.Contains(item.Node, order.Purchases.Spares.Keys));
    }

    private static string[] Sorted(IEnumerable<string> shapes) => [.. shapes.Order(StringComparer.Ordinal)];

    private static IEnumerable<Rider> RidersOf(Plan plan, List<Lit> lit)
    {
        Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        Lit Named(string id) => lit.Single(carrier => carrier.Connection.Id == id);
        return plan.IsGroomed
            ? plan.Services.Select(service => new Rider(service.Id, asked[service.Id], [.. service.Over.Select(Named)]))
            : lit.SelectMany(carrier => carrier.Connection.RequestIds, (carrier, id) => new Rider(id, asked[id], [carrier]));
    }

    private string Shape(Connection connection)
    {
        static string Text(Connection path) => string.Join(" | ", path.Lightpaths.Select(lightpath =>
            $"{lightpath.Nodes[0]} {string.Join(' ', lightpath.Links)} {lightpath.Channel?.ToString() ?? lightpath.Slots.ToString()} "
            + $"{lightpath.Carriers} {lightpath.Mode}"));
        return _after.Problem.Settings.Duplex ? Sorted([Text(connection), Text(connection.Reversed())])[0] : Text(connection);
    }

    private string Shape(Rider rider) => $"{rider.Id}: {string.Join(" + ", rider.Over.Select(lit => Shape(lit.Connection)))}";

    /// <summary>Of the two paths that a pair of switches joins, the one in this role.</summary>
    private Rider RiderOf(Ridden path)
    {
        Connection Taken(Circuit circuit) => circuit.Connections.OrderBy(connection => connection.Role != path.Role).First();
        return new Rider(path.Id, path.Demand, [.. path.Over.Select(circuit => Find(Taken(circuit)))]);
    }

    private Lit Find(Connection connection) => Assert.Single(_lit, lit => Shape(lit.Connection) == Shape(connection));

    private void Apply(WorkAction action)
    {
        foreach (Connection connection in action.Circuit?.Connections ?? [])
        {
            if (action.Kind == WorkActionKind.Light)
            {
                _lit.Add(new Lit(connection));
                continue;
            }

            Lit old = Find(connection);
            Assert.DoesNotContain(_riders, rider => rider.Over.Contains(old));
            _lit.Remove(old);
        }

        foreach (PathChange path in action.Paths)
        {
            if (action.Kind != WorkActionKind.Connect)
                _riders.RemoveAt(_riders.FindIndex(rider => rider.Id == path.Old!.Id && rider.Over.SequenceEqual(RiderOf(path.Old).Over)));
            if (action.Kind != WorkActionKind.Disconnect)
                _riders.Add(RiderOf(path.New!));
        }

        if (action.Kind is not (WorkActionKind.Disconnect or WorkActionKind.TakeDown))
            Assert.Empty(PlanChecker.Check(State()).Violations);
    }

    /// <summary>The network now, as a plan under the later plan's rules, in which each path that is up is a request of its own.</summary>
    private Plan State()
    {
        bool isGroomed = _before.IsGroomed || _after.IsGroomed;
        List<Demand> demands = [];
        string Ask(string from, string to, Demand? terms)
        {
            demands.Add(new Demand($"r{demands.Count}", from, to) { Gbps = terms?.Gbps, ClientType = terms?.ClientType, MaySplit = true });
            return demands[^1].Id;
        }

        Connection Restated(Lit lit, int index)
        {
            (string from, string to) = (lit.Connection.From, lit.Connection.To);
            Lightpath[] unscored = [.. lit.Connection.Lightpaths.Select(path => path with { QDb = null, GsnrDb = null, MarginDb = null })];
            if (isGroomed)
                return new Connection($"c{index}", from, to, [.. unscored]);
            Demand idle = new("idle", from, to) { Gbps = unscored.Min(lightpath => lightpath.Gbps) };
            IEnumerable<Demand> riding = _riders.Where(rider => rider.Over[0] == lit).Select(rider => rider.Demand).DefaultIfEmpty(idle);
            ImmutableArray<string> ids = [.. riding.Select(demand => Ask(from, to, demand))];
            return new Connection(ids[0], from, to, [.. unscored]) { Demands = ids };
        }

        Service Served(Rider rider)
        {
            (string from, string to) = (rider.Demand.From, rider.Demand.To);
            return new Service(Ask(from, to, rider.Demand), from, to, Gbps: null, [.. rider.Over.Select(lit => $"c{_lit.IndexOf(lit)}")]);
        }

        ImmutableArray<Connection> connections = [.. _lit.Select(Restated)];
        ImmutableArray<Service> services = isGroomed ? [.. _riders.Select(Served)] : [];
        ProblemSettings settings = _after.Problem.Settings with
        {
            Groom = isGroomed,
            MayMove = 0,
            Protection = Protection.None,
            ProtectionStyle = ProtectionStyle.Transceivers,
            Wavelengths = Math.Max(_before.Problem.OfferedSlots ?? 1, _after.Problem.OfferedSlots ?? 1),
        };
        Problem problem = new(_after.Problem.Network, demands, settings, _after.Problem.Equipment);
        return new Plan(problem, connections, []) { Services = services };
    }

    private sealed class Lit(Connection connection)
    {
        public Connection Connection => connection;
    }

    private sealed record Rider(string Id, Demand Demand, Lit[] Over);
}
