using System.Text.Json;
using Lumehop.Formats;
using Lumehop.Formats.Json;
using Lumehop.Studies.Own;
using static System.FormattableString;

namespace Lumehop.Studies.Grid;

/// <summary>Reads a study file, and judges each value on its own.</summary>
internal sealed class StudyFileReader(string path, IPlanOptionParser parser)
{
    public const int MostRuns = 20_000;

    private const int MostMegabytes = 4;

    private readonly string _folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
    private readonly Dictionary<string, OwnCommand> _commands = [];

    public StudyFile Read()
    {
        using JsonSource source = JsonSource.Open(path, MostMegabytes);
        JsonFields fields = source.Root.Fields().AllowOnly("title", "base", "vary", "charts", "commands");
        foreach ((string name, JsonItem item) in fields.Optional("commands")?.Fields().All ?? [])
            _commands.Add(name, ReadCommand(name, item));
        ImmutableArray<Setting> shared = [.. (fields.Optional("base")?.Fields().All ?? []).Select(entry => ReadSetting(entry.Key, entry.Item))];
        ImmutableArray<ImmutableArray<Setting>> vary = fields.Optional("vary") is { } lists ? ReadVary(lists, shared) : [];
        string[] varied = [.. vary.Select(values => values[0].Name)];
        ImmutableArray<ChartSpec> charts = fields.Optional("charts")?.List(chart => ReadChart(chart, varied)) ?? [];
        return new StudyFile(path, fields.Optional("title")?.Text() ?? Path.GetFileNameWithoutExtension(path), shared, vary, _commands, charts);
    }

    private ImmutableArray<ImmutableArray<Setting>> ReadVary(JsonItem item, ImmutableArray<Setting> shared)
    {
        (string Key, JsonItem Item)[] lists = [.. item.Fields().All];
        double runs = lists.Aggregate(1.0, (product, list) => product * Math.Max(1, list.Item.List(value => value).Length));
        if (runs > MostRuns)
            throw item.Error(Invariant($"The grid has {runs} runs, and the limit is {MostRuns}."), "Vary fewer values, or split the study.");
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
            throw item.Error($"{item.Name} is a list.", "Give one value, such as 80 or \"sites,regenerators\". A list of values belongs in 'vary'.");
        string text = item.Kind == JsonValueKind.Number && kind == OptionKind.Value ? item.Element.GetRawText() : item.Text();
        bool isOwn = name == GridRun.AlgorithmOption && _commands.ContainsKey(text);
        if (!isOwn && parser.FaultIn(name, text) is { } fault)
            throw item.Error(fault, name == GridRun.AlgorithmOption ? "An algorithm of your own needs an entry in 'commands'." : "");
        string value = kind == OptionKind.File ? Path.Combine(_folder, text) : text;
        if (kind == OptionKind.File && !File.Exists(value))
            throw item.Error($"There is no file '{value}'.", "Give a path from the folder of the study file.");
        return new Setting(name, text, IsGiven: true, value, item.Line);
    }

    private OptionKind KindOf(string name, JsonItem item) => name switch
    {
        "out" or "report" or "gnpy-out" or "quiet" => throw item.Error($"'{name}' is about output, which a study arranges itself.", "Remove it. Every plan is saved in the study's folder."),
        "threads" => throw item.Error("Each run of a study has one thread.", "Remove 'threads', and use --jobs to say how many run at once."),
        _ when parser.Kinds.TryGetValue(name, out OptionKind kind) => kind,
        _ => throw item.Error($"'{name}' is not an option of 'plan'.", NearestName.Suggest(name.TrimStart('-'), parser.Kinds.Keys, "See 'lumehop plan --help', and leave out the leading dashes.")),
    };

    private OwnCommand ReadCommand(string name, JsonItem item)
    {
        if (string.IsNullOrWhiteSpace(name) || Planner.Algorithms.Contains(name, StringComparer.OrdinalIgnoreCase))
            throw item.Error($"A command cannot be called '{name}'.", "Give it a name that no built-in algorithm has.");
        OwnCommand command = new(name, item.List(word => word.Text()), _folder);
        if (command.Words.IsEmpty)
            throw item.Error($"{item.Name} is empty.", "Give the program and its arguments, such as [\"python3\", \"mine.py\"].");
        return command.FindProgram() is null
            ? throw item.Error($"The program '{command.Words[0]}' was not found.", "Name one on the PATH, or a path such as ./mine, and give each argument as an entry of its own.")
            : command;
    }

    private static ChartSpec ReadChart(JsonItem item, string[] varied)
    {
        static string OneOf(JsonItem name, IReadOnlyList<string> known, string what) => known.Contains(name.Text())
            ? name.Text()
            : throw name.Error($"'{name.Text()}' is not {what}.", NearestName.Suggest(name.Text(), known, known.Count == 0 ? "Add it to 'vary'." : $"Use one of: {string.Join(", ", known)}."));

        JsonFields fields = item.Fields().AllowOnly("title", "x", "y", "series");
        string x = OneOf(fields.Required("x"), varied, "a varied option");
        string? series = fields.Optional("series") is { } curves ? OneOf(curves, varied, "a varied option") : null;
        return series == x
            ? throw item.Error($"'{x}' is both 'x' and 'series'.", "Change one of the two.")
            : new ChartSpec(fields.Optional("title")?.Text(), x, OneOf(fields.Required("y"), RunResult.FigureNames, "a figure of the results"), series);
    }
}
