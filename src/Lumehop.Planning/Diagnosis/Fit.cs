using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Diagnosis;

/// <summary>How a trial served some jobs together.</summary>
/// <param name="Remedy">The spectrum and the regenerators that it took.</param>
/// <param name="Jobs">How many were placed.</param>
/// <param name="Requests">How many those serve.</param>
internal sealed record Fit(Remedy Remedy, Problem Problem, ImmutableArray<RoutedLightpath>[] Paths, int Jobs, int Requests)
{
    public double LongestKm => Paths.Max(path => path.Sum(lit => lit.Route.LengthKm));
}
