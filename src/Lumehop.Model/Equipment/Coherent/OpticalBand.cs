namespace Lumehop.Model;

/// <summary>A named part of the spectrum, such as C or L, with amplifiers of its own. A lightpath stays in one.</summary>
public sealed record OpticalBand
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    public required double MinThz { get; init => field = Require.Between(value, 150, 250); }

    public required double MaxThz { get; init => field = Require.Between(value, 150, 250); }

    internal bool Holds(double thz) => thz >= MinThz && thz <= MaxThz;

    internal bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
