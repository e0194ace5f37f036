using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Gnpy;

/// <summary>Turns GNPy's requests into demands.</summary>
/// <param name="library">Null where transceivers play no part.</param>
internal sealed class GnpyDemands(
    AssembledNetwork target, GnpyNetwork? elements, GnpyLibrary? library, TrafficRules rules, Diagnostics diagnostics)
{
    private readonly GroupedWarnings _warnings = new();
    private readonly GnpyRoutes _routes = new(target, elements);

    public (List<Demand> Demands, List<DisjointGroup> Groups) Read(GnpyServices services)
    {
        OrderedDictionary<string, Demand> demands = [];
        foreach (GnpyRequest request in services.Requests)
        {
            diagnostics.Attempt(services.File, request.Place.Line, () =>
            {
                if (!demands.TryAdd(request.Id, ToDemand(request)))
                    throw request.Place.Error($"An earlier request has the id '{request.Id}' too.", "Give each request an id of its own.");
            });
        }

        diagnostics.ThrowIfErrors();
        foreach (GnpyGroup group in services.Groups)
        {
            foreach (string id in group.Ids.Where(id => !demands.ContainsKey(id)))
            {
                string cause = $"Request '{id}' is to be kept disjoint, but there is no such request.";
                diagnostics.Error(services.File, group.Place.Line, cause, "Correct the id.");
            }

            if (group.IsRelaxable)
                _warnings.Add(group.Place, "Disjointness is never relaxed, even where it is 'relaxable'", string.Join(" | ", group.Ids));
        }

        diagnostics.ThrowIfErrors();
        _warnings.WriteTo(diagnostics);
        return ([.. demands.Values], [.. services.Groups.Select(group => new DisjointGroup([.. group.Ids.Distinct()], group.Kind))]);
    }

    private static TransceiverMode? ModeOf(GnpyRequest request, GnpyLibrary library)
    {
        ImmutableArray<TransceiverPart> parts =
            request.Transceiver is { } name ? [library.Transceiver(name, request.Place)] : library.Equipment.Transceivers;
        if (request.Mode is null)
            return null;
        TransceiverMode[] modes = [.. parts.SelectMany(part => part.Modes)];
        TransceiverMode mode = Array.Find(modes, mode => mode.Name == request.Mode) ?? throw request.Place.Error(
            $"{(request.Transceiver is null ? "The equipment" : $"Transceiver '{request.Transceiver}'")} has no mode '{request.Mode}'.",
            $"Use one of {Listing.Of(modes.Select(mode => mode.Name).Distinct())}, or leave the mode empty.");
        if (request.Transceiver is null)
            return null;
        if (request.SpacingGhz < mode.SpacingGhz - 1e-6)
        {
            string cause = Invariant(
                $"Request '{request.Id}' has a spacing of {request.SpacingGhz} GHz, and mode '{mode.Name}' needs {mode.SpacingGhz}.");
            throw request.Place.Error(cause, "Widen it, or choose another mode.");
        }

        return mode;
    }

    private static double SlotsNeeded(Demand demand, TransceiverMode mode)
    {
        double carriers = Math.Ceiling(((demand.Gbps ?? mode.Gbps) / mode.Gbps) - 1e-9);
        double slotsPerCarrier = Math.Ceiling(((demand.SpacingGhz ?? mode.SpacingGhz) / SpectrumBand.SlotGhz) - 1e-9);
        return carriers * slotsPerCarrier;
    }

    private static FlexChannel? ChannelOf(GnpyRequest request, Demand demand, TransceiverMode? mode)
    {
        const int FarthestN = 100_000;
        if (request.N is < -FarthestN or > FarthestN || request.M is < 1 or > Limits.Wavelengths)
        {
            string cause = $"The slot of request '{request.Id}' is out of range.";
            throw request.Place.Error(cause, "N counts 6.25 GHz from 193.1 THz, and M is a width in 12.5 GHz.");
        }

        InputException NotModelled(string feature, string cure) => request.Place.NotModelled($"Request '{request.Id}'", feature, cure);

        double? needed = mode is null ? null : SlotsNeeded(demand, mode);
        return (request.N, request.M) switch
        {
            (null, null) => null,
            ({ } n, { } m) => new FlexChannel(n, m),
            ({ } n, null) when needed is { } m => new FlexChannel(n, (int)Math.Min(m, Limits.Wavelengths)),
            (null, { } m) when needed == m => null,
            (null, _) => throw NotModelled("a reserved width (M) with a free centre (N)", "Give both N and M, or neither."),
            _ => throw NotModelled("a fixed centre (N) with a free width (M) and a free mode", "Give M, or name the mode."),
        };
    }

    private Demand ToDemand(GnpyRequest request)
    {
        double? gbps = request.Gbps is null or 0 ? null : request.Gbps * (rules.Scale ?? 1);
        if (gbps is <= 0 or > DemandList.MostGbps)
        {
            string cause = $"The bandwidth of request '{request.Id}' is out of range.";
            string cure = Invariant($"Give up to {DemandList.MostGbps} Gb/s: in bit/s in JSON, and in Gb/s in a workbook.");
            throw request.Place.Error(cause, cure);
        }

        if (request.IsBidirectional && !rules.Duplex)
            throw request.Place.Error($"Request '{request.Id}' is bidirectional, and connections are one-way.", "Add --duplex.");
        string source = _routes.End(request.Source, request.Place);
        string destination = _routes.End(request.Destination, request.Place);
        if (source == destination && request.Source != request.Destination)
            throw GnpyNetwork.BackToBack(request.Place, source);
        Demand demand = new(request.Id, source, destination) { Gbps = gbps };
        demand = demand with { Route = _routes.RulesOf(request, demand, _warnings) };
        if (library is null)
            return rules.VolumesAreGbps == false ? demand with { Gbps = null } : demand;
        if (gbps < 0.001)
            _warnings.Add(request.Place, "These requests are for less than 1 Mb/s", request.Id, "In JSON, 'path_bandwidth' is in bit/s.");
        if (request.LimitsLoad)
        {
            const string Cause = "A request's number of channels has no effect, because the load that it is judged under is set by --load";
            _warnings.Add(request.Place, Cause, request.Id);
        }

        demand = demand with
        {
            Transceiver = request.Transceiver,
            Mode = request.Mode,
            SpacingGhz = request.SpacingGhz,
            TxPowerDbm = request.TxPowerDbm ?? (library.Equipment.DesignLoad.TxPowerDbm is null ? request.OutputPowerDbm : null),
            MaySplit = true,
            ReferencePowerDbm = request.OutputPowerDbm,
        };
        return demand with { FixedChannel = ChannelOf(request, demand, ModeOf(request, library)) };
    }
}
