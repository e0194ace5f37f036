using Lumehop.Model;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>A path on a wavelength: one variable of the LP.</summary>
internal sealed record PathWavelength(LpPath Path, int Wavelength)
{
    public LitRoute ToLitRoute() => new(Path.Route, SlotRange.Wavelength(Wavelength));
}

/// <summary>One direction of a fixed lightpath.</summary>
internal sealed class FixedBeam(PathWavelength placement)
{
    public PathWavelength PathWavelength { get; } = placement;

    /// <summary>The noise that it can still take. An established beam may start below 0, since budgets err on the safe side.</summary>
    public double Slack { get; set; }
}

/// <summary>The variables that are fixed at 1, and what they leave for the others.</summary>
internal sealed class FixedLightpaths
{
    private const int NoiseReach = 2;

    private readonly Channel?[]?[] _channelsByFibre;
    private readonly int _channelCount;
    private readonly Dictionary<FixedBeam, double> _addedNoise = [];

    public FixedLightpaths(AssignmentTask task)
    {
        _channelsByFibre = new Channel?[]?[task.Problem.Network.Fibres.Length];
        _channelCount = task.Established.Select(lit => lit.Slots.Last).Append(task.Wavelengths).Max() + (2 * NoiseReach) + 1;
        foreach (LitRoute lit in task.Established)
        {
            LpPath path = new(lit.Route, task);
            for (int slot = lit.Slots.First; slot <= lit.Slots.Last; slot++)
                Add(new PathWavelength(path, slot));
        }
    }

    public bool IsLit(int fibre, int wavelength) => Find(fibre, wavelength) is { IsLit: true };

    /// <summary>The beams that would take noise if this channel were lit.</summary>
    public IEnumerable<FixedBeam> ExposedTo(int fibre, int wavelength) =>
        Find(fibre, wavelength)?.Exposed.Select(exposure => exposure.Beam) ?? [];

    /// <summary>Whether the path can be lit with no clash, within its own budgets and those of all fixed beams.</summary>
    public bool Admits(LpPath path, int wavelength)
    {
        foreach (int fibre in path.Fibres)
        {
            if (IsLit(fibre, wavelength))
                return false;
        }

        foreach (NoiseBound bound in path.Bounds)
        {
            if (NoiseOn(path, bound, wavelength) > bound.Budget)
                return false;
        }

        return SparesOthers(path, wavelength);
    }

    public void Add(PathWavelength placement)
    {
        SetLit(placement, lit: true);
        foreach (NoiseBound bound in placement.Path.Bounds)
        {
            FixedBeam beam = new(placement) { Slack = bound.Budget - NoiseOn(placement.Path, bound, placement.Wavelength) };
            foreach (NoiseTerm term in bound.Terms)
                Get(term.Fibre, placement.Wavelength + term.Offset).Exposed.Add((beam, term.Noise));
        }
    }

    public void Remove(PathWavelength placement)
    {
        foreach (NoiseTerm term in placement.Path.Bounds.SelectMany(bound => bound.Terms))
            Get(term.Fibre, placement.Wavelength + term.Offset).Exposed.RemoveAll(exposure => exposure.Beam.PathWavelength == placement);
        SetLit(placement, lit: false);
    }

    private double NoiseOn(LpPath path, NoiseBound bound, int wavelength)
    {
        double noise = 0;
        foreach (NoiseTerm term in bound.Terms)
        {
            // The two directions of a duplex lightpath leak into each other.
            if (IsLit(term.Fibre, wavelength + term.Offset) || (term.Offset == 0 && path.Fibres.Contains(term.Fibre)))
                noise += term.Noise;
        }

        return noise;
    }

    private bool SparesOthers(LpPath path, int wavelength)
    {
        _addedNoise.Clear();
        foreach (int fibre in path.Fibres)
        {
            if (Find(fibre, wavelength) is not { } channel)
                continue;
            foreach ((FixedBeam beam, double noise) in channel.Exposed)
            {
                if ((_addedNoise[beam] = _addedNoise.GetValueOrDefault(beam) + noise) > beam.Slack)
                    return false;
            }
        }

        return true;
    }

    private void SetLit(PathWavelength placement, bool lit)
    {
        foreach (int fibre in placement.Path.Fibres)
        {
            Channel channel = Get(fibre, placement.Wavelength);
            channel.IsLit = lit;
            foreach ((FixedBeam beam, double noise) in channel.Exposed)
                beam.Slack += lit ? -noise : noise;
        }
    }

    private Channel? Find(int fibre, int wavelength) => _channelsByFibre[fibre]?[wavelength + NoiseReach];

    private Channel Get(int fibre, int wavelength)
    {
        Channel?[] channels = _channelsByFibre[fibre] ??= new Channel?[_channelCount];
        return channels[wavelength + NoiseReach] ??= new Channel();
    }

    private sealed class Channel
    {
        public bool IsLit { get; set; }

        public List<(FixedBeam Beam, double Noise)> Exposed { get; } = [];
    }
}
