using System.Runtime.CompilerServices;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>What one path through a ROADM does to a channel, beside levelling it.</summary>
/// <param name="Loss">The insertion loss, as a ratio of 1 or more.</param>
/// <param name="Noise">Over the signal, in 12.5 GHz.</param>
internal readonly record struct RoadmImpairments(double Loss, double Noise, double PmdSquared, double PdlSquared)
{
    public static RoadmImpairments None => new(1, 0, 0, 0);

    public static RoadmImpairments Least(RoadmImpairments a, RoadmImpairments b) => new(
        Math.Min(a.Loss, b.Loss), Math.Min(a.Noise, b.Noise), Math.Min(a.PmdSquared, b.PmdSquared), Math.Min(a.PdlSquared, b.PdlSquared));

    public static RoadmImpairments Most(RoadmImpairments a, RoadmImpairments b) => new(
        Math.Max(a.Loss, b.Loss), Math.Max(a.Noise, b.Noise), Math.Max(a.PmdSquared, b.PmdSquared), Math.Max(a.PdlSquared, b.PdlSquared));
}

/// <summary>One path through a ROADM: added, passing or dropped.</summary>
internal sealed class Roadm : Element
{
    private readonly PowerTarget _target;
    private readonly double? _fixedWatts;
    private readonly RoadmImpairments _own;
    private readonly (double MinThz, double MaxThz, RoadmImpairments Figures)[] _ranges;

    /// <param name="impairmentId">Null takes the type's first for this kind of path, if it has any.</param>
    public Roadm(string uid, RoadmType type, RoadmPath path, PowerTarget target, SpectrumBand band, int? impairmentId = null)
        : base(uid)
    {
        (Path, _target) = (path, target);
        _fixedWatts = target.Unit == PowerTargetUnit.Dbm ? target.Watts(0, 0) : null;

        // The add/drop figure covers both ends of a lightpath.
        double noise = path == RoadmPath.Express ? 0 : 0.5 * Decibel.ToLinear(-type.AddDropOsnrDb);
        _own = new(1, noise, type.PmdPs * type.PmdPs, type.PdlDb * type.PdlDb);
        (Least, Most, _ranges) = (_own, _own, []);
        if (type.Impairments.IsEmpty)
            return;
        int? id = impairmentId ?? type.Impairments.FirstOrDefault(range => range.Path == path)?.Id;
        _ranges = [.. type.Impairments.Where(range => range.Id == id).Select(range => (range.MinThz, range.MaxThz, FiguresOf(range)))];
        Least = Most = At(band.MinThz + 0.00625);
        for (int half = 2; half < 2 * band.Slots; half++)
        {
            RoadmImpairments here = At(band.MinThz + (half * 0.00625));
            (Least, Most) = (RoadmImpairments.Least(Least, here), RoadmImpairments.Most(Most, here));
        }
    }

    public RoadmPath Path { get; }

    /// <summary>The least of each figure across the band.</summary>
    public RoadmImpairments Least { get; }

    public RoadmImpairments Most { get; }

    /// <summary>Before the carrier's own offset.</summary>
    public double TargetWatts(Carrier carrier) => _fixedWatts ?? _target.Watts(carrier.BaudGbd, carrier.SpacingGhz);

    public override void Propagate(SpectralInformation light) => Propagate(light, 0, light.Comb.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propagate(SpectralInformation light, int first, int count)
    {
        Span<double> signal = light.Signal, ase = light.Ase, nli = light.Nli;
        Span<double> noise = light.EndNoise, pmd = light.PmdSquared, pdl = light.PdlSquared;
        for (int i = first; i < first + count; i++)
        {
            Carrier carrier = light.Comb.Carriers[i];
            RoadmImpairments path = _ranges.Length == 0 ? _own : At(carrier.Thz);
            double factor = Math.Min(1 / path.Loss, TargetWatts(carrier) * light.Comb.Offsets[i] / (signal[i] + ase[i] + nli[i]));
            signal[i] *= factor;
            ase[i] *= factor;
            nli[i] *= factor;
            noise[i] += path.Noise;
            pmd[i] += path.PmdSquared;
            pdl[i] += path.PdlSquared;
        }
    }

    private RoadmImpairments At(double thz)
    {
        foreach ((double min, double max, RoadmImpairments figures) in _ranges)
        {
            if (thz >= min - 1e-9 && thz <= max + 1e-9)
                return figures;
        }

        return _own;
    }

    private RoadmImpairments FiguresOf(PathImpairment range) => new(
        Decibel.ToLinear(range.LossDb),
        range.OsnrDb is { } osnr ? Decibel.ToLinear(-osnr) : _own.Noise,
        range.PmdPs * range.PmdPs ?? _own.PmdSquared,
        range.PdlDb * range.PdlDb ?? _own.PdlSquared);
}
