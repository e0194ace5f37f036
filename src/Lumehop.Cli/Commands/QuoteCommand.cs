using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Report.Wording;

namespace Lumehop.Cli.Commands;

internal sealed class QuoteCommand : Command
{
    private readonly Argument<string> _plan = new("plan") { Description = "The plan of the live network." };
    private readonly RequestOptions _request = new();
    private readonly Option<bool> _json = OptionFactory.Json();
    private readonly Option<int?> _option = OptionFactory.Whole("--option", "With --out: the option to save. Default: 1.", 1, 3);

    private readonly Option<string?> _stock =
        OptionFactory.File("--stock", "Unused parts, on top of those that the plan left: node,part,quantity.");

    private readonly Option<string?> _out =
        OptionFactory.File("--out", "Where to write the plan with one option added. Default: change nothing.");

    public QuoteCommand(Terminal terminal, CancellationToken interrupt)
        : base("quote", "Offer up to three different ways to serve one more request on a live network, the cheapest first.")
    {
        Add(_plan);
        foreach (Option option in _request.All.Concat([_stock, _json, _out, _option]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal, interrupt));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        (string file, string? output) = (parsed.GetRequiredValue(_plan), parsed.GetValue(_out));
        if (output is null && parsed.GetValue(_option) is not null)
            throw new InputException("--option", line: null, "It chooses the option to save.", "Add --out.");
        string? stock = parsed.GetValue(_stock);
        OutputFile.RequireUsable(output, stock is null ? [file] : [file, stock]);
        Plan plan = PlanFile.Read(file);
        Quoter quoter = QuoterOf(plan, file, stock is null ? [] : ReadStock(stock, plan.Problem, terminal), terminal);

        using CtrlC ctrlC = new(interrupt);
        Quote quote = quoter.Quote(_request.Read(parsed, plan.Problem, quoter.FreeId), ctrlC.Token);
        int number = parsed.GetValue(_option) ?? 1;
        bool saves = output is not null && quote.Refusal is null;
        if (saves)
            PlanFile.Write(Chosen(quote, number).Plan, output!);

        if (parsed.GetValue(_json))
            terminal.Json(QuoteJson.Of(quote, plan.Problem));
        else
            new QuoteView(quote, plan.Problem).Show(terminal);
        if (saves)
            terminal.Tell(FormattableString.Invariant($"Option {number} was checked, and written to {output}"));
        else if (output is not null)
            terminal.Tell("Nothing was written.");
        return quote.Refusal is null ? ExitCode.Done : ExitCode.Blocked;
    }

    /// <summary>The library's messages name its parameters, and here all of those come from the plan's file.</summary>
    private static Quoter QuoterOf(Plan plan, string file, ImmutableArray<StockItem> stock, Terminal terminal)
    {
        try
        {
            Quoter quoter = new(plan, new GrowthOptions { Stock = stock });
            terminal.Warn(quoter.Warnings.Select(warning => warning with { File = file }));
            return quoter;
        }
        catch (InputException fault)
        {
            const string Cure = "Run 'lumehop check' on the plan, and correct it.";
            throw new InputException([.. fault.Errors.Select(error => error with { File = file, Cure = Cure })]);
        }
    }

    private static ImmutableArray<StockItem> ReadStock(string file, Problem problem, Terminal terminal)
    {
        Diagnostics diagnostics = new();
        CellGrid table = new ProblemInputs { StockFile = file }.ReadTable(file, TableKind.Stock);
        List<StockItem> stock = StockTable.Read(table, problem, new NodeNames(problem.Network), diagnostics);
        diagnostics.ThrowIfErrors();
        terminal.Warn(diagnostics.Warnings);
        return [.. stock];
    }

    private static QuoteOption Chosen(Quote quote, int number)
    {
        string cause = $"The quote has only {Words.Count(quote.Options.Length, "option")}.";
        return quote.Options.ElementAtOrDefault(number - 1) ?? throw new InputException("--option", line: null, cause, "Choose another.");
    }
}
