namespace Lumehop.Model;

/// <summary>An optical switch.</summary>
public sealed record OokNode
{
    /// <summary>The loss that the booster on each outgoing link makes up.</summary>
    public double LossDb { get; init => field = Require.Between(value, 0, 100); } = 15;

    /// <summary>What leaks from each other lightpath that arrives on the same wavelength.</summary>
    public double CrosstalkDb { get; init => field = Require.Between(value, -200, 0); } = -32;

    /// <summary>The penalty for each hop that ends here.</summary>
    public double FilterPenaltyDb { get; init => field = Require.Between(value, 0, 20); } = 0.15;
}
