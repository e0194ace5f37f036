namespace Lumehop.Model;

/// <summary>A coherent transceiver that can be bought.</summary>
public sealed record TransceiverPart
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    /// <summary>The price of one, in any mode that states none of its own.</summary>
    public double Price { get; init => field = Require.Between(value, 0, 1e15); } = 1;

    /// <summary>The lowest centre frequency that it tunes to. Null leaves the limit to the band.</summary>
    public double? MinThz { get; init => field = value is { } thz ? Require.Between(thz, 150, 250) : null; }

    /// <summary>The highest centre frequency that it tunes to. Null leaves the limit to the band.</summary>
    public double? MaxThz { get; init => field = value is { } thz ? Require.Between(thz, 150, 250) : null; }

    public required ImmutableArray<TransceiverMode> Modes { get; init => field = NamedList.Distinct(value, mode => mode.Name, "mode"); }
}
