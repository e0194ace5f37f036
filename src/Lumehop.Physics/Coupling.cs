namespace Lumehop.Physics;

/// <summary>The noise that lightpaths add to each other, in the unit of <see cref="QualityModel.NoiseBudget"/>.</summary>
/// <param name="OneAway">By fibre: what a channel takes from a lit neighbour on that fibre.</param>
/// <param name="TwoAway">By fibre: the same, from two channels away.</param>
/// <param name="AtNode">By node: what a lightpath that touches the node takes from each other that arrives on its wavelength.</param>
internal sealed record Coupling(double[] OneAway, double[] TwoAway, double[] AtNode);
