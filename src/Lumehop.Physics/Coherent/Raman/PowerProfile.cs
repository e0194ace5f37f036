namespace Lumehop.Physics.Coherent;

/// <summary>The waves that enter a span: its channels, and then its pumps.</summary>
/// <param name="Coupling">Null without Raman transfer.</param>
internal sealed record Waves(int Channels, Lane[] Watts, Lane[] AlphaPerM, RamanCoupling? Coupling, FibreInterior Interior, double LengthKm)
{
    public Lane[] Blank() => new Lane[Watts.Length];

    /// <summary>Sets each wave's Raman gain, in 1/m for powers in W, or in nepers for their integrals along the fibre.</summary>
    public void Gains(Lane[] powers, Lane[] gains)
    {
        if (Coupling is not null)
            Lanes.Combine(Coupling.From, powers, gains);
    }
}

/// <summary>What a span does to each wave, where ρ(z) is its power over that launched.</summary>
internal sealed class PowerProfile(Waves waves)
{
    /// <summary>ln ρ at the far end.</summary>
    public Lane[] LogGain { get; } = waves.Blank();

    /// <summary>∫ρ dz.</summary>
    public Lane[] EffectiveM { get; } = waves.Blank();

    /// <summary>∫ρ² dz.</summary>
    public Lane[] SquaredM { get; } = waves.Blank();

    /// <summary>By pump: ∫ its power over each wave's ρ, in W·m.</summary>
    public Lane[][] PumpOverlaps { get; } = [.. waves.Interior.Pumps.Select(_ => waves.Blank())];
}
