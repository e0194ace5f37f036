using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The single failures of a plan, as text or JSON.</summary>
internal sealed record FailuresView(Plan Plan, ImmutableArray<Failure> Failures)
{
    private const int IdsInARow = 5;

    /// <summary>More of the user's own columns would make a row too wide to read.</summary>
    private const int MostDetailColumns = 3;

    private readonly DetailColumns _details = DetailColumns.OfRequests(Plan.Problem);

    private IEnumerable<string> ShownHeadings => _details.Headings.Take(MostDetailColumns);

    private int Protected =>
        Plan.Paths().Where(connection => connection.Role == ConnectionRole.Protection).Sum(backup => backup.RequestIds.Length);

    public void Show(Terminal terminal)
    {
        terminal.Field("Served", $"{Words.Count(Plan.Summary!.Served, "connection")}, {Protected} with a backup");
        if (!Plan.Blocked.IsEmpty)
            terminal.Field("Blocked", $"{Plan.Blocked.Length}, which no figure below counts");
        ShowKind(terminal, "Links", RiskKind.Link);
        ShowKind(terminal, "Nodes", RiskKind.Node);
        ShowKind(terminal, "SRLGs", RiskKind.Srlg);

        string[] header = ["Failure", "Lost", "Of them protected", "Survive on backup", "Lose only the backup", "End there", "Lost ids"];
        Failure[] listed = [.. Failures.Where(AffectsTraffic)];
        terminal.Line();
        if (listed.Length > 0)
            terminal.Table([.. header, .. ShownHeadings.Select(heading => $"Lost: {PlainText.Of(heading)}")], listed.Select(Row));
        if (listed.Length < Failures.Length)
            terminal.Line($"Not listed, because nothing is carried there: {Words.Count(Failures.Length - listed.Length, "failure")}.");
        terminal.Line("A connection that ends at a failed node is not counted as lost. --json lists every id.");
    }

    public JsonObject ToJson()
    {
        JsonObject json = CountsAndIds();
        if (_details.Headings.Length == 0)
            return json;
        foreach ((Failure failure, JsonNode? entry) in Failures.Zip(json["failures"]!.AsArray()))
            entry!["lostDetails"] = ObjectOf(_details.Headings, heading => JsonList.Of(_details.Texts(failure.Lost, heading)));
        IEnumerable<string> detailed = Plan.Problem.Requests.Select(request => request.Id).Where(id => !_details.Of(id).IsEmpty);
        json["details"] = ObjectOf(detailed, DetailsOf);
        return json;
    }

    private static JsonObject ObjectOf(IEnumerable<string> keys, Func<string, JsonNode?> valueOf) =>
        new(keys.Select(key => KeyValuePair.Create(key, valueOf(key))));

    private JsonObject DetailsOf(string id) => new(_details.Of(id).Select(cell => KeyValuePair.Create(cell.Key, (JsonNode?)cell.Value)));

    private JsonObject CountsAndIds() => new()
    {
        ["served"] = Plan.Summary!.Served,
        ["protected"] = Protected,
        ["failures"] = JsonList.Of(Failures, failure => new JsonObject
        {
            ["kind"] = KebabCase.Of(failure.Risk.Kind),
            ["id"] = failure.Risk.Id,
            ["lost"] = failure.Lost.Length,
            ["lostWithBackup"] = failure.LostWithBackup.Length,
            ["survived"] = failure.Survived.Length,
            ["exposed"] = failure.Exposed.Length,
            ["endingThere"] = failure.EndingThere.Length,
            ["lostIds"] = JsonList.Of(failure.Lost),
            ["lostWithBackupIds"] = JsonList.Of(failure.LostWithBackup),
            ["survivedIds"] = JsonList.Of(failure.Survived),
            ["exposedIds"] = JsonList.Of(failure.Exposed),
            ["endingThereIds"] = JsonList.Of(failure.EndingThere),
        }),
    };

    private static bool AffectsTraffic(Failure failure) =>
        failure.Lost.Length + failure.Survived.Length + failure.Exposed.Length + failure.EndingThere.Length > 0;

    private string[] Row(Failure failure)
    {
        ImmutableArray<string>[] columns = [failure.Lost, failure.LostWithBackup, failure.Survived, failure.Exposed, failure.EndingThere];
        return
        [
            failure.Risk.ToString(), .. columns.Select(ids => Invariant($"{ids.Length}")), Words.Some(failure.Lost, IdsInARow),
            .. ShownHeadings.Select(heading => Words.Some(_details.Texts(failure.Lost, heading), IdsInARow)),
        ];
    }

    private static string DescribeLosses(Failure[] worstFirst)
    {
        int losing = worstFirst.Count(failure => !failure.Lost.IsEmpty);
        int losingProtected = worstFirst.Count(failure => !failure.LostWithBackup.IsEmpty);
        string worst = Invariant($"the worst, '{worstFirst[0].Risk.Id}', loses {worstFirst[0].Lost.Length}");
        return Invariant($"failures that lose a connection: {losing}, a protected one: {losingProtected}; {worst}");
    }

    private void ShowKind(Terminal terminal, string label, RiskKind kind)
    {
        Failure[] all = [.. Failures.Where(failure => failure.Risk.Kind == kind)];
        if (all.Length == 0)
            terminal.Fields(label, ["none in the network"]);
        else if (all[0].Lost.IsEmpty)
            terminal.Field(label, $"{all.Length}; no failure of one loses a connection");
        else
            terminal.Field(label, $"{all.Length}; {DescribeLosses(all)}");
    }
}
