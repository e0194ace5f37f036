using Lumehop.Checking;
using Lumehop.Report;

namespace Lumehop.Workbench.Scenarios;

/// <summary>A plan file, and what has been worked out from it for the next question. Nothing is taken from it unchecked.</summary>
internal sealed class SavedPlan
{
    private readonly Lazy<Plan> _plan;
    private readonly Lazy<Quoter> _quoter;
    private readonly Lazy<Dictionary<string, Failure>> _cuts;
    private bool _isWarm;

    public SavedPlan(string file, byte[] bytes)
    {
        (File, Bytes, Sha256) = (file, bytes, ScenarioFolder.HashOf(bytes));
        _plan = new(Check);
        _quoter = new(() => new Quoter(Plan));
        _cuts = new(() => FailureAnalysis.LinkCuts(Plan));
    }

    public string File { get; }

    public byte[] Bytes { get; }

    public string Sha256 { get; }

    /// <exception cref="InputException">The file holds no valid plan.</exception>
    public Plan Plan => _plan.Value;

    public Quoter Quoter => _quoter.Value;

    /// <summary>The loss of the section that a span belongs to.</summary>
    public Failure Cut(string span)
    {
        if (_cuts.Value.TryGetValue(span, out Failure? cut))
            return cut;
        string cure = NearestName.Suggest(span, _cuts.Value.Keys, "The inputs list the ids under 'spans'.");
        throw new InputException("span", line: null, $"The network has no span '{span}'.", cure);
    }

    /// <summary>Makes a few quotes in the background, as the first ones take several times as long as later ones.</summary>
    public void WarmUp()
    {
        // A fault here will be met again by the question that a user asks, and reported then.
        if (!Interlocked.Exchange(ref _isWarm, true))
            _ = Task.Run(Rehearse);
    }

    private void Rehearse()
    {
        _ = _cuts.Value;
        if (Plan.Problem.Demands is not [var model, ..])
            return;
        Demand request = new(Quoter.FreeId, model.From, model.To) { Gbps = model.Gbps };
        Quoter.Quote(request with { Protection = Protection.None });
        Quoter.Quote(request with { Protection = Protection.NodeSrlg });
    }

    private Plan Check()
    {
        using MemoryStream stream = new(Bytes, writable: false);
        CheckResult result = PlanChecker.Check(PlanFile.Read(stream, File));
        const string Cure = "Plan again, or run 'lumehop check' on it for the whole list.";
        return result.IsValid
            ? result.Plan
            : throw new InputException(File, line: null, $"The plan is not valid. {result.Violations[0].Message}", Cure);
    }
}
