using System.Collections.Concurrent;
using static System.FormattableString;

namespace Lumehop.Workbench.Scenarios;

/// <summary>The workbench's folder, with a subfolder for each scenario. One process at a time may have it.</summary>
internal sealed class ScenarioStore : IDisposable
{
    private const string LockFile = ".lock", Removed = ".removed";

    private readonly ConcurrentDictionary<string, Scenario> _scenarios = [];
    private readonly List<InputError> _warnings = [];
    private readonly Lock _creating = new();
    private readonly ScenarioFolder _root;
    private readonly FileStream _lock;

    /// <exception cref="InputException">The folder cannot be made, or another workbench has it.</exception>
    public ScenarioStore(string path, IPlanOptionParser parser)
    {
        RoadmapFolder.Create(path);
        (_root, Parser) = (new ScenarioFolder(Path.GetFullPath(path), mayBeLink: true), parser);
        _lock = TakeLock(path);
        foreach (DirectoryInfo folder in new DirectoryInfo(_root.FullName).EnumerateDirectories().Where(one => one.LinkTarget is null))
            Open(new ScenarioFolder(folder.FullName));
    }

    public IPlanOptionParser Parser { get; }

    /// <summary>The scenarios that could not be opened. Their folders are left as they are.</summary>
    public IReadOnlyList<InputError> Warnings => _warnings;

    /// <summary>A path in the folder where nothing is kept.</summary>
    public string Unused => Path.Combine(_root.FullName, ".unused");

    public IEnumerable<Scenario> All => _scenarios.Values.OrderBy(one => one.State.Order).ThenBy(one => one.Id, StringComparer.Ordinal);

    public Scenario this[string id] => _scenarios.GetValueOrDefault(id) ?? throw Refusal.NotFound("scenario", id);

    public static string ValidName(string name) =>
        name.Trim() is { Length: > 0 and <= WorkbenchLimits.NameLength } trimmed && !trimmed.Any(char.IsControl)
            ? trimmed
            : throw new InputException("name", null, "It is not usable.", Invariant($"Give 1 to {WorkbenchLimits.NameLength} characters."));

    /// <param name="fill">Gives it its inputs. If that fails, nothing is made.</param>
    public Scenario Create(string name, Func<InputSet, InputSet> fill, string? basedOn = null, string[]? origin = null)
    {
        lock (_creating)
        {
            if (_scenarios.Count >= WorkbenchLimits.Scenarios)
                throw Refusal.TooLarge(name, Invariant($"The folder has {_scenarios.Count} scenarios."), "Remove some first.");
            name = FreeName(ValidName(name));
            string id = FileNames.Versions(FileNames.IdOf(name)).First(one => !_root.IsTaken(one) && !_scenarios.ContainsKey(one));
            ScenarioFolder folder = new(Path.Combine(_root.FullName, id));
            InputSet inputs = fill(new InputSet(folder, Parser, Inputs.None));
            int order = All.Select(other => other.State.Order).DefaultIfEmpty().Max() + 1;
            ScenarioState state = new(ScenarioState.CurrentFormat, name, Inputs.None) { Order = order, BasedOn = basedOn, Origin = origin };
            Scenario scenario = new(folder, state, Parser);
            Directory.CreateDirectory(folder.FullName);
            scenario.Establish(inputs);
            return _scenarios[id] = scenario;
        }
    }

    public void Remove(string id, string? revision)
    {
        lock (_creating)
        {
            ScenarioFolder bin = new(Directory.CreateDirectory(_root.PathToWrite(Removed)).FullName);
            this[id].MoveTo(revision, Path.Combine(bin.FullName, FileNames.Versions(id).First(one => !bin.IsTaken(one))));
            _scenarios.TryRemove(id, out _);
        }
    }

    public void Dispose() => _lock.Dispose();

    private string FreeName(string name) => Enumerable.Range(1, int.MaxValue)
        .Select(number => number == 1 ? name : Invariant($"{name} ({number})"))
        .First(free => All.All(other => other.State.Name != free));

    private FileStream TakeLock(string path)
    {
        try
        {
            return new FileStream(_root.PathToWrite(LockFile), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or Refusal)
        {
            const string Cause = "The folder cannot be written, or another workbench has it open.";
            throw new InputException(path, line: null, Cause, "Stop that one, or choose another folder.");
        }
    }

    private void Open(ScenarioFolder folder)
    {
        try
        {
            if (folder.HashOf(FileNames.State) is null)
                return;
            ScenarioState state = ScenarioState.Parse(Path.Combine(folder.FullName, FileNames.State), folder.Read(FileNames.State));
            Scenario scenario = new(folder, state, Parser);
            _scenarios[scenario.Id] = scenario;
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            _warnings.AddRange(Refusal.Explain(fault).Errors);
        }
    }
}
