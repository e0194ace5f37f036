namespace Lumehop.Model;

/// <summary>
/// A whole weight for each fibre. A plan on W wavelengths spends at most W times their sum, and each request spends at least
/// its weighted distance, so W is at least the sum of the distances over the sum of the weights. On the flexible
/// grid W counts slots, and requests that may share spend their distance once for each slot that they need together.
/// </summary>
public sealed class WavelengthCertificate
{
    /// <param name="weights">In the order of <see cref="Network.Fibres"/>.</param>
    /// <exception cref="ModelException">A weight is negative.</exception>
    public WavelengthCertificate(IEnumerable<int> weights)
    {
        Weights = [.. weights];
        if (Weights.Any(weight => weight < 0))
            throw new ModelException("The weight of a fibre must not be negative.");
    }

    /// <summary>In the order of <see cref="Network.Fibres"/>.</summary>
    public ImmutableArray<int> Weights { get; }
}
