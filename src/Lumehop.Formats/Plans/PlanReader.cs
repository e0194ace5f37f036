using System.Globalization;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>Reads a plan file. Outside the problem it ignores unknown keys, and leaves blank what the checker can work out.</summary>
internal sealed class PlanReader
{
    // Routes repeat a few names millions of times.
    private readonly HashSet<string> _names = [];

    public Plan Read(JsonItem root)
    {
        JsonFields fields = root.Fields();
        if (fields.Optional("format") is { } format)
            RequireKnownFormat(format);
        if (fields.Optional("problem") is not { } problem)
        {
            const string Cure = "Name a file that 'lumehop plan --out' wrote, or add the problem.";
            throw root.Error("The file has no 'problem', so it is not a Lumehop plan.", Cure);
        }

        int rules = fields.Optional("rules") is { } stated ? ReadRules(stated) : ProblemSettings.FirstRules;
        Plan plan = ReadConnections(fields, ProblemReader.Read(problem, rules, ReadConnection, ReadService)) with
        {
            Provenance = fields.Optional("provenance")?.Build(ReadProvenance),
            CureForAll = fields.Optional("cureForAll") is { } cure ? RemedyJson.ReadCureForAll(cure) : null,
        };
        if (fields.Optional("format") is { } named && (named.Text() == PlanFile.GroomedFormat) != plan.Problem.Settings.Groom)
        {
            string cause = $"A plan is '{PlanFile.GroomedFormat}' if its settings have 'groom', and otherwise '{PlanFile.Format}'.";
            throw named.Error(cause, "Correct the format or the setting.");
        }

        if (fields.Optional("bounds") is { } bounds)
            plan = plan with { Bounds = BoundsJson.Read(bounds, plan.Problem.Network) };
        return fields.Optional("summary") is { } summary ? SummaryJson.AddTo(plan, summary) : plan;
    }

    /// <summary>Only what is served and what is blocked, for a problem that the caller knows.</summary>
    public Plan ReadConnections(JsonFields fields, Problem problem)
    {
        ImmutableArray<Connection> connections = fields.Required("connections").List(item => ReadConnection(item, problem.Grid));
        ImmutableArray<BlockedConnection> blocked = fields.Optional("blocked")?.List(ReadBlocked) ?? [];

        // In any other plan, "services" is an unknown key, which may be another program's own.
        JsonItem? services = problem.Settings.Groom ? fields.Required("services") : null;
        return new Plan(problem, connections, blocked) { Services = services?.List(ReadService) ?? [] };
    }

