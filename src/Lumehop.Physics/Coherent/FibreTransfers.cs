using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// Solves a fibre's elements once for each load. Under the total-power convention, what they do depends on each channel's total power
/// and not on how much of it is noise: signal and noise are scaled alike, and the same new noise is added. A ROADM gives every route
/// the same total powers, so all routes through a section share one solution, and so do sections that are built alike.
/// </summary>
internal sealed class FibreTransfers
{
    // About 10 kB each.
    private const int MostKept = 25_000;

    private readonly ConcurrentDictionary<Load, Transfer> _known = new();
    private int _added;

    /// <param name="build">The same number for fibres whose elements differ only in their names.</param>
    public void Propagate(int build, ImmutableArray<Element> elements, SpectralInformation light)
    {
        Load load = new(build, light);
        if (!_known.TryGetValue(load, out Transfer? transfer))
        {
            if (Interlocked.Increment(ref _added) % MostKept == 0)
                _known.Clear();
            transfer = _known.GetOrAdd(load, new Transfer(elements, light, load.Watts));
        }

        transfer.Apply(elements, light);
    }

    /// <summary>In single precision, so that powers which differ by rounding alone are the same load.</summary>
    private sealed class Load : IEquatable<Load>
    {
        private const int Figures = 4;

        private readonly (int Build, double CrossShare, bool Saturates) _kind;
        private readonly float[] _figures;

        public Load(int build, SpectralInformation light)
        {
            int count = light.Comb.Count;
            (_kind, _figures) = ((build, light.CrossShare, light.Saturates), new float[Figures * count]);
            Span<double> signal = light.Signal, ase = light.Ase, nli = light.Nli;
            for (int i = 0; i < count; i++)
            {
                Carrier carrier = light.Comb.Carriers[i];
                _figures[i] = (float)(signal[i] + ase[i] + nli[i]);
                _figures[count + i] = (float)carrier.Ghz;
                _figures[(2 * count) + i] = (float)carrier.BaudGbd;
                _figures[(3 * count) + i] = (float)carrier.SpacingGhz;
            }
        }

        public ReadOnlySpan<float> Watts => _figures.AsSpan(0, _figures.Length / Figures);

        private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(_figures.AsSpan());

        public bool Equals(Load? other) => other is not null && _kind.Equals(other._kind) && Bytes.SequenceEqual(other.Bytes);

        public override bool Equals(object? obj) => Equals(obj as Load);

        public override int GetHashCode()
        {
            HashCode hash = default;
            hash.Add(_kind);
            hash.AddBytes(Bytes);
            return hash.ToHashCode();
        }
    }

    /// <summary>What becomes of light that enters with no noise.</summary>
    private sealed class Transfer
    {
        private readonly double[] _gain, _ase, _nli, _cd, _pmdSquared, _pdlSquared;
        private readonly (int Amplifier, double LostDb) _saturation;

        public Transfer(ImmutableArray<Element> elements, SpectralInformation like, ReadOnlySpan<float> watts)
        {
            SpectralInformation clean = new(like.Comb) { CrossShare = like.CrossShare, Saturates = like.Saturates };
            int count = watts.Length;
            for (int i = 0; i < count; i++)
                clean.Signal[i] = watts[i];
            foreach (Element element in elements)
                element.Propagate(clean);
            _gain = new double[count];
            for (int i = 0; i < count; i++)
                _gain[i] = watts[i] > 0 ? clean.Signal[i] / watts[i] : 0;
            (_ase, _nli, _cd) = ([.. clean.Ase[..count]], [.. clean.Nli[..count]], [.. clean.CdPsPerNm[..count]]);
            (_pmdSquared, _pdlSquared) = ([.. clean.PmdSquared[..count]], [.. clean.PdlSquared[..count]]);
            _saturation = (AmplifiersOf(elements).TakeWhile(part => part != clean.Saturation.Amplifier).Count(), clean.Saturation.LostDb);
        }

        public void Apply(ImmutableArray<Element> elements, SpectralInformation light)
        {
            Span<double> signal = light.Signal, ase = light.Ase, nli = light.Nli;
            Span<double> cd = light.CdPsPerNm, pmd = light.PmdSquared, pdl = light.PdlSquared;
            for (int i = 0; i < _gain.Length; i++)
            {
                signal[i] *= _gain[i];
                ase[i] = (ase[i] * _gain[i]) + _ase[i];
                nli[i] = (nli[i] * _gain[i]) + _nli[i];
                cd[i] += _cd[i];
                pmd[i] += _pmdSquared[i];
                pdl[i] += _pdlSquared[i];
            }

            if (_saturation.LostDb > light.Saturation.LostDb)
                light.Saturation = new Saturation(AmplifiersOf(elements).ElementAt(_saturation.Amplifier), _saturation.LostDb);
        }

        private static IEnumerable<Amplifier> AmplifiersOf(ImmutableArray<Element> elements) =>
            elements.SelectMany(element => element.Amplifiers);
    }
}
