using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>One line feature of a map.</summary>
/// <param name="plant">What its properties say of the fibre. The ends and the length are not filled in.</param>
/// <param name="parts">The vertices of each piece in which it is drawn. There may be none.</param>
internal sealed class Cable(string? name, DraftLink plant, List<GeoPoint[]> parts)
{
    public string? Name => name;

    public DraftLink Plant => plant;

    public List<GeoPoint[]> Parts => parts;

    public int? Line => plant.Line;

    public double DrawnKm { get; } = parts.Sum(part => part.Zip(part.Skip(1), (from, to) => from.GreatCircleKm(to)).Sum());

    public double? StatedKm { get; set; }

    /// <summary>The names or ids that its properties give for its ends.</summary>
    public (string From, string To)? EndNames { get; set; }

    /// <summary>The sites at its ends, where the file states them. Such a cable is never cut or joined.</summary>
    public (DraftNode From, DraftNode To)? Ends { get; set; }

    /// <summary>What a message calls it.</summary>
    public string Label => name is null ? FormattableString.Invariant($"unnamed at line {Line}") : Excerpt.Of(name);

    /// <summary>The first and the last vertex of each part.</summary>
    public IEnumerable<GeoPoint> Tips => parts.SelectMany(part => new[] { part[0], part[^1] });
}
