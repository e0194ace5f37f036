using Lumehop.Physics;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Modes;

/// <summary>
/// The formats that one connection may change between at its regenerators. They have the same number of carriers, so each
/// joint takes that many regenerators. Any thread may use a rig.
/// </summary>
internal abstract class Rig(ImmutableArray<Format> formats)
{
    public ImmutableArray<Format> Formats => formats;

    public int Carriers { get; } = formats[0].Carriers;

    public int LeastWidth { get; } = formats.Min(format => format.Width);

    public long DearestEnd { get; } = formats.Max(format => format.EndPrice);

    /// <summary>The only option, if it is the same on every route that works.</summary>
    public virtual Option[]? ConstantOptions => null;

    /// <summary>An optimistic model of each format, the most tolerant first.</summary>
    public abstract IReadOnlyList<QualityModel> Envelopes { get; }

    /// <summary>A model under which whatever passes has a format on every channel.</summary>
    public abstract QualityModel SafeEnvelope { get; }

    /// <summary>The formats worth having that work on a route in an empty network, both ways if the problem is duplex. The cheapest is first.</summary>
    public abstract Option[] OptionsOn(ReadOnlySpan<int> fibres);

    protected static bool Passes(Medium medium, QualityModel quality, ReadOnlySpan<int> fibres)
    {
        RouteTerms back = default;
        for (int hop = 0; medium.Duplex && hop < fibres.Length; hop++)
            back += quality.TermsOf(medium.Reverse[fibres[hop]]);
        return quality.IsFeasible(quality.TermsOf(fibres)) && (!medium.Duplex || quality.IsFeasible(back));
    }
}

/// <summary>The fixed grid, where a lightpath is one wavelength and all wavelengths are alike.</summary>
internal sealed class FixedRig(Medium medium, Format format) : Rig([format])
{
    public override Option[] ConstantOptions { get; } = [new Option(format, Starts: null)];

    public override IReadOnlyList<QualityModel> Envelopes { get; } = [medium.Quality];

    public override QualityModel SafeEnvelope => medium.Quality;

    public override Option[] OptionsOn(ReadOnlySpan<int> fibres) => Passes(medium, medium.Quality, fibres) && medium.BearsOwnWayBack(fibres) ? ConstantOptions : [];
}
