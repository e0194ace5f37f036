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
        (Problem, Medium, Tariff) = (problem, new Medium(problem, quality), new Tariff(problem));
        Rigs = new RigLibrary(problem, Medium, Tariff, caution);
    }

    public Problem Problem { get; }

    public Medium Medium { get; }

    public Tariff Tariff { get; }

    public RigLibrary Rigs { get; }
}
