namespace Lumehop.Model;

/// <summary>Which power of a channel drives nonlinear interference.</summary>
public enum NliPower
{
    /// <summary>Signal and noise together, and the interference is taken out of the channel, as in GNPy 2.14.</summary>
    Total,

    /// <summary>The signal alone, and the interference is extra power, as in GNPy up to 2.13.</summary>
    Signal,
}

/// <summary>Whether power flows from higher to lower frequencies in each fibre.</summary>
public enum RamanTransfer
{
    Off,
    On,

    /// <summary>GNPy's default expansion to second order, in fibres with no pumps or lumped losses and under analytic NLI.</summary>
    SecondOrder,
}

/// <summary>Where the GN model takes a span's effective lengths from.</summary>
public enum NliForm
{
    /// <summary>From the fibre's attenuation alone.</summary>
    Analytic,

    /// <summary>From each channel's power along the fibre, with Raman transfer and lumped losses.</summary>
    Profile,
}