    private static void RequireKnownFormat(JsonItem item)
    {
        string format = item.Text();
        if (format is PlanFile.Format or PlanFile.GroomedFormat)
            return;
        bool isNewer = format.StartsWith(PlanFile.Family, StringComparison.Ordinal)
            && int.TryParse(format.AsSpan(PlanFile.Family.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int version)
            && version > PlanFile.Version;
        throw isNewer
            ? item.Error($"The format '{format}' is newer than '{PlanFile.GroomedFormat}', which this version reads.", "Update Lumehop.")
            : item.Error($"The format is '{format}', not '{PlanFile.Format}'.", "Check that it is the right file.");
    }

    private static int ReadRules(JsonItem item)
    {
        int rules = item.Whole();
        if (rules is >= ProblemSettings.FirstRules and <= ProblemSettings.CurrentRules)
            return rules;
        string cause = FormattableString.Invariant($"The plan was made under rules {rules}, which this version does not know.");
        throw item.Error(cause, "Update Lumehop.");
    }

    private static Provenance ReadProvenance(JsonItem item)
    {
        JsonFields fields = item.Fields();
        return new Provenance(fields.Optional("algorithm")?.Text() ?? "")
        {
            Minimize = fields.Optional("minimize")?.List(objective => objective.Choice<Objective>()) ?? [],
            Seed = fields.Optional("seed")?.Long() ?? 0,
            K = fields.Optional("k")?.Whole() ?? 0,
            NonTransparent = fields.Optional("nonTransparent")?.Whole(),
            Notes = fields.Optional("notes")?.List(note => note.Text()) ?? [],
        };
    }

    private Connection ReadConnection(JsonItem item, SpectrumGrid grid)
    {
        JsonFields fields = item.Fields();
        return new Connection(
            fields.Optional("id")?.Text() ?? "",
            NameOrBlank(fields.Optional("from")),
            NameOrBlank(fields.Optional("to")),
            fields.Required("lightpaths").List(lightpath => ReadLightpath(lightpath, grid)))
        {
            Demands = fields.Optional("demands")?.List(id => id.Text()) ?? [],
            Role = fields.Optional("role")?.Choice<ConnectionRole>() ?? ConnectionRole.Working,
            SharedRisks = fields.Optional("sharedRisks")?.List(RiskJson.Read) ?? [],
        };
    }

    private Lightpath ReadLightpath(JsonItem item, SpectrumGrid grid) =>
        grid is FlexibleGrid { Band: var band } ? ReadCoherentLightpath(item, band) : ReadFixedGridLightpath(item);

    private Lightpath ReadCoherentLightpath(JsonItem item, SpectrumBand band)
    {
        JsonFields fields = item.Fields();
        FlexChannel channel = new(fields.Required("n").Whole(), fields.Required("m").Whole());
        (ImmutableArray<string> nodes, ImmutableArray<string> links) = ReadRoute(fields);
        return new Lightpath(nodes, links, channel.IsPlausible ? band.Covering(channel) : default)
        {
            Transceiver = fields.Optional("transceiver") is { } part ? Name(part) : null,
            Mode = Name(fields.Required("mode")),
            Carriers = fields.Optional("carriers")?.Whole() ?? 1,
            Gbps = fields.Optional("gbps")?.Number(),
            Channel = channel,
            GsnrDb = fields.Optional("gsnrDb")?.Number(),
            MarginDb = fields.Optional("marginDb")?.Number(),
        };
    }

    private Lightpath ReadFixedGridLightpath(JsonItem item)
    {
        JsonFields fields = item.Fields();
        (ImmutableArray<string> nodes, ImmutableArray<string> links) = ReadRoute(fields);
        SlotRange wavelength = SlotRange.Wavelength(fields.Required("wavelength").Whole());
        return new Lightpath(nodes, links, wavelength) { QDb = fields.Optional("qDb")?.Number() };
    }

    private (ImmutableArray<string> Nodes, ImmutableArray<string> Links) ReadRoute(JsonFields lightpath) =>
        (lightpath.Required("nodes").List(Name), lightpath.Optional("links")?.List(Name) ?? []);

    private Service ReadService(JsonItem item)
    {
        JsonFields fields = item.Fields();
        return new Service(
            fields.Required("id").Text(),
            Name(fields.Required("from")),
            Name(fields.Required("to")),
            fields.Optional("gbps")?.Number(),
            fields.Required("over").List(Name))
        {
            Role = fields.Optional("role")?.Choice<ConnectionRole>() ?? ConnectionRole.Working,
        };
    }

    private BlockedConnection ReadBlocked(JsonItem item)
    {
        JsonFields fields = item.Fields();
        return new BlockedConnection(
            fields.Optional("id")?.Text() ?? "",
            Name(fields.Required("from")),
            Name(fields.Required("to")),
            fields.Required("cause").Choice<BlockingCause>(),
            NameOrBlank(fields.Optional("cure")))
        {
            Remedy = fields.Optional("remedy") is { } remedy ? RemedyJson.Read(remedy) : null,
        };
    }

    private string NameOrBlank(JsonItem? item) => item is { } name ? Name(name) : "";

    private string Name(JsonItem item)
    {
        string name = item.Text();
        if (_names.TryGetValue(name, out string? shared))
            return shared;
        _names.Add(name);
        return name;
    }
}
