using System.Globalization;

namespace Lumehop.Formats;

/// <summary>One fault in what a user gave.</summary>
/// <param name="File">The file as the user named it, or the option at fault.</param>
/// <param name="Line">Counted from 1. Null where the fault has no single line.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Cure">What to change, as a sentence. It is empty where the cause already says so.</param>
public sealed record InputError(string File, int? Line, string Cause, string Cure)
{
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{File}{(Line is null ? "" : ":")}{Line}: {Cause} {Cure}").TrimEnd();
}
