using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Instances;

/// <summary>
/// Works out the noise tables of the signals that the demands may send, sections in parallel. Later steps would do so when they
/// first asked for a mode's reach, for the whole network at once, and no deadline could stop them.
/// </summary>
internal static class PhysicsTables
{
    /// <summary>After a cancellation some tables are missing, and nothing should ask for the reach of a mode.</summary>
    public static void Prepare(Infrastructure infrastructure, Caution caution, CancellationToken cancellation)
    {
        Problem problem = infrastructure.Problem;
        if (infrastructure.PhysicalLayer.Quality is not CoherentModel model || problem.Band is not { } band)
            return;
        IEnumerable<Signal> signals = problem.Requests
            .Until(cancellation)
            .Where(request => !problem.IsLive(request.Id))
            .Select(request => request.Demand)
            .Distinct<Demand>(ReferenceEqualityComparer.Instance)
            .DistinctBy(demand => SignalNeed.Alone(problem, demand))
            .SelectMany(demand => Signals.Alone(problem, demand))
            .Where(signal => signal.Slots <= band.Slots);
        foreach (Signal signal in signals.Distinct())
            model.Screen(signal, caution).PrepareTables(cancellation);
    }
}
