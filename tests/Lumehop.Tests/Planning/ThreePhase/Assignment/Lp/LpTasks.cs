using Lumehop.Physics;
using Lumehop.Planning.Assignment;

namespace Lumehop.Tests.Planning.ThreePhase.Assignment.Lp;

/// <summary>Writes phase 2 tasks, and verifies answers without the assigner's code.</summary>
internal static class LpTasks
{
    public static AssignmentTask Create(
        Network network, ProblemSettings settings, int wavelengths, IEnumerable<Route[]> connections, Equipment? equipment = null)
    {
        static ImmutableArray<Leg> LegsOf(Route[] routes) => [.. routes.Select(route => new Leg([route]))];
        Problem problem = new(network, [], settings, equipment);
        return new(problem, QualityModel.For(problem), wavelengths, [.. connections.Select(LegsOf)]);
    }

    /// <summary>Connections of one or two legs, each with up to three candidates that work alone.</summary>
    public static AssignmentTask Random(int seed, ProblemSettings settings, int wavelengths, int connections)
    {
        Network network = Build.RandomNetwork(seed, nodes: 7, extraLinks: 5, longestKm: 1800);
        AssignmentTask empty = Create(network, settings, wavelengths, []);
        SeededRandom random = new(seed);
        Leg LegFrom(int from)
        {
            Route[][] choices = [.. RoutesFrom(network, from, [])
                .Where(route => empty.Quality.IsTransparent(empty.Quality.TermsOf(route.Fibres.AsSpan())))
                .GroupBy(route => route.To, (_, routes) => routes.OrderBy(route => route.LengthKm).Take(3).ToArray())];
            return new Leg([.. choices[random.Next(choices.Length)]]);
        }

        return new(empty.Problem, empty.Quality, wavelengths, [.. Enumerable.Range(0, connections)
            .Select(_ => LegFrom(random.Next(network.Nodes.Length)))
            .Select(first => random.Next(3) > 0 ? ImmutableArray.Create(first) : [first, LegFrom(first.Candidates[0].To)])]);
    }

    /// <summary>Equipment whose minimum Q the route just passes with the given neighbours.</summary>
    public static Equipment JustBearing(Network network, params Beam[] routeThenNeighbours)
    {
        double qDb = QualityModel.For(new Problem(network, [])).Judge(routeThenNeighbours)[0].QDb!.Value;
        return new Equipment { Ook = new OokEquipment { Signal = new OokSignal { MinimumQDb = qDb - 0.005 } } };
    }

    public static IReadOnlyList<ImmutableArray<LitRoute>?> AssertValid(AssignmentTask task, IReadOnlyList<ImmutableArray<LitRoute>?> served)
    {
        Assert.Equal(task.Connections.Length, served.Count);
        List<LitRoute> all = [.. task.Established];
        foreach ((ImmutableArray<Leg> legs, ImmutableArray<LitRoute>? entry) in task.Connections.Zip(served))
        {
            if (entry is not { } lightpaths)
                continue;
            Assert.Equal(legs.Length, lightpaths.Length);
            Assert.All(legs.Zip(lightpaths), pair => Assert.Contains(pair.Second.Route, pair.First.Candidates));
            Assert.All(lightpaths, lit => Assert.InRange(lit.Slots.First, 1, task.Wavelengths));
            all.AddRange(lightpaths);
        }

        List<Beam> beams = [.. all.Select(lit => new Beam(lit.Route, lit.Slots))];
        if (task.Problem.Settings.Duplex)
            beams.AddRange(all.Select(lit => new Beam(lit.Route.Reversed()!, lit.Slots)));
        Assert.Distinct(beams.SelectMany(beam => beam.Route.Fibres.Select(fibre => (fibre, beam.Slots.First))));
        Assert.All(task.Quality.Judge(beams), quality => Assert.Null(quality.Shortfall));
        return served;
    }

    private static IEnumerable<Route> RoutesFrom(Network network, int node, int[] fibres) =>
        from fibre in network.FibresFrom(node)
        let next = network.Fibres[fibre].To
        where fibres.Length < 3 && fibres.All(earlier => network.Fibres[earlier].From != next)
        from route in RoutesFrom(network, next, [.. fibres, fibre]).Prepend(new Route(network, [.. fibres, fibre]))
        select route;
}
