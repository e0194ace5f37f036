using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>A route as the LPs see it: the fibres that it takes, and a noise bound for each direction that it is lit in.</summary>
internal sealed class LpPath
{
    public LpPath(Route route, AssignmentTask task)
    {
        Route = route;
        Route[] directions = task.Problem.Settings.Duplex && route.Reversed() is { } back ? [route, back] : [route];
        Fibres = [.. directions.SelectMany(direction => direction.Fibres)];
        Bounds = task.Quality.Coupling is { } coupling
            ? [.. directions.Select(direction => NoiseBound.Of(direction, task.Problem.Network, task.Quality, coupling))]
            : [];
        Fragility = Bounds.Select(bound => bound.Fragility).DefaultIfEmpty().Max();
    }

    public Route Route { get; }

    public int[] Fibres { get; }

    public NoiseBound[] Bounds { get; }

    /// <summary>From 0 for a path that bears any neighbours, to 1 for one that bears none.</summary>
    public double Fragility { get; }
}

/// <summary>The noise that a beam takes when a fibre is lit <paramref name="Offset"/> wavelengths from its own.</summary>
internal readonly record struct NoiseTerm(int Fibre, int Offset, double Noise);

/// <summary>A beam is good enough while its lit terms add up to no more than its budget.</summary>
internal sealed record NoiseBound(NoiseTerm[] Terms, double Budget)
{
    public double Fragility => Terms.Sum(term => term.Noise) is var most && most > Budget ? 1 - (Math.Max(0, Budget) / most) : 0;

    public static NoiseBound Of(Route route, Network network, QualityModel quality, Coupling coupling)
    {
        List<NoiseTerm> terms = [];
        foreach (int fibre in route.Fibres)
        {
            (double one, double two) = (coupling.OneAway[fibre], coupling.TwoAway[fibre]);
            terms.AddRange([new(fibre, -2, two), new(fibre, -1, one), new(fibre, 1, one), new(fibre, 2, two)]);
        }

        // A fibre carries a wavelength once, so the other arrivals at a node are the other lit fibres that end there.
        foreach ((int position, int node) in route.Nodes.Index())
        {
            int ownArrival = position > 0 ? route.Fibres[position - 1] : -1;
            IEnumerable<int> otherArrivals = network.FibresTo(node).Where(fibre => fibre != ownArrival);
            terms.AddRange(otherArrivals.Select(fibre => new NoiseTerm(fibre, 0, coupling.AtNode[node])));
        }

        return new([.. terms.Where(term => term.Noise > 0)], quality.NoiseBudget(quality.TermsOf(route.Fibres.AsSpan())));
    }
}
