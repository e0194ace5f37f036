using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Planning.Instances;

/// <summary>
/// The formats that one connection may change between at its regenerators. They have the same number of carriers, so each
/// joint takes that many regenerators. Any thread may use a mode set.
/// </summary>
internal abstract class ModeSet(ImmutableArray<ChannelFormat> formats)
{
    public ImmutableArray<ChannelFormat> Formats => formats;

    public int Carriers { get; } = formats[0].Carriers;

    public int LeastWidth { get; } = formats.Min(format => format.Width);

    /// <summary>Whether it has formats on a fixed frequency for the working path, and others for the backup.</summary>
    public bool DiffersByRole { get; } = formats.DistinctBy(format => format.FixedChannel is null).Count() > 1;

    /// <summary>The only option, if it is the same on every route that works.</summary>
    public virtual FeasibleFormat[]? ConstantOptions => null;

    /// <summary>An optimistic model of each format, the most tolerant first.</summary>
    public abstract IReadOnlyList<QualityModel> Envelopes { get; }

    /// <summary>A model under which whatever passes has a format on every channel.</summary>
    public abstract QualityModel SafeEnvelope { get; }

    /// <summary>
    /// The formats worth having that work on a route in an empty network, both ways if the problem is duplex. The cheapest is first.
    /// </summary>
    public abstract FeasibleFormat[] OptionsOn(ReadOnlySpan<int> fibres);

    /// <param name="isSwitched">Whether the path ends in optical switches, and so on the working path's channel.</param>
    public bool Allows(ChannelFormat format, ConnectionRole role, bool isSwitched) =>
        !DiffersByRole || isSwitched || (format.FixedChannel is not null) == (role == ConnectionRole.Working);

    /// <summary>Whether one of the formats, worth having or not, works on a route from a slot with the whole band lit.</summary>
    public virtual bool Works(ChannelFormat format, ReadOnlySpan<int> fibres, int slot) => OptionsOn(fibres).Length > 0;
}

/// <summary>The fixed grid, where a lightpath is one wavelength and all wavelengths are alike.</summary>
internal sealed class FixedModeSet(PhysicalLayer physical, ChannelFormat format) : ModeSet([format])
{
    public override FeasibleFormat[] ConstantOptions { get; } = [new FeasibleFormat(format, starts: null)];

    public override IReadOnlyList<QualityModel> Envelopes { get; } = [physical.Quality];

    public override QualityModel SafeEnvelope => physical.Quality;

    public override FeasibleFormat[] OptionsOn(ReadOnlySpan<int> fibres) =>
        physical.Passes(physical.Quality, fibres) && physical.BearsOwnWayBack(fibres) ? ConstantOptions : [];
}
