using System.Text;
using Lumehop.Formats.Tables;
using Lumehop.Report;
using Lumehop.Workbench.Editing;
using Lumehop.Workbench.Scenarios;
using static System.FormattableString;

namespace Lumehop.Workbench.Questions;

/// <summary>States a what-if as ordinary files and options, so that the command line can repeat it.</summary>
internal sealed class WhatIfBuilder(ScenarioStore store, Snapshot basis, WhatIf question)
{
    private const string LiveFile = "live.json", QuotedFile = "quoted.json";

    private string Needs => question.Kind switch
    {
        WhatIfKind.Protect => "Give 'protection'.",
        WhatIfKind.Buy => "Give 'candidate'.",
        WhatIfKind.Cut => "Give 'span'.",
        WhatIfKind.Retire => "Give 'services'.",
        WhatIfKind.Reroute => "Give 'services' and 'avoid'.",
        WhatIfKind.Quote => "Give 'request'.",
        _ => "Give 'year'.",
    };

    public Scenario Create(CancellationToken cancellation) => question.Kind switch
    {
        WhatIfKind.Copy => store.Create(question.Name, empty => empty.CopyOf(basis.Inputs), basis.Id, basis.Origin),
        WhatIfKind.Groom => FromInputs(inputs => WithServices(inputs).With("groom", Inputs.Set)),
        WhatIfKind.Protect => FromInputs(inputs => Protected(WithServices(inputs))),
        WhatIfKind.Buy => FromInputs(Buying),
        WhatIfKind.Grow => FromPlan(WithOffer),
        WhatIfKind.Cut => FromPlan(Restoring),
        WhatIfKind.Retire => FromPlan(inputs => Retiring(inputs, Names(question.Services))),
        WhatIfKind.Reroute => FromPlan(inputs => inputs.With("reroute", Row(question.Services)).With("avoid", Row(question.Avoid))),
        WhatIfKind.Quote => Quoted(cancellation),
        WhatIfKind.Year => OfYear(),
        _ => throw new InputException("kind", line: null, "It is not known.", ""),
    };

    private static InputSet Retiring(InputSet inputs, IEnumerable<string> ids) =>
        inputs.WithText("retire", "retire.csv", CsvText.Write(ids.Prepend("id").Select(id => new[] { id })));

    /// <summary>A bad question is refused, and leaves no scenario that cannot be planned.</summary>
    private static InputSet Readable(InputSet inputs) =>
        new Reading(inputs) is { Loaded: null } faulty ? throw new InputException(faulty.Errors) : inputs;

