using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop;

/// <summary>Warns of what the links or the equipment state about the plant, and the problem's model does not use.</summary>
internal sealed class IdleSettings(Problem problem, string networkSource, string equipmentSource, Diagnostics diagnostics)
{
    private static readonly (string Name, Func<Link, object?> Value)[] PlantColumns =
    [
        ("loss_db", link => link.LossDb),
        ("loss_db_az", link => link.LossDbAz),
        ("loss_db_za", link => link.LossDbZa),
        ("fibre", link => link.FibreType),
        ("amplifier", link => link.Amplifier),
        ("spans", link => link.Spans),
    ];

    private ImmutableArray<Link> Links => problem.Network.Links;

    private SpanRules Spans => problem.Equipment.Coherent.Spans;

    public void Warn()
    {
        if (problem.Settings.Qot == QotModel.Ook)
            WarnOfOokSpans();
        if (problem.Settings.Qot != QotModel.Coherent)
        {
            WarnOfOtherModel();
            return;
        }

        Dictionary<string, int> described = problem.Equipment.Coherent.Lines.CountBy(line => line.Link).ToDictionary();
        WarnOfLinks(
            Links.Where(link => described.ContainsKey(link.Id) && PlantColumns.Any(column => column.Value(link) is not null)),
            "The loss, fibre, spans and amplifier of these links have no effect in a direction whose elements the equipment lists",
            "Give the figures in one place.");
        Link[] plain = [.. Links.Where(link => described.GetValueOrDefault(link.Id) < (link.OneWay ? 1 : 2))];
        WarnOfDirections(plain);
        WarnOfAllowances([.. plain.Where(link => link.IsMeasured)]);
        if (IsChanged(rules => rules.MaxLengthKm) && described.Count == 0 && Links.All(HasKnownSpans))
            WarnOfEquipment("'maxLengthKm' has no effect, because each link states its spans or ends at a hut.", "");
    }

    private void WarnOfOtherModel()
    {
        bool isOok = problem.Settings.Qot == QotModel.Ook;
        string model = KebabCase.Of(problem.Settings.Qot);
        string[] unused =
        [
            .. from column in PlantColumns
               where !(isOok && column.Name == "spans") && Links.Any(link => column.Value(link) is not null)
               select $"'{column.Name}'",
        ];
        if (unused.Length > 0)
        {
            string cause = $"The {model} model does not use {string.Join(" or ", unused)}.";
            string otherwise = isOok ? ", or give the figures of single links in an equipment file" : " if they should count";
            string cure = $"Use the coherent model{otherwise}.";
            diagnostics.Warn(networkSource, line: null, cause, cure);
        }

        if (Links.Any(link => !link.Bands.IsEmpty))
            diagnostics.Warn(networkSource, line: null, $"The {model} model does not use 'bands'.", "Use the coherent model.");
        if (Spans.RepairMarginDb > 0)
            WarnOfEquipment($"'repairMarginDb' has no effect under the {model} model.", "Only the coherent model uses measured losses.");
    }

    private void WarnOfOokSpans()
    {
        OokEquipment ook = problem.Equipment.Ook;
        bool isNeverUsed = ook.Line.LongestSpanKm != new OokLine().LongestSpanKm && Links.All(HasKnownSpans);
        WarnOfLinks(
            Links.Where(link => HasKnownSpans(link) && (isNeverUsed || ook.LineOf(link.Id).LongestSpanKm != ook.Line.LongestSpanKm)),
            "'longestSpanKm' has no effect on these links, which state their spans or end at a hut",
            "Give their number in the column 'spans'.");
    }

    private void WarnOfDirections(Link[] links)
    {
        WarnOfLinks(
            links.Where(link => link is { LossDb: not null, LossDbAz: not null } and ({ OneWay: true } or { LossDbZa: not null })),
            "'loss_db' has no effect on these links, which have a loss for each direction",
            "Keep one of the two.");
        WarnOfLinks(
            links.Where(link => link is { OneWay: true, LossDbZa: not null } && (link.LossDbAz ?? link.LossDb) is not null),
            "'loss_db_za' has no effect on these one-way links",
            "Remove it, or make them fibre pairs.");
        WarnOfLinks(
            links.Where(link => link is { LossDb: null, IsMeasured: true } and ({ LossDbAz: null } or { LossDbZa: null, OneWay: false })),
            "These links are measured in one direction only, and the other is given the same loss",
            "Give both 'loss_db_az' and 'loss_db_za', or 'loss_db' for both directions.");
    }

    private void WarnOfAllowances(Link[] measured)
    {
        if (Spans.RepairMarginDb > 0 && measured.Length == 0)
            WarnOfEquipment("'repairMarginDb' has no effect, because no link has a measured loss.", "Allow for repairs with 'ageingDb'.");

        // With a repair margin beside them, the allowances are plainly meant for the other links.
        if (measured.Length == 0 || (measured.Length < Links.Length && Spans.RepairMarginDb is not null))
            return;
        (string Key, Func<SpanRules, double> Db)[] allowances =
        [
            ("ageingDb", rules => rules.AgeingDb),
            ("connectorInDb", rules => rules.ConnectorInDb),
            ("connectorOutDb", rules => rules.ConnectorOutDb),
        ];
        string[] idle = [.. allowances.Where(rule => rule.Db(Spans) > 0 && IsChanged(rule.Db)).Select(rule => rule.Key)];
        if (idle.Length == 0)
            return;
        string links = measured.Length == Links.Length ? "every link" : Listing.Of(measured.Select(link => link.Id));
        string cause = $"{Listing.Of(idle)} {(idle.Length == 1 ? "has" : "have")} no effect where the loss is measured: on {links}.";
        WarnOfEquipment(cause, "To add to a measured loss, set 'repairMarginDb' beside 'ageingDb'.");
    }

    private bool IsChanged(Func<SpanRules, double> figure) => figure(Spans) != figure(BuiltInEquipment.Spans);

    private bool HasKnownSpans(Link link) => KnownSpans.Of(problem.Network, link, problem.Settings.Rules) is not null;

    private void WarnOfEquipment(string cause, string cure) => diagnostics.Warn(equipmentSource, line: null, cause, cure);

    private void WarnOfLinks(IEnumerable<Link> links, string finding, string cure)
    {
        string[] ids = [.. links.Select(link => link.Id)];
        if (ids.Length > 0)
            diagnostics.Warn(networkSource, line: null, $"{finding}: {Listing.Of(ids)}.", cure);
    }
}
