namespace Lumehop.Formats.Gnpy;

/// <summary>Where something was stated: a line of a JSON file, or a row of a sheet.</summary>
internal readonly record struct Place(string File, int? Line)
{
    public InputException Error(string cause, string cure) => new(File, Line, cause, cure);

    /// <summary>The error for a feature of GNPy that would change the result, and so cannot be passed over.</summary>
    public InputException NotModelled(string owner, string feature, string cure) =>
        Error($"{owner} uses {feature}, which Lumehop does not model.", cure);
}
