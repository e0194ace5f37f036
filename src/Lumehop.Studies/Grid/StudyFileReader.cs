using System.Text.Json;
using Lumehop.Formats;
using Lumehop.Formats.Json;
using Lumehop.Studies.External;
using static System.FormattableString;

namespace Lumehop.Studies.Grid;

/// <summary>Reads a study file, and judges each value on its own.</summary>
internal sealed class StudyFileReader(string path, IPlanOptionParser parser)
{
    public const int MostRuns = 20_000;

    private const int MostMegabytes = 4;

    private readonly string _folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
    private readonly Dictionary<string, ExternalCommand> _commands = [];

    public StudyFile Read()
    {
        using JsonSource source = JsonSource.Open(path, MostMegabytes);
        JsonFields fields = source.Root.Fields().AllowOnly("title", "base", "vary", "charts", "commands");
        foreach ((string name, JsonItem item) in fields.Optional("commands")?.Fields().All ?? [])
            _commands.Add(name, ReadCommand(name, item));
        IEnumerable<(string Key, JsonItem Item)> baseEntries = fields.Optional("base")?.Fields().All ?? [];
        ImmutableArray<Setting> shared = [.. baseEntries.Select(entry => ReadSetting(entry.Key, entry.Item))];
        ImmutableArray<ImmutableArray<Setting>> vary = fields.Optional("vary") is { } lists ? ReadVary(lists, shared) : [];
        string[] varied = [.. vary.Select(values => values[0].Name)];
        ImmutableArray<ChartSpec> charts = fields.Optional("charts")?.List(chart => ReadChart(chart, varied)) ?? [];
        string title = fields.Optional("title")?.Text() ?? Path.GetFileNameWithoutExtension(path);
        return new StudyFile(path, title, shared, vary, _commands, charts);
    }

    private ImmutableArray<ImmutableArray<Setting>> ReadVary(JsonItem item, ImmutableArray<Setting> shared)
    {
        (string Key, JsonItem Item)[] lists = [.. item.Fields().All];
        double runs = lists.Aggregate(1.0, (product, list) => product * Math.Max(1, list.Item.List(value => value).Length));
        if (runs > MostRuns)
        {
            string cause = Invariant($"The grid has {runs} runs, and the limit is {MostRuns}.");
            throw item.Error(cause, "Vary fewer values, or split the study.");
        }

        return [.. lists.Select(list => ReadValues(list.Key, list.Item, shared))];
    }

    private ImmutableArray<Setting> ReadValues(string name, JsonItem item, ImmutableArray<Setting> shared)
    {
        if (shared.FirstOrDefault(setting => setting.Name == name) is { } twin)
            throw item.Error(Invariant($"'{name}' is also in 'base', on line {twin.Line}."), "Keep one of the two.");
        ImmutableArray<Setting> values = item.List(value => ReadSetting(name, value));
        if (values.IsEmpty)
            throw item.Error($"'{name}' has no values.", "Give at least one, or remove it.");

        // A repeated seed would count twice in a mean, and narrow its interval.
        if (values.GroupBy(value => (value.IsGiven, value.Value)).FirstOrDefault(same => same.Skip(1).Any())?.Last() is { } repeated)
            throw new InputException(path, repeated.Line, $"'{name}' has the value '{repeated.Label}' twice.", "Give each value once.");
        return values;
    }

    private Setting ReadSetting(string name, JsonItem item)
    {
        OptionKind kind = KindOf(name, item);
        if (item.Kind == JsonValueKind.Null)
            return new Setting(name, "default", IsGiven: false, Value: null, item.Line);
        if (kind == OptionKind.Flag)
            return new Setting(name, item.Flag() ? "true" : "false", item.Flag(), Value: null, item.Line);
        if (item.Kind == JsonValueKind.Array)
        {
            const string Cure = "Give one value, such as 80 or \"sites,regenerators\". A list of values belongs in 'vary'.";
            throw item.Error($"{item.Name} is a list.", Cure);
        }

        string text = item.Kind == JsonValueKind.Number && kind == OptionKind.Value ? item.Element.GetRawText() : item.Text();
        bool isCommand = name == GridRun.AlgorithmOption && _commands.ContainsKey(text);
        if (!isCommand && parser.FaultIn(name, text) is { } fault)
            throw item.Error(fault, name == GridRun.AlgorithmOption ? "An algorithm of your own needs an entry in 'commands'." : "");
        string value = kind == OptionKind.File ? Path.Combine(_folder, text) : text;
        if (kind == OptionKind.File && !File.Exists(value))
            throw item.Error($"There is no file '{value}'.", "Give a path from the folder of the study file.");
        return new Setting(name, text, IsGiven: true, value, item.Line);
    }

    private OptionKind KindOf(string name, JsonItem item)
    {
        if (name is "out" or "report" or "gnpy-out" or "quiet" or "verbose")
        {
            string cause = $"'{name}' is about output, which a study arranges itself.";
            throw item.Error(cause, "Remove it. Every plan is saved in the study's folder.");
        }

        if (name is "threads")
            throw item.Error("Each run of a study has one thread.", "Remove 'threads', and use --jobs to say how many run at once.");
        if (parser.Kinds.TryGetValue(name, out OptionKind kind))
            return kind;
        const string SeeHelp = "See 'lumehop plan --help', and leave out the leading dashes.";
        throw item.Error($"'{name}' is not an option of 'plan'.", NearestName.Suggest(name.TrimStart('-'), parser.Kinds.Keys, SeeHelp));
    }

    private ExternalCommand ReadCommand(string name, JsonItem item)
    {
        if (string.IsNullOrWhiteSpace(name) || Planner.Algorithms.Contains(name, StringComparer.OrdinalIgnoreCase))
            throw item.Error($"A command cannot be called '{name}'.", "Give it a name that no built-in algorithm has.");
        ExternalCommand command = new(name, item.List(word => word.Text()), _folder);
        if (command.Words.IsEmpty)
            throw item.Error($"{item.Name} is empty.", "Give the program and its arguments, such as [\"python3\", \"mine.py\"].");
        if (command.FindProgram() is not null)
            return command;
        const string Cure = "Name one on the PATH, or a path such as ./mine, and give each argument as an entry of its own.";
        throw item.Error($"The program '{command.Words[0]}' was not found.", Cure);
    }

    private static ChartSpec ReadChart(JsonItem item, string[] varied)
    {
        JsonFields fields = item.Fields().AllowOnly("title", "x", "y", "series");
        string x = OneOf(fields.Required("x"), varied, "a varied option");
        string? series = fields.Optional("series") is { } curves ? OneOf(curves, varied, "a varied option") : null;
        if (series == x)
            throw item.Error($"'{x}' is both 'x' and 'series'.", "Change one of the two.");
        string? title = fields.Optional("title")?.Text();
        string y = OneOf(fields.Required("y"), RunResult.FigureNames, "a figure of the results");
        return new ChartSpec(title, x, y, series);
    }

    private static string OneOf(JsonItem item, IReadOnlyList<string> known, string what)
    {
        string name = item.Text();
        if (known.Contains(name))
            return name;
        string cure = known.Count == 0 ? "Add it to 'vary'." : $"Use one of: {string.Join(", ", known)}.";
        throw item.Error($"'{name}' is not {what}.", NearestName.Suggest(name, known, cure));
    }
}
