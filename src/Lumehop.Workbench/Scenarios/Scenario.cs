using System.Text;
using Lumehop.Report;

namespace Lumehop.Workbench.Scenarios;

/// <summary>Named inputs and their results, in a folder of their own. Each change is on disk before it returns.</summary>
internal sealed class Scenario(ScenarioFolder folder, ScenarioState state, IPlanOptionParser parser)
{
    private readonly Lock _lock = new();
    private SavedPlan? _plan;
    private bool _isRemoved;

    public string Id { get; } = Path.GetFileName(folder.FullName);

    public ScenarioFolder Folder => folder;

    public ScenarioState State { get; private set; } = state;

    /// <summary>What it holds at this moment. Later changes leave that as it is.</summary>
    public Snapshot Now
    {
        get
        {
            lock (_lock)
                return new Snapshot(this, State, new InputSet(folder, parser, State.Inputs));
        }
    }

    /// <param name="revision">The one that the caller saw last.</param>
    /// <param name="name">Null keeps the name.</param>
    public void Change(string? revision, Func<InputSet, InputSet> change, string? name = null)
    {
        // Reading can take seconds, so it holds no lock. The revision is tested again when the change is saved.
        Snapshot before = Now;
        before.Require(revision);
        InputSet changed = change(before.Inputs);
        Update(revision, () =>
        {
            WriteUnsaved(changed);
            ScenarioState renamed = State with { Name = name ?? State.Name };
            if (changed.Inputs.Options.SequenceEqual(State.Inputs.Options) && changed.Inputs.Files.SetEquals(State.Inputs.Files))
                return renamed;
            Inputs[] undo = [.. State.Undo.TakeLast(WorkbenchLimits.UndoSteps - 1), State.Inputs];
            return renamed with { Inputs = changed.Inputs, Undo = undo, Redo = [] };
        });
    }

    public void Undo(string? revision) => Update(revision, () => State.Undo is [.. var earlier, var last]
        ? State with { Inputs = last, Undo = earlier, Redo = [.. State.Redo, State.Inputs] }
        : throw Refusal.Conflict(Id, "There is nothing to undo.", ""));

    public void Redo(string? revision) => Update(revision, () => State.Redo is [.. var later, var next]
        ? State with { Inputs = next, Redo = later, Undo = [.. State.Undo, State.Inputs] }
        : throw Refusal.Conflict(Id, "There is nothing to redo.", ""));

    /// <summary>Saves a new scenario. Its folder counts for nothing until this has ended.</summary>
    public void Establish(InputSet inputs)
    {
        WriteUnsaved(inputs);
        Save(State with { Inputs = inputs.Inputs, OriginFingerprint = State.Origin is null ? null : inputs.Fingerprint });
    }

    /// <summary>The outcome is noted first, beside the earlier one, so that either plan is known if the process dies between.</summary>
    public void SavePlan(Plan plan, string fingerprint, bool isStopped)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(PlanFile.ToJson(plan));
        lock (_lock)
        {
            Note(new Outcome(FileNames.Plan, ScenarioFolder.HashOf(bytes), fingerprint, isStopped));
            folder.Write(FileNames.Plan, bytes);
            PlanIn(FileNames.Plan)?.WarmUp();
        }
    }

    public void SaveRoadmap(Roadmap roadmap, string fingerprint, bool isStopped, double priceDecline)
    {
        int[] years = [.. roadmap.Years.Select(year => year.Year)];
        lock (_lock)
        {
            RequirePresent();
            foreach (string name in years.Select(RoadmapFolder.PlanName).Concat([RoadmapFolder.Table, RoadmapFolder.Page]))
                folder.PathToWrite(Path.Combine(FileNames.Roadmap, name));
            RoadmapFolder.Write(roadmap, folder.PathToWrite(FileNames.Roadmap));
            string hash = folder.HashOf(FileNames.RoadmapPage)!;
            Note(new Outcome(FileNames.RoadmapPage, hash, fingerprint, isStopped) { Years = years, PriceDecline = priceDecline });
        }
    }

    /// <summary>Moves its folder aside, and deletes nothing.</summary>
    public void MoveTo(string? revision, string path)
    {
        lock (_lock)
        {
            Now.Require(revision);
            Directory.Move(folder.FullName, path);
            _isRemoved = true;
        }
    }

    /// <summary>The plan in that file, which is kept warm while the file stays the same. Null if there is no such file.</summary>
    public SavedPlan? PlanIn(string file)
    {
        lock (_lock)
        {
            if (folder.HashOf(file) is not { } hash)
                return null;
            return _plan = _plan?.Sha256 == hash && _plan.File == file ? _plan : new SavedPlan(file, folder.Read(file));
        }
    }

    private void Update(string? revision, Func<ScenarioState> change)
    {
        lock (_lock)
        {
            RequirePresent();
            Snapshot before = Now;
            before.Require(revision);
            Save(change() with { Changes = State.Changes + 1 });
            foreach (string dropped in before.State.FilesInUse.Except(State.FilesInUse))
                folder.Delete(dropped);
        }
    }

    private void Note(Outcome outcome)
    {
        RequirePresent();
        bool IsOnDisk(Outcome earlier) => folder.HashOf(earlier.File) == earlier.Sha256;
        Save(State with { Outcomes = [outcome, .. State.Outcomes.Where(IsOnDisk).DistinctBy(earlier => earlier.File)] });
    }

    private void WriteUnsaved(InputSet inputs)
    {
        foreach ((string name, byte[] bytes) in inputs.Unsaved)
            folder.Write(name, bytes);
    }

    private void Save(ScenarioState next)
    {
        folder.Write(FileNames.State, Encoding.UTF8.GetBytes(next.ToJson()));
        State = next;
    }

    private void RequirePresent()
    {
        if (_isRemoved)
            throw Refusal.NotFound("scenario", Id);
    }
}
