namespace Lumehop.Physics.Coherent;

/// <summary>
/// Propagates lightpaths among each other. A channel's power on a fibre depends on its neighbours on earlier fibres, and theirs
/// may depend on it. So all fibres are worked out together, round after round until nothing moves, and no order favours anyone.
/// </summary>
internal sealed class ActualLoad
{
    private const int MostExtraRounds = 50;
    private const double Settled = 1e-10;

    private readonly DesignedNetwork _design;
    private readonly IReadOnlyList<Lit> _paths;
    private readonly Comb?[] _combs;
    private readonly Tooth[][] _teeth;

    // By path, hop and carrier: the place in that fibre's comb.
    private readonly int[][][] _places;
    private Light?[] _arriving;

    public ActualLoad(DesignedNetwork design, IReadOnlyList<Lit> paths)
    {
        (_design, _paths) = (design, paths);
        int fibres = design.Network.Fibres.Length;
        _places = [.. paths.Select(path => path.Fibres.Select(_ => new int[path.Carriers.Length]).ToArray())];
        ILookup<int, Tooth> byFibre = paths
            .SelectMany((path, index) => path.Fibres.SelectMany((fibre, hop) => path.Carriers.Select((carrier, number) => new Tooth(fibre, index, hop, number, carrier))))
            .ToLookup(tooth => tooth.Fibre);
        _teeth = [.. Enumerable.Range(0, fibres).Select(fibre => byFibre[fibre].OrderBy(tooth => tooth.Carrier.Ghz).ToArray())];
        _combs = [.. _teeth.Select(teeth => teeth.Length == 0 ? null : new Comb(teeth.Select(tooth => tooth.Carrier)))];
        foreach (Tooth[] teeth in _teeth)
        {
            for (int place = 0; place < teeth.Length; place++)
                _places[teeth[place].Path][teeth[place].Hop][teeth[place].Number] = place;
        }

        _arriving = new Light?[fibres];
        Settle(paths.Select(path => path.Fibres.Length).DefaultIfEmpty().Max());
    }

    /// <summary>Where a path's carriers are in the comb of one of its hops.</summary>
    public int[] Places(int path, int hop) => _places[path][hop];

    /// <summary>The light about to enter a fibre, before the ROADM.</summary>
    public Light Gather(int fibre) => Gather(fibre, new Light(_combs[fibre]!));

    /// <summary>Takes each channel through its own path of the ROADM at a fibre's start.</summary>
    public void Level(int fibre, Light light)
    {
        Tooth[] teeth = _teeth[fibre];
        for (int place = 0; place < teeth.Length; place++)
            _design.RoadmBetween(teeth[place].Hop == 0 ? -1 : _paths[teeth[place].Path].Fibres[teeth[place].Hop - 1], fibre)?.Propagate(light, place, 1);
    }

    /// <summary>A path's carriers at its receiver.</summary>
    public ChannelFigures[] Received(int path) => Received(path, ^1);

    /// <summary>A path's carriers, were they dropped at the end of one of its hops.</summary>
    public ChannelFigures[] Received(int path, Index hop)
    {
        (int last, int[] places) = (_paths[path].Fibres[hop], _places[path][hop]);
        Light light = new(new Comb(_paths[path].Carriers));
        for (int number = 0; number < places.Length; number++)
            light.CopyChannel(number, _arriving[last]!, places[number]);
        _design.RoadmBetween(last, -1)?.Propagate(light);
        return [.. Enumerable.Range(0, places.Length).Select(number => light[number])];
    }

    private static bool HasMoved(Light now, Light? before)
    {
        for (int i = 0; before is not null && i < now.Powers.Length; i++)
        {
            if (Math.Abs(now.Powers[i] - before.Powers[i]) > Settled * now.Powers[i])
                return true;
        }

        return before is null;
    }

    private void Settle(int mostHops)
    {
        Light?[] spare = new Light?[_arriving.Length];
        bool moved = true;
        for (int round = 0; round < mostHops || (moved && round < mostHops + MostExtraRounds); round++)
        {
            moved = false;
            for (int fibre = 0; fibre < _combs.Length; fibre++)
            {
                if (_combs[fibre] is not { } comb)
                    continue;
                Light light = Gather(fibre, spare[fibre] ??= new Light(comb));
                Level(fibre, light);
                _design.Propagate(fibre, light);
                moved = moved || HasMoved(light, _arriving[fibre]);
            }

            (_arriving, spare) = (spare, _arriving);
        }
    }

    private Light Gather(int fibre, Light light)
    {
        light.Restart();
        for (int place = 0; place < _teeth[fibre].Length; place++)
        {
            (_, int path, int hop, int number, _) = _teeth[fibre][place];
            if (hop > 0 && _arriving[_paths[path].Fibres[hop - 1]] is { } source)
                light.CopyChannel(place, source, _places[path][hop - 1][number]);
        }

        return light;
    }

    /// <summary>Carriers that travel one route together.</summary>
    internal sealed record Lit(ImmutableArray<int> Fibres, Carrier[] Carriers);

    private sealed record Tooth(int Fibre, int Path, int Hop, int Number, Carrier Carrier);
}
