using Lumehop.Planning.Grooming;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Instances;

/// <summary>A problem's network, equipment and prices, in the forms that searches use.</summary>
internal sealed class Infrastructure
{
    public Infrastructure(Problem problem, QualityModel quality, Caution caution)
    {
        Live = new LiveCircuits(problem);
        (Problem, PhysicalLayer, Prices) = (problem, new PhysicalLayer(problem, quality, Live.KeptClear(quality, caution)), new PriceTable(problem));
        Riders = SpareCapacityFill.Find(problem, Live);
        ModeSets = new ModeSets(problem, PhysicalLayer, Prices, caution);
    }

    public Problem Problem { get; }

    public PhysicalLayer PhysicalLayer { get; }

    public PriceTable Prices { get; }

    public ModeSets ModeSets { get; }

    public LiveCircuits Live { get; }

    /// <inheritdoc cref="SpareCapacityFill.Find"/>
    public Dictionary<string, string> Riders { get; }

    /// <summary>The requests that need a new connection.</summary>
    public IEnumerable<int> Wanted => Enumerable.Range(0, Problem.Requests.Length).Where(index => !Live.Ids.Contains(Problem.Requests[index].Id) && !Riders.ContainsKey(Problem.Requests[index].Id));
}
