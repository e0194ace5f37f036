using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Report.Wording;

namespace Lumehop.Cli.Commands;

internal sealed class QuoteCommand : Command
{
    private readonly Argument<string> _plan = new("plan") { Description = "The plan of the live network." };
    private readonly RequestOptions _request = new();
    private readonly Option<bool> _json = OptionFactory.Json();
    private readonly Option<int?> _option = OptionFactory.Whole("--option", "With --out: the option to save. Default: 1.", 1, 3);

    private readonly Option<string?> _out =
        OptionFactory.File("--out", "Where to write the plan with one option added. Default: change nothing.");

    public QuoteCommand(Terminal terminal, CancellationToken interrupt)
        : base("quote", "Offer up to three different ways to serve one more request on a live network, the cheapest first.")
    {
        Add(_plan);
        foreach (Option option in _request.All.Concat([_json, _out, _option]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal, interrupt));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        (string file, string? output) = (parsed.GetRequiredValue(_plan), parsed.GetValue(_out));
        if (output is null && parsed.GetValue(_option) is not null)
            throw new InputException("--option", line: null, "It chooses the option to save.", "Add --out.");
        OutputFile.RequireUsable(output, [file]);
        Plan plan = PlanFile.Read(file);
        Quoter quoter = new(plan);
        terminal.Warn(quoter.Warnings);

        using CtrlC ctrlC = new(interrupt);
        Quote quote = quoter.Quote(_request.Read(parsed, plan.Problem, quoter.FreeId), ctrlC.Token);
        int number = parsed.GetValue(_option) ?? 1;
        bool saves = output is not null && quote.Refusal is null;
        if (saves)
            PlanFile.Write(Chosen(quote, number).Plan, output!);

        QuoteView view = new(quote, plan.Problem);
        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        if (saves)
            terminal.Tell(FormattableString.Invariant($"Option {number} was checked, and written to {output}"));
        else if (output is not null)
            terminal.Tell("Nothing was written.");
        return quote.Refusal is null ? ExitCode.Done : ExitCode.Blocked;
    }

    private static QuoteOption Chosen(Quote quote, int number)
    {
        string cause = $"The quote has only {Words.Count(quote.Options.Length, "option")}.";
        return quote.Options.ElementAtOrDefault(number - 1) ?? throw new InputException("--option", line: null, cause, "Choose another.");
    }
}
