namespace Lumehop.Studies;

/// <param name="X">A varied option.</param>
/// <param name="Y">A figure of <see cref="ResultRow"/>.</param>
/// <param name="Series">A varied option, with a curve for each of its values.</param>
internal sealed record ChartSpec(string? Title, string X, string Y, string? Series);
