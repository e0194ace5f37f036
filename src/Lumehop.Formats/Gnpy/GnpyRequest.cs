using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>The requests of a service file or sheet, before their names are looked up.</summary>
internal sealed record GnpyServices(string File, List<GnpyRequest> Requests, List<GnpyGroup> Groups);

internal sealed record GnpyRequest(Place Place, string Id, string Source, string Destination)
{
    public string? Transceiver { get; init; }

    public string? Mode { get; init; }

    public double? SpacingGhz { get; init; }

    public double? Gbps { get; init; }

    public double? TxPowerDbm { get; init; }

    /// <summary>The transmit power, unless the request or the library states one.</summary>
    public double? OutputPowerDbm { get; init; }

    public int? N { get; init; }

    public int? M { get; init; }

    public bool IsBidirectional { get; init; }

    public bool LimitsLoad { get; init; }

    public ImmutableArray<GnpyHop> Hops { get; init; } = [];
}

/// <param name="Name">The uid of an element, or a city.</param>
internal sealed record GnpyHop(string Name, bool IsLoose, bool IsExcluded = false);

internal sealed record GnpyGroup(Place Place, ImmutableArray<string> Ids, Disjointness Kind, bool IsRelaxable = false);
