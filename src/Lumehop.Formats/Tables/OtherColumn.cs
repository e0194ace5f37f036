namespace Lumehop.Formats.Tables;

/// <summary>A column of a table that stands for none of Lumehop's.</summary>
/// <param name="Label">The heading, numbered if an earlier column has it too.</param>
/// <param name="IsKept">Whether the user has said that it only travels with its rows.</param>
internal sealed record OtherColumn(int Index, string Text, string Label, bool IsKept);
