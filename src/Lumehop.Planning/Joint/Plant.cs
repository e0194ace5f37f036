using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Joint;

/// <summary>A problem's network, equipment and prices, in the forms that searches use.</summary>
internal sealed class Plant
{
    public Plant(Problem problem, QualityModel quality, Caution caution)
    {
        Live = new LiveCircuits(problem);
        (Problem, Medium, Tariff) = (problem, new Medium(problem, quality, Live.KeptClear(quality, caution)), new Tariff(problem));
        Riders = Joint.Riders.Find(problem, Live);
        Rigs = new RigLibrary(problem, Medium, Tariff, caution);
    }

    public Problem Problem { get; }

    public Medium Medium { get; }

    public Tariff Tariff { get; }

    public RigLibrary Rigs { get; }

    public LiveCircuits Live { get; }

    /// <inheritdoc cref="Joint.Riders.Find"/>
    public Dictionary<string, string> Riders { get; }

    /// <summary>The requests that need a new connection.</summary>
    public IEnumerable<int> Wanted => Enumerable.Range(0, Problem.Requests.Length).Where(index => !Live.Ids.Contains(Problem.Requests[index].Id) && !Riders.ContainsKey(Problem.Requests[index].Id));
}
