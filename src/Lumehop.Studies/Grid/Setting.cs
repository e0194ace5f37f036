namespace Lumehop.Studies.Grid;

/// <summary>One value of one option in a study file.</summary>
/// <param name="Label">As the user wrote it.</param>
/// <param name="IsGiven">False for null, and for a flag that is false: the option is then left out.</param>
/// <param name="Value">What the parser gets: a file's path is absolute, and a flag has none.</param>
internal sealed record Setting(string Name, string Label, bool IsGiven, string? Value, int Line);
