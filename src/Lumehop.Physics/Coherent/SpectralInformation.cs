using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lumehop.Model;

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
        (Comb, _width, _figures) = (comb, comb.Width, new double[(Figures + 2) * comb.Width]);
        Restart();
    }

    public Comb Comb { get; }

    /// <summary>The share of the interference between channels that counts. Below 1 only for planners' estimates.</summary>
    public double CrossShare { get; init; } = 1;

    /// <summary>False lets amplifiers keep their gain at any load, for optimistic estimates.</summary>
    public bool Saturates { get; init; } = true;

    /// <summary>False lets a channel through an amplifier whose band it lies outside, for optimistic estimates.</summary>
    public bool KeepsToBands { get; init; } = true;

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

    /// <summary>Room for an element to work out one figure of each channel.</summary>
    public Span<double> Scratch => Row(Figures);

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

    /// <summary>Each channel's signal, or its signal and noise together. It holds until the light changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Watts(NliPower power)
    {
        if (power == NliPower.Signal)
            return Signal;
        Span<Vector256<double>> signal = ChannelVectors.Of(Signal), ase = ChannelVectors.Of(Ase), nli = ChannelVectors.Of(Nli);
        Span<Vector256<double>> totals = ChannelVectors.Of(Row(Figures + 1));
        for (int lane = 0; lane < totals.Length; lane++)
            totals[lane] = signal[lane] + ase[lane] + nli[lane];
        return Row(Figures + 1);
    }

    /// <summary>Adds interference of a share of each channel's power. Under total power, a share of 1 leaves no signal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddInterference(Span<double> shares, NliPower power)
    {
        Span<Vector256<double>> signal = ChannelVectors.Of(Signal), ase = ChannelVectors.Of(Ase), nli = ChannelVectors.Of(Nli);
        Span<Vector256<double>> lanes = ChannelVectors.Of(shares);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (power == NliPower.Signal)
            {
                nli[lane] += signal[lane] * lanes[lane];
                continue;
            }

            Vector256<double> taken = Vector256.Min(lanes[lane], Vector256<double>.One), left = Vector256<double>.One - taken;
            nli[lane] += (signal[lane] + ase[lane]) * taken;
            signal[lane] *= left;
            ase[lane] *= left;
        }
    }

    /// <summary>Multiplies each channel's signal and noise by a factor of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(Span<double> factors, Range channels)
    {
        Span<double> signal = Signal[channels], ase = Ase[channels], nli = Nli[channels], by = factors[channels];
        for (int i = 0; i < signal.Length; i++)
            (signal[i], ase[i], nli[i]) = (signal[i] * by[i], ase[i] * by[i], nli[i] * by[i]);
    }

    public void Block(Range channels)
    {
        Signal[channels].Clear();
        Ase[channels].Clear();
        Nli[channels].Clear();
    }

    private Span<double> Row(int figure) => _figures.AsSpan(figure * _width, _width);
}
