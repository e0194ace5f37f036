using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Report.Wording;

namespace Lumehop;

/// <summary>Reads the stock and the changes to a live network that the inputs give.</summary>
internal static class ChangeInputs
{
    public static LiveChanges Changes(ProblemInputs inputs) =>
        new(ToRetire(inputs), new NamedIds("--reroute", inputs.Reroute), new NamedIds("--avoid", inputs.Avoid));

    /// <summary>The problem with the parts of the stock file added.</summary>
    public static Problem WithStock(Problem problem, ProblemInputs inputs, NetworkSource source, Diagnostics diagnostics)
    {
        if (inputs.StockFile is not { } file)
            return problem;
        NodeNames nodes = new(problem.Network, source.Aliases);
        List<StockItem> stock = StockTable.Read(inputs.ReadTable(file, TableKind.Stock), problem, nodes, diagnostics);
        diagnostics.ThrowIfErrors();
        return problem.With(problem.Settings with { Stock = [.. problem.Settings.Stock, .. stock] });
    }

    /// <summary>For <see cref="LoadedProblem.Defaults"/>.</summary>
    /// <param name="inherited">The stock that the earlier plan left.</param>
    public static IEnumerable<string> Notes(LiveEditor editor, ImmutableArray<StockItem> inherited)
    {
        if (editor.Retired.Count > 0 || !editor.Rerouted.IsEmpty)
        {
            string changes = $"{Words.Count(editor.Retired.Count, "connection")} retired and {editor.Rerouted.Length} rerouted";
            yield return $"{changes}, which put in stock: {StockWords.ByPart(editor.Freed)}";
        }

        if (!inherited.IsEmpty)
            yield return $"from the earlier plan, its stock: {StockWords.ByPart(inherited)} (--stock adds to it)";
    }

    private static NamedIds ToRetire(ProblemInputs inputs)
    {
        if (inputs.RetireFile is not { } file)
            return new NamedIds("--retire", inputs.Retire);
        Dictionary<string, int> lines = IdList.Read(inputs.ReadTable(file, TableKind.Traffic));
        return new NamedIds(file, [.. lines.Keys]) { Lines = lines };
    }
}