    private static string InQuotes(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private string Row(string[]? names) =>
        string.Join(',', Names(names).Select(name => name.AsSpan().ContainsAny(',', '"') ? InQuotes(name) : name));

    private string[] Names(string[]? names) => Refusal.WithoutNull(Given(names is [] ? null : names), KebabCase.Of(question.Kind));

    /// <summary>Live circuits stay as they are, so the answer would only seem to be groomed or protected.</summary>
    private InputSet WithServices(InputSet inputs) => inputs[InputSet.Existing] is null || (inputs["traffic"] ?? inputs["network"]) != null
        ? inputs
        : throw Refusal.Conflict(basis.Id, "All of its services are live, and stay as they are.", "Ask a scenario that has traffic.");

    private T Given<T>(T? value) => value ?? throw new InputException(KebabCase.Of(question.Kind), line: null, "It lacks a key.", Needs);

    private Scenario FromInputs(Func<InputSet, InputSet> change) =>
        store.Create(question.Name, empty => Readable(change(empty.CopyOf(basis.Inputs))), basis.Id);

    private Scenario FromPlan(Func<InputSet, InputSet> change)
    {
        byte[] live = basis.RequireCurrentPlan().Bytes;
        return store.Create(question.Name, empty => Readable(change(empty.WithFile(LiveFile, live, InputSet.Existing))), basis.Id);
    }

    /// <summary>Files that the basis holds and does not use, such as a forecast, are at hand for the next step.</summary>
    private InputSet WithOffer(InputSet inputs) => basis.Inputs.Inputs.Files
        .Where(file => basis.Inputs.OptionsNaming(file).All(option => option == "candidates") && Path.GetExtension(file) == ".csv")
        .Aggregate(inputs, (earlier, file) => earlier.WithFile(file, basis.Inputs.Read(file), option: null));

    /// <summary>A blank row would not be read, and the plan would buy nothing.</summary>
    private InputSet Buying(InputSet inputs)
    {
        Dictionary<string, string>? cells = question.Candidate?.Values.All(string.IsNullOrWhiteSpace) == true ? null : question.Candidate;
        return TableEdits.Apply(inputs, [new(TableSpec.Purchases.Name, Cells: Given(cells))]);
    }

    /// <summary>A row that says 'none' would overrule the option.</summary>
    private InputSet Protected(InputSet inputs)
    {
        InputTable services = TableEdits.TableOf(new Reading(inputs), TableSpec.Services);
        string name = Columns.Protection.Name;
        bool SaysNone(GridRow row) => services.Find(name) is { } column && DemandTerms.SaysNone(row[column]);
        Edit[] emptied = [.. services.Rows.Index()
            .Where(row => SaysNone(row.Item))
            .Select(row => new Edit(services.Spec.Name, row.Index, new() { [name] = "" }))];
        return TableEdits.Apply(inputs, emptied).With("protect", KebabCase.Of(Given(question.Protection)!.Value));
    }

    /// <summary>What the cut loses is retired and asked for again, so that a service with no other way is listed as blocked.</summary>
    private InputSet Restoring(InputSet inputs)
    {
        SavedPlan saved = basis.RequireCurrentPlan();
        (Problem problem, string span) = (saved.Plan.Problem, Given(question.Span));
        HashSet<string> lost = [.. saved.Cut(span).Lost];
        if (lost.Count == 0)
            throw Refusal.Conflict(span, "The cut loses no service.", "There is nothing to restore.");
        Demand Round(Request request) => request.Demand with
        {
            Id = request.Id,
            Count = 1,
            Protection = problem.ProtectionOf(request.Demand),
            Route = request.Demand.Route with { Avoid = [.. request.Demand.Route.Avoid, new(WaypointKind.Link, span)] },
        };

        Demand[] demands = [.. problem.Requests.Where(request => lost.Contains(request.Id)).Select(Round)];
        string traffic = TableWriter.Traffic(demands, withIds: true, problem.Network);
        return Retiring(inputs, demands.Select(demand => demand.Id)).WithText(TableSpec.Services.Option, TableSpec.Services.File, traffic);
    }

    private Scenario Quoted(CancellationToken cancellation)
    {
        (SavedPlan live, QuoteRequest request) = (basis.RequireCurrentPlan(), Given(question.Request));
        QuoteOption option = request.Ask(live, cancellation).Options.ElementAtOrDefault(question.Option - 1)
            ?? throw new InputException("option", line: null, "The quote has no such option.", "Choose another.");
        byte[] quoted = Encoding.UTF8.GetBytes(PlanFile.ToJson(option.Plan));
        string[] origin = ["quote", LiveFile, .. request.Arguments(), "--option", Invariant($"{question.Option}"), "--out", QuotedFile];
        InputSet Fill(InputSet empty) => empty.WithFile(LiveFile, live.Bytes, option: null).WithFile(QuotedFile, quoted, InputSet.Existing);
        return store.Create(question.Name, Fill, basis.Id, origin);
    }

    private Scenario OfYear()
    {
        int year = Given(question.Year)!.Value;
        if (basis.Roadmap is not { Years: { } years } roadmap || !years.Contains(year) || roadmap.Fingerprint != basis.Fingerprint)
            throw Refusal.Conflict(basis.Id, "The scenario has no current roadmap with that year.", "Plan the roadmap first.");
        string name = RoadmapFolder.PlanName(year);
        byte[] plan = basis.Inputs.Folder.Read(Path.Combine(FileNames.Roadmap, name));

        // The files come along, so that the command runs in the new folder too.
        InputSet Fill(InputSet empty) => basis.Inputs.Inputs.Options.Keys
            .Aggregate(empty.CopyOf(basis.Inputs), (inputs, option) => inputs.With(option, value: null))
            .WithFile(name, plan, InputSet.Existing);
        return store.Create(question.Name, Fill, basis.Id, [.. basis.RoadmapCommand(roadmap.PriceDecline ?? 0)]);
    }
}
