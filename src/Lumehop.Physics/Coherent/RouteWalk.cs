namespace Lumehop.Physics.Coherent;

/// <summary>
/// Takes light along a route. If its comb has <see cref="Comb.OtherBands"/>, each section's other bands are lit beside it from
/// that section's start to its end.
/// </summary>
internal sealed class RouteWalk(DesignedNetwork design, SpectralInformation own)
{
    private int[]? _places;

    /// <summary>All the light in the current section.</summary>
    public SpectralInformation Light { get => field ?? own; private set; }

    /// <summary>Where a channel of the route's own comb is in <see cref="Light"/>.</summary>
    public int PlaceOf(int channel) => _places?[channel] ?? channel;

    /// <summary>Takes the light through the ROADM between two fibres, where −1 is the transceiver.</summary>
    public void Enter(int previous, int fibre)
    {
        Roadm? roadm = design.RoadmBetween(previous, fibre);
        if (previous < 0 || roadm is not null)
            Surround(fibre);
        roadm?.Propagate(Light);
    }

    /// <summary>Lights the other bands of a fibre, as they leave their transmitters.</summary>
    public void Surround(int fibre)
    {
        Collect();
        OtherBands.Filled? filled = own.Comb.OtherBands?.Around(own.Comb, design.LitRanges(fibre));
        (Light, _places) = (own, filled?.Places);
        if (filled is null)
            return;
        Light = new(filled.Comb) { CrossShare = own.CrossShare, Saturates = own.Saturates, Saturation = own.Saturation };
        for (int channel = 0; channel < filled.Places.Length; channel++)
            Light.CopyChannel(filled.Places[channel], own, channel);
    }

    /// <summary>Brings the route's own light up to date, and returns it.</summary>
    public SpectralInformation Collect()
    {
        for (int channel = 0; channel < _places?.Length; channel++)
            own.CopyChannel(channel, Light, _places[channel]);
        own.Saturation = Light.Saturation;
        return own;
    }
}
