using System.Text;
using Lumehop.Planning;

namespace Lumehop.Workbench.Scenarios;

/// <summary>
/// A scenario's inputs, with any new files that are not saved yet. They are read with the parsers and the loader of the command line,
/// so they state the same problem there.
/// </summary>
internal sealed record InputSet(ScenarioFolder Folder, IPlanOptionParser Parser, Inputs Inputs)
{
    public const string Existing = "existing";

    public ImmutableDictionary<string, byte[]> Unsaved { get; private init; } = ImmutableDictionary<string, byte[]>.Empty;

    /// <summary>Whether it only holds a live plan, and asks for no change to it.</summary>
    public bool IsOnlyLive => this[Existing] is not null && Inputs.Options.Count == 1;

    /// <summary>Equal for inputs that give the same plan, whatever their files are called.</summary>
    public string Fingerprint
    {
        get
        {
            string? HashOf(string file) =>
                Unsaved.TryGetValue(file, out byte[]? bytes) ? ScenarioFolder.HashOf(bytes) : Folder.HashOf(file);
            string ValueOf(string value) => Inputs.Files.Contains(value) ? $"{HashOf(value)}" : value;
            IEnumerable<string> options = Inputs.Options.Remove("threads").Select(option => $"{option.Key}={ValueOf(option.Value)}");

            // GNPy's files name others that lie beside them.
            IEnumerable<string> beside = Inputs.Files.Except(Inputs.Options.Values)
                .Where(file => file.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
                .Select(file => $"{file}={HashOf(file)}");
            return ScenarioFolder.HashOf(Encoding.UTF8.GetBytes(string.Join('\n', options.Concat(beside))));
        }
    }

    public string? this[string option] => Inputs.Options.GetValueOrDefault(option);

    /// <summary>Null unless the file is one of its own.</summary>
    public Stream? Open(string name) =>
        !Inputs.Files.Contains(name) ? null
        : Unsaved.TryGetValue(name, out byte[]? bytes) ? new MemoryStream(bytes, writable: false)
        : Folder.Open(name);

    public byte[] Read(string name) => new InputFiles(Open).ReadBytes(name);

    /// <param name="value">Null removes the option.</param>
    /// <exception cref="InputException">There is no such option, or it cannot take the value.</exception>
    public InputSet With(string option, string? value)
    {
        if (value is null && (Parser.Kinds.ContainsKey(option) || Inputs.Options.ContainsKey(option)))
            return this with { Inputs = Inputs with { Options = Inputs.Options.Remove(option) } };
        if (value is null || !Parser.Kinds.TryGetValue(option, out OptionKind kind))
            throw new InputException(option, line: null, "'plan' has no such option.", NearestName.Suggest(option, Parser.Kinds.Keys, ""));
        string? fault = kind switch
        {
            OptionKind.Flag => value == Inputs.Set ? null : "It is a flag: give true, or null to remove it.",
            OptionKind.File => Inputs.Files.Contains(value) ? null : $"The scenario has no file '{value}'. Upload it first.",
            _ => Parser.FaultIn(option, value),
        };
        return fault is null
            ? this with { Inputs = Inputs with { Options = Inputs.Options.SetItem(option, value) } }
            : throw new InputException($"--{option}", line: null, fault, "");
    }

    /// <summary>With a new file under that name, or the first free one like it.</summary>
    /// <param name="option">The option that is to name it, if any.</param>
    public InputSet WithFile(string name, byte[] bytes, string? option)
    {
        if (!FileNames.IsPlain(name))
            throw new InputException(name, line: null, "The name cannot be used for a file.", "Give a plain name, such as links.csv.");
        if (Inputs.Files.Count >= WorkbenchLimits.FilesInScenario)
            throw Refusal.TooLarge(name, FormattableString.Invariant($"The scenario has {Inputs.Files.Count} files."), "Remove one first.");
        bool IsFree(string file) =>
            !FileNames.IsReserved(file) && !Folder.IsTaken(file) && !Inputs.Files.Contains(file, StringComparer.OrdinalIgnoreCase);

        string free = FileNames.Versions(name).First(IsFree);
        InputSet added = this with { Inputs = Inputs with { Files = Inputs.Files.Add(free) }, Unsaved = Unsaved.SetItem(free, bytes) };
        return option is null ? added : added.With(option, free);
    }

    /// <summary>With this text as the option's file. The earlier file is dropped, unless it holds more than the text does.</summary>
    public InputSet WithText(string option, string name, string text)
    {
        bool isVersion = this[option] is { } earlier && FileNames.IsVersion(earlier, name);
        bool isShared = Inputs.Options.Values.Count(value => value == this[option]) > 1;
        InputSet rest = isVersion && !isShared ? Without(this[option]!) : this;
        return rest.WithFile(name, Encoding.UTF8.GetBytes(text), option);
    }

    public InputSet Without(string file) => this with
    {
        Inputs = new Inputs(Inputs.Options.RemoveRange(OptionsNaming(file)), Inputs.Files.Remove(file)),
        Unsaved = Unsaved.Remove(file),
    };

    public IEnumerable<string> OptionsNaming(string file) => Inputs.Options
        .Where(option => option.Value == file && (option.Key == "retire" || KindOf(option.Key) == OptionKind.File))
        .Select(option => option.Key);

    /// <summary>With the files and options of another scenario.</summary>
    public InputSet CopyOf(InputSet other) =>
        this with { Inputs = other.Inputs, Unsaved = other.Inputs.Files.ToImmutableDictionary(file => file, other.Read) };

    /// <exception cref="InputException">There is no network, or the options do not go together.</exception>
    public (ProblemInputs Problem, PlanOptions Planning) Parse()
    {
        if ((this["network"] ?? this[Existing]) is null)
            throw new InputException("--network", line: null, "The scenario has no network yet.", "Add a fibre map, or a plan.");
        return Parser.Parse(Inputs.Options.ToDictionary(option => option.Key, option => WordOf(option.Key)), Open);
    }

    /// <summary>The options as words of a command line.</summary>
    public IEnumerable<string> Arguments() => Inputs.Options.Keys
        .OrderBy(option => KindOf(option) != OptionKind.File)
        .ThenBy(option => option is not ("network" or Existing))
        .SelectMany(option => new[] { $"--{option}", WordOf(option) }.OfType<string>());

    private OptionKind KindOf(string option) => Parser.Kinds.GetValueOrDefault(option);

    private string? WordOf(string option) => KindOf(option) == OptionKind.Flag ? null : this[option];
}
