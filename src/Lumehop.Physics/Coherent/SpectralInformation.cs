namespace Lumehop.Physics.Coherent;

/// <summary>The state of a comb's channels at one point of a line. Powers are in watts, within each channel's symbol rate.</summary>
internal sealed class SpectralInformation
{
    private const int Figures = 7;

    private readonly double[] _figures;
    private readonly int _width;

    /// <summary>The light as it leaves its transmitters.</summary>
    public SpectralInformation(Comb comb)
    {
        (Comb, _width, _figures) = (comb, comb.Width, new double[Figures * comb.Width]);
        Restart();
    }

    public Comb Comb { get; }

    /// <summary>The share of the interference between channels that counts. Below 1 only for planners' estimates.</summary>
    public double CrossShare { get; init; } = 1;

    /// <summary>False lets amplifiers keep their gain at any load, for optimistic estimates.</summary>
    public bool Saturates { get; init; } = true;

    /// <summary>The deepest that the light has met so far.</summary>
    public Saturation Saturation { get; set; }

    public Span<double> Signal => Row(0);

    public Span<double> Ase => Row(1);

    public Span<double> Nli => Row(2);

    /// <summary>Signal and both noises, which every gain and loss treats alike.</summary>
    public Span<double> Powers => _figures.AsSpan(0, 3 * _width);

    public Span<double> CdPsPerNm => Row(3);

    public Span<double> PmdSquared => Row(4);

    public Span<double> PdlSquared => Row(5);

    /// <summary>The noise of the transmitter and of add and drop, over the signal, in 12.5 GHz. Only the receiver counts it.</summary>
    public Span<double> EndNoise => Row(6);

    public ChannelFigures this[int i] =>
        new(Comb.Carriers[i], Signal[i], Ase[i], Nli[i], EndNoise[i], CdPsPerNm[i], Math.Sqrt(PmdSquared[i]), Math.Sqrt(PdlSquared[i]));

    public void Restart()
    {
        Array.Clear(_figures);
        Saturation = default;
        Comb.TxWatts.CopyTo(Signal);
        Comb.TxNoise.CopyTo(EndNoise);
    }

    public void CopyChannel(int channel, SpectralInformation source, int sourceChannel)
    {
        for (int figure = 0; figure < Figures; figure++)
            Row(figure)[channel] = source.Row(figure)[sourceChannel];
    }

    private Span<double> Row(int figure) => _figures.AsSpan(figure * _width, _width);
}
