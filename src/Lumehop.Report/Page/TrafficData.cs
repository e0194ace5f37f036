using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report.Maps;

namespace Lumehop.Report.Page;

/// <summary>The services and the carriers of <see cref="PageData"/>. Groomed or not, a path is a list of rides on carriers.</summary>
internal sealed class TrafficData
{
    private readonly Plan _plan;
    private readonly Network _network;
    private readonly MapSections _sections;
    private readonly QualityProfile? _profile;
    private readonly DetailColumns _details;
    private readonly Dictionary<string, int> _indexById;
    private readonly HashSet<string> _moved;
    private readonly ILookup<string, Risk> _lostWithBackup;
    private readonly Dictionary<(string, ConnectionRole), (ImmutableArray<Ride> Rides, ImmutableArray<Risk> Shared)> _paths = [];

    public TrafficData(Plan plan, MapSections sections, ImmutableArray<Failure> failures)
    {
        (_plan, _network, _sections) = (plan, plan.Problem.Network, sections);
        (_profile, _details) = (QualityProfile.Of(plan), DetailColumns.OfRequests(plan.Problem));
        _indexById = plan.Problem.Requests.Index().ToDictionary(request => request.Item.Id, request => request.Index);
        _moved = [.. Moves.Of(plan).Select(move => move.Id)];
        _lostWithBackup = failures
            .SelectMany(failure => failure.LostWithBackup, (failure, id) => (id, failure.Risk))
            .ToLookup(loss => loss.id, loss => loss.Risk);
        foreach (ServicePath path in new Grooming(plan).Paths)
            _paths[(path.Service.Id, path.Service.Role)] = (path.Rides, path.Service.SharedRisks);
        foreach ((int index, Connection carrier) in plan.Connections.Index().Where(_ => !plan.IsGroomed))
        {
            foreach (string id in carrier.RequestIds)
            {
                bool isReversed = plan.Problem.Requests[IndexOf(id)].Demand.From != carrier.From;
                _paths[(id, carrier.Role)] = ([new Ride(carrier, index, isReversed)], carrier.SharedRisks);
            }
        }
    }

    public string? Figure => _profile?.Figure;

    public string[] DetailHeadings => _details.Headings;

    public int IndexOf(string requestId) => _indexById[requestId];

    public IEnumerable<object> Services()
    {
        Dictionary<string, BlockedConnection> blocked = _plan.Blocked.ToDictionary(request => request.Id);
        return _plan.Problem.Requests.Select(request => Describe(request, blocked.GetValueOrDefault(request.Id)));
    }

    public IEnumerable<object> Carriers()
    {
        Grooming grooming = new(_plan);

        // The profile numbers the lightpaths in the order of the plan's connections.
        int first = 0;
        foreach (Connection carrier in _plan.Connections)
        {
            yield return new
            {
                id = carrier.Id,
                isBackup = carrier.Role == ConnectionRole.Protection,
                status = _moved.Contains(carrier.Id) ? "moved" : _plan.Problem.IsLiveConnection(carrier.Id) ? "live" : "new",
                services = grooming.RequestsOn(carrier).Select(IndexOf),
                regenerators = carrier.Joints.Select(joint => new { node = _network.NodeIndex(joint.Node), count = joint.Regenerators }),
                lightpaths = carrier.Lightpaths.Select((lightpath, at) => Describe(lightpath, first + at)).ToArray(),
            };
            first += carrier.Lightpaths.Length;
        }
    }

    private static double? Round(double? value) => value is { } number && double.IsFinite(number) ? Math.Round(number, 3) : null;

    private object Describe(Request request, BlockedConnection? blocked)
    {
        ImmutableArray<Ride> RidesOf(ConnectionRole role) => _paths.TryGetValue((request.Id, role), out var path) ? path.Rides : [];
        static object Brief(Ride ride) => new { carrier = ride.Index, isReversed = ride.IsReversed };

        ImmutableArray<Ride> working = RidesOf(ConnectionRole.Working), backup = RidesOf(ConnectionRole.Protection);
        bool isMoved = _moved.Contains(request.Id) || working.Concat(backup).Any(ride => _moved.Contains(ride.Carrier.Id));
        return new
        {
            id = request.Id,
            from = _network.NodeIndex(request.Demand.From),
            to = _network.NodeIndex(request.Demand.To),
            gbps = request.Demand.Gbps,
            client = request.Demand.Port?.Type,
            maxLatencyMs = request.Demand.MaxLatencyMs,
            status = blocked is not null ? "blocked" : !_plan.Problem.IsLive(request.Id) ? "new" : isMoved ? "moved" : "live",
            blocked = blocked is null ? null : new { cause = KebabCase.Of(blocked.Cause), cure = blocked.Cure },
            details = _details.Cells(request.Id),
            working = working.Select(Brief),
            backup = backup.Select(Brief),
            protection = ProtectionOf(request.Id),
            sharedRisks = _lostWithBackup[request.Id].Select(risk => risk.ToString()),
        };
    }

    // The checker lists a shared node only under node protection, but its failure takes both paths in any case.
    private string ProtectionOf(string id) => !_paths.TryGetValue((id, ConnectionRole.Protection), out var backup) ? "none"
        : !backup.Shared.IsEmpty ? "shared risk"
        : _lostWithBackup.Contains(id) ? "shared site"
        : "protected";

    private object Describe(Lightpath lightpath, int index)
    {
        double?[] hopKm = [.. lightpath.Links.Select(link => _network.Links[_network.FindLink(link)!.Value].LengthKm)];
        double? km = hopKm.Contains(null) ? null : hopKm.Sum();
        (int Section, bool IsForward)[] along = [.. _sections.Along(lightpath)];
        double? quality = lightpath.GsnrDb ?? lightpath.QDb ?? (_profile?.Values[index] is [.., double last] ? last : null);
        return new
        {
            nodes = lightpath.Nodes.Select(_network.NodeIndex),
            hopKm = hopKm.Select(length => Round(length) ?? 0),
            km = Round(km),
            latencyMs = km is { } known ? Math.Round(Latency.MsOf(known), 6) : (double?)null,
            sections = along.Select(crossing => crossing.Section),
            against = along.Where(crossing => !crossing.IsForward).Select(crossing => crossing.Section),
            first = lightpath.Slots.First,
            width = lightpath.Slots.Width,
            signal = SignalOf(lightpath),
            quality = Round(quality),
            margin = Round(lightpath.MarginDb ?? (quality - _profile?.Limits[index])),
            limit = Round(_profile?.Limits[index]),
            values = _profile?.Values[index] ?? [],
            back = _profile?.Back[index] ?? [],
        };
    }

    private static object? SignalOf(Lightpath lightpath) => lightpath.Channel is not { } channel ? null : new
    {
        transceiver = lightpath.Transceiver,
        mode = lightpath.Mode,
        count = lightpath.Carriers,
        gbps = lightpath.Gbps,
        thz = channel.CentreGhz / 1000,
        n = channel.N,
        m = channel.M,
    };
}
