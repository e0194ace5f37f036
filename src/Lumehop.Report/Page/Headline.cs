using System.Globalization;
using System.Text.RegularExpressions;
using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report.Wording;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report.Page;

/// <summary>The top of the report: the amount to spend, the verdict, and the main figures beside their bounds.</summary>
internal sealed partial class Headline(Plan plan, BillOfMaterials bill, bool areBoundsProved)
{
    private const int MostPurchasesNamed = 6;

    private readonly Problem _problem = plan.Problem;
    private readonly PlanSummary _summary = plan.Summary ?? throw new ArgumentException("The plan is not scored.", nameof(plan));
    private readonly BoundWords _bounds = new(plan, areBoundsProved);

    [GeneratedRegex(@"(?<![.\d])\d{4,}", RegexOptions.None, matchTimeoutMilliseconds: -1)]
    private static partial Regex LongNumber { get; }

    private bool IsGrowth => !_problem.Live.IsEmpty;

    private int NewServices => plan.Paths()
        .Where(path => path.Role == ConnectionRole.Working)
        .Sum(path => path.RequestIds.Count(id => !_problem.IsLive(id)));

    private int NewCarriers => plan.Connections.Count(carrier => !_problem.IsLiveConnection(carrier.Id));

    /// <param name="warnings">How many of the checker's warnings the assumptions list.</param>
    public string ToHtml(int warnings) => $"""
        <section class="card headline">
        <div class="spend">To spend<b data-figure="spend">{Money(_summary.PurchaseCost)} <span>{Text(bill.Currency)}</span></b>
        <small>{SpendRemark()}</small></div>
        <div>{Verdict()}<ul class="findings">{string.Concat(Findings(warnings))}</ul></div>
        </section>
        <div class="figures">{string.Concat(Figures())}</div>
        """;

    private static string Count(int count, string noun) => Grouped(Words.Count(count, noun));

    private static string Grouped(string text) => LongNumber.Replace(
        text, digits => double.Parse(digits.Value, CultureInfo.InvariantCulture).ToString("#,0", CultureInfo.InvariantCulture));

    private static string Jump(string target, string text) =>
        $"<button type=\"button\" class=\"link\" data-jump=\"{target}\">{text}</button>";

    private static string Figure(string key, string name, double value, string? remark) =>
        $"<div>{name}<b data-figure=\"{key}\">{Money(value)}</b><small>{Text(Grouped(remark ?? ""))}</small></div>";

    private static string Joined(params string?[] remarks) => string.Join("; ", remarks.OfType<string>());

    private string SpendRemark()
    {
        int illustrative = bill.Lines.Count(line => line.IsIllustrative);
        string prices = illustrative == 0 ? ""
            : illustrative == bill.Lines.Length ? " The prices are illustrative."
            : " Some prices are illustrative.";
        string unlisted = bill.Unlisted.IsEmpty ? "" : $" Without {string.Join(", ", bill.Unlisted)}.";
        return $"{(bill.IsOnlyNew ? "For what is new only. " : "")}{Jump("bill", "See the bill")}.{prices}{unlisted}";
    }

    private string Verdict()
    {
        if (_summary.Blocked > 0)
        {
            string verb = _summary.Blocked == 1 ? "is" : "are";
            string blocked = $"{Money(_summary.Blocked)} of {Count(_summary.Requested, "service")} {verb} blocked";
            return $"<p class=\"verdict blocked\">Not everything is served: {Jump("blocked", blocked)}.</p>";
        }

        string served = _summary.Requested switch
        {
            0 => "No service is asked for.",
            1 => "The one service is served.",
            _ => $"All {Count(_summary.Requested, "service")} are served.",
        };
        return $"<p class=\"verdict\">{served}</p>";
    }

    private IEnumerable<string> Findings(int warnings)
    {
        if (IsGrowth)
            yield return $"<li>New: {Count(NewServices, "service")} and {Count(NewCarriers, "carrier")}. {Moved()}</li>";
        if (!_problem.Bought.IsEmpty || !_problem.Candidates.IsEmpty)
            yield return $"<li>{Text(Bought())}</li>";
        if (StockWords.Of(plan) is { } stock)
            yield return $"<li>{Jump("stock", "From stock")}: {Text(stock)}.</li>";
        Connection[] backups = [.. plan.Paths().Where(path => path.Role == ConnectionRole.Protection)];
        int sharing = backups.Where(backup => !backup.SharedRisks.IsEmpty).Sum(backup => backup.RequestIds.Length);
        string risk = sharing == 0 ? "" : $", of which {Jump("shared-risk", $"{Money(sharing)} with a risk that both paths share")}";
        if (backups.Length > 0)
        {
            string withBackup = Count(backups.Sum(backup => backup.RequestIds.Length), "service");
            yield return $"<li{(sharing > 0 ? " class=\"warn\"" : "")}>{withBackup} with a backup{risk}.</li>";
        }

        if (warnings > 0)
            yield return $"<li class=\"warn\">The checker gives {Jump("assumptions", Count(warnings, "warning"))}.</li>";
    }

    private string Moved()
    {
        int moved = Moves.Of(plan).Length;
        return moved == 0 ? "No live circuit is moved." : $"Moved: {Count(moved, "live circuit")}.";
    }

    private string Bought()
    {
        if (_problem.Bought.IsEmpty)
            return "No fibre or band on offer is bought.";
        string price = Money(_problem.Bought.Sum(candidate => candidate.Price));
        string named = Words.Some([.. _problem.Bought.Select(candidate => candidate.ToString())], MostPurchasesNamed);
        return $"Bought for {price} {bill.Currency}: {named}.";
    }

    private IEnumerable<string> Figures()
    {
        string? Bound(Objective objective) => _bounds.Of(objective).Remark;

        int lightpaths = plan.Connections.Sum(carrier => carrier.Lightpaths.Length);
        GroomingWords? grooming = plan.IsGroomed ? new GroomingWords(plan) : null;
        yield return Figure("served", "Services served", _summary.Served, Joined(_bounds.Served("service"), New(NewServices)));
        string inUse = Joined(New(NewCarriers), grooming?.Fill(), $"{Words.Count(lightpaths, "lightpath")} in all");
        yield return Figure("carriers", "Carriers", plan.Connections.Length, inUse);
        yield return Figure("regenerators", "Regenerators", _summary.Regenerators, Bound(Objective.Regenerators));
        string sites = plan.IsGroomed ? "Regenerator and hub sites" : "Regenerator sites";
        yield return Figure("sites", sites, _summary.Sites, Bound(Objective.Sites));
        if (grooming is not null)
            yield return Figure("hubs", "Hubs", grooming.HubCount, "where services change carrier");
        string channels = _problem.Grid.IsFlexible ? "Slots" : "Wavelengths";
        yield return Figure("wavelengths", channels, _summary.Wavelengths, Bound(Objective.Wavelengths));
        string spectrum = $"{Money(_summary.SpectrumCost)} of it is not bought";
        yield return Figure("cost", "Cost with spectrum", _summary.Cost, Joined(spectrum, Bound(Objective.Cost)));
    }

    private string? New(int count) => IsGrowth ? $"{Money(count)} new" : null;
}
