using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Fills in what another program may leave out of a plan: lists, the ends of a connection, and ids.</summary>
internal sealed class PlanNormaliser
{
    private readonly Dictionary<(string From, string To), Queue<string>> _unusedIds = [];
    private readonly bool _duplex;

    private PlanNormaliser(Problem problem, HashSet<string> statedIds)
    {
        _duplex = problem.Settings.Duplex;
        foreach (Request request in problem.Requests.Where(request => !statedIds.Contains(request.Id)))
        {
            (string, string) ends = (request.Demand.From, request.Demand.To);
            if (!_unusedIds.TryGetValue(ends, out Queue<string>? ids))
                _unusedIds[ends] = ids = new Queue<string>();
            ids.Enqueue(request.Id);
        }
    }

    public static Plan Normalise(Plan plan)
    {
        ImmutableArray<Connection> connections = [.. OrEmpty(plan.Connections).Select(WithEnds)];
        ImmutableArray<BlockedConnection> blocked = OrEmpty(plan.Blocked);
        IEnumerable<string> servedIds = plan.IsGroomed
            ? plan.Services.Select(service => service.Id)
            : connections.SelectMany(connection => connection.RequestIds);
        PlanNormaliser normaliser = new(plan.Problem, [.. servedIds, .. blocked.Select(entry => entry.Id)]);
        return plan with
        {
            Connections = plan.IsGroomed ? connections : WithBackupsNamed([.. connections.Select(normaliser.WithId)]),
            Blocked = [.. blocked.Select(normaliser.WithId)],
        };
    }

    private static bool IsBlank(string? text) => string.IsNullOrEmpty(text);

    private static bool IsBackup(Connection connection) => connection.Role == ConnectionRole.Protection;

    private static ImmutableArray<T> OrEmpty<T>(ImmutableArray<T> items) => items.IsDefault ? [] : items;

    private static Connection WithEnds(Connection connection)
    {
        ImmutableArray<Lightpath> lightpaths = [.. OrEmpty(connection.Lightpaths).Select(WithLists)];
        return connection with
        {
            Id = IsBlank(connection.Id) ? connection.Demands.FirstOrDefault() ?? "" : connection.Id,
            From = IsBlank(connection.From) ? lightpaths.FirstOrDefault()?.Nodes.FirstOrDefault() ?? "" : connection.From,
            To = IsBlank(connection.To) ? lightpaths.LastOrDefault()?.Nodes.LastOrDefault() ?? "" : connection.To,
            Lightpaths = lightpaths,
        };
    }

    private static Lightpath WithLists(Lightpath lightpath) =>
        lightpath.Nodes.IsDefault || lightpath.Links.IsDefault
            ? lightpath with { Nodes = OrEmpty(lightpath.Nodes), Links = OrEmpty(lightpath.Links) }
            : lightpath;

    /// <summary>
    /// A backup with no id protects the working connection listed before it. One with no demands carries those of its connection.
    /// </summary>
    private static ImmutableArray<Connection> WithBackupsNamed(ImmutableArray<Connection> connections)
    {
        if (!connections.Any(IsBackup))
            return connections;
        ILookup<string, Connection> working = connections.Where(connection => !IsBackup(connection)).ToLookup(connection => connection.Id);
        string lastId = "(no id)";
        return [.. connections.Select(connection =>
        {
            if (!IsBackup(connection))
            {
                lastId = connection.Id;
                return connection;
            }

            string id = IsBlank(connection.Id) ? lastId : connection.Id;
            ImmutableArray<string> demands = connection.Demands.IsEmpty ? working[id].FirstOrDefault()?.Demands ?? [] : connection.Demands;
            return connection with { Id = id, Demands = demands };
        })];
    }

    private Connection WithId(Connection connection) =>
        IsBlank(connection.Id) && !IsBackup(connection) ? connection with { Id = TakeId(connection.From, connection.To) } : connection;

    private BlockedConnection WithId(BlockedConnection entry) =>
        IsBlank(entry.Id) ? entry with { Id = TakeId(entry.From, entry.To) } : entry;

    /// <summary>The id of an unused request with these ends; failing that, a label that lets a message point at the connection.</summary>
    private string TakeId(string from, string to) => Take(from, to) ?? (_duplex ? Take(to, from) : null) ?? $"(no id, {from} to {to})";

    private string? Take(string from, string to) =>
        _unusedIds.TryGetValue((from, to), out Queue<string>? ids) && ids.TryDequeue(out string? id) ? id : null;
}
