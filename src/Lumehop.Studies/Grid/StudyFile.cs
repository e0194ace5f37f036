using Lumehop.Studies.External;

namespace Lumehop.Studies.Grid;

/// <param name="Vary">The values of each varied option, in the file's order.</param>
internal sealed record StudyFile(
    string Path,
    string Title,
    ImmutableArray<Setting> Base,
    ImmutableArray<ImmutableArray<Setting>> Vary,
    IReadOnlyDictionary<string, ExternalCommand> Commands,
    ImmutableArray<ChartSpec> Charts)
{
    public IEnumerable<string> VariedNames => Vary.Select(values => values[0].Name);

    /// <summary>Each combination of the varied options. The last changes fastest.</summary>
    public IEnumerable<ImmutableArray<Setting>> Combinations =>
        Vary.Aggregate((IEnumerable<ImmutableArray<Setting>>)[[]], (heads, values) => heads.SelectMany(head => values.Select(head.Add)));
}
