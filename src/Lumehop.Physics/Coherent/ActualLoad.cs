namespace Lumehop.Physics.Coherent;

/// <summary>
/// Propagates lightpaths among each other. A channel's power on a fibre depends on its neighbours on earlier fibres, and theirs
/// may depend on it. So all fibres are recomputed together until the powers converge (Jacobi iteration), whatever their order.
/// </summary>
internal sealed class ActualLoad
{
    private const int MostExtraRounds = 50;
    private const double RelativeTolerance = 1e-10;

    // Power profiles are solved in single precision.
    private const double ProfileTolerance = 1e-4;

    private readonly DesignedNetwork _design;
    private readonly IReadOnlyList<Transmission> _paths;
    private readonly double _tolerance;
    private readonly Comb?[] _combs;
    private readonly FibreChannel[][] _channels;

    // By path, hop and carrier: the place in that fibre's comb.
    private readonly int[][][] _places;
    private SpectralInformation?[] _arriving;

    public ActualLoad(DesignedNetwork design, IReadOnlyList<Transmission> paths)
    {
        (_design, _paths) = (design, paths);
        int fibres = design.Network.Fibres.Length;
        bool isExact = FibreEffects.Of(design.Equipment).Form == Model.NliForm.Analytic
            && Enumerable.Range(0, fibres).All(fibre => design.ElementsOf(fibre).All(element => element.IsFlat));
        _tolerance = isExact ? RelativeTolerance : ProfileTolerance;
        _places = [.. paths.Select(path => path.Fibres.Select(_ => new int[path.Carriers.Length]).ToArray())];
        ILookup<int, FibreChannel> byFibre = paths.SelectMany(ChannelsOf).ToLookup(channel => channel.Fibre);
        _channels = [.. Enumerable.Range(0, fibres).Select(fibre => byFibre[fibre].OrderBy(channel => channel.Carrier.Ghz).ToArray())];
        _combs = [.. _channels.Select(channels => channels.Length == 0 ? null : new Comb(channels.Select(channel => channel.Carrier)))];
        foreach (FibreChannel[] channels in _channels)
        {
            for (int place = 0; place < channels.Length; place++)
                _places[channels[place].Path][channels[place].Hop][channels[place].Number] = place;
        }

        _arriving = new SpectralInformation?[fibres];
        Converge(paths.Select(path => path.Fibres.Length).DefaultIfEmpty().Max());
    }

    /// <summary>Where a path's carriers are in the comb of one of its hops.</summary>
    public int[] Places(int path, int hop) => _places[path][hop];

    /// <summary>The light about to enter a fibre, before the ROADM.</summary>
    public SpectralInformation Gather(int fibre) => Gather(fibre, new SpectralInformation(_combs[fibre]!));

    /// <summary>Takes each channel through its own path of the ROADM at a fibre's start.</summary>
    public void Level(int fibre, SpectralInformation light)
    {
        FibreChannel[] channels = _channels[fibre];
        for (int place = 0; place < channels.Length; place++)
        {
            FibreChannel channel = channels[place];
            int previous = channel.Hop == 0 ? -1 : _paths[channel.Path].Fibres[channel.Hop - 1];
            _design.RoadmBetween(previous, fibre)?.Propagate(light, place, 1);
        }
    }

    /// <summary>A path's carriers at its receiver.</summary>
    public ChannelFigures[] Received(int path) => Received(path, ^1);

    /// <summary>A path's carriers, were they dropped at the end of one of its hops.</summary>
    public ChannelFigures[] Received(int path, Index hop)
    {
        (int last, int[] places) = (_paths[path].Fibres[hop], _places[path][hop]);
        SpectralInformation light = new(new Comb(_paths[path].Carriers));
        for (int number = 0; number < places.Length; number++)
            light.CopyChannel(number, _arriving[last]!, places[number]);
        _design.RoadmBetween(last, -1)?.Propagate(light);
        return [.. Enumerable.Range(0, places.Length).Select(number => light[number])];
    }

    /// <summary>The deepest along a path.</summary>
    public Saturation SaturationOf(int path) =>
        _paths[path].Fibres.Select(fibre => _arriving[fibre]!.Saturation).MaxBy(saturation => saturation.LostDb);

    private static IEnumerable<FibreChannel> ChannelsOf(Transmission path, int index) =>
        path.Fibres.SelectMany((fibre, hop) => path.Carriers.Select((carrier, at) => new FibreChannel(fibre, index, hop, at, carrier)));

    private bool HasMoved(SpectralInformation now, SpectralInformation? before)
    {
        for (int i = 0; before is not null && i < now.Powers.Length; i++)
        {
            if (Math.Abs(now.Powers[i] - before.Powers[i]) > _tolerance * now.Powers[i])
                return true;
        }

        return before is null;
    }

    private void Converge(int mostHops)
    {
        SpectralInformation?[] spare = new SpectralInformation?[_arriving.Length];
        bool moved = true;
        for (int round = 0; round < mostHops || (moved && round < mostHops + MostExtraRounds); round++)
        {
            moved = false;
            for (int fibre = 0; fibre < _combs.Length; fibre++)
            {
                if (_combs[fibre] is not { } comb)
                    continue;
                SpectralInformation light = Gather(fibre, spare[fibre] ??= new SpectralInformation(comb));
                Level(fibre, light);
                _design.Propagate(fibre, light);
                moved = moved || HasMoved(light, _arriving[fibre]);
            }

            (_arriving, spare) = (spare, _arriving);
        }
    }

    private SpectralInformation Gather(int fibre, SpectralInformation light)
    {
        light.Restart();
        for (int place = 0; place < _channels[fibre].Length; place++)
        {
            (_, int path, int hop, int number, _) = _channels[fibre][place];
            if (hop > 0 && _arriving[_paths[path].Fibres[hop - 1]] is { } source)
                light.CopyChannel(place, source, _places[path][hop - 1][number]);
        }

        return light;
    }

    /// <summary>Carriers that travel one route together.</summary>
    internal sealed record Transmission(ImmutableArray<int> Fibres, Carrier[] Carriers);

    private sealed record FibreChannel(int Fibre, int Path, int Hop, int Number, Carrier Carrier);
}
