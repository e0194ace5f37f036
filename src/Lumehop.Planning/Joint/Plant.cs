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
        Scarcity = new double[Medium.FibreCount];
    }

    public Problem Problem { get; }

    public Medium Medium { get; }

    public Tariff Tariff { get; }

    public RigLibrary Rigs { get; }

    /// <summary>How much each fibre limits the number of wavelengths, from 0 to 1.</summary>
    public double[] Scarcity { get; init; }
}
