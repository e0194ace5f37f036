using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Studies;
using Lumehop.Studies.Charts;
using Lumehop.Studies.Grid;

namespace Lumehop.Cli.Commands;

internal sealed class StudyCommand : Command
{
    private readonly Argument<string[]> _files =
        new("study.json") { Description = "One or more study files.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string?> _out = OptionFactory.File(
        "--out", "The folder for the results. Several studies each get a folder in it, named as their file.", required: true);
    private readonly RunnerOptions _runner = new();
    private readonly Option<bool> _quiet = OptionFactory.Flag("--quiet", "Show no progress.");

    public StudyCommand(Terminal terminal, CancellationToken interrupt)
        : base("study", "Plan over a grid of options, and tabulate the results. Run it again to resume.")
    {
        _out.HelpName = "DIR";
        Add(_files);
        foreach (Option option in (Option[])[_out, .. _runner.All, _quiet])
            Add(option);
        SetAction(parsed => Run(parsed, terminal, interrupt));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        string[] files = parsed.GetRequiredValue(_files);
        string[] folders = FoldersOf(files, parsed.GetRequiredValue(_out)!);
        PlanOptionParser parser = new();
        IRunner runner = _runner.Choose(parsed, parser, terminal);
        Study[] studies = [.. files.Select(file => StudyLoader.Load(file, parser))];
        terminal.Warn(studies.SelectMany(study => study.Warnings).Distinct());

        List<StudyAttempt> attempts = [];
        try
        {
            foreach ((Study study, string folder) in studies.Zip(folders))
            {
                attempts.Add(new StudyAttempt(study, folder));
                OutputFile.RequireUsable(Path.Combine(folder, StudyResults.FileName), [study.File.Path, .. study.Inputs.Keys]);
            }

            using CtrlC ctrlC = new(interrupt);
            var pending = attempts.ConvertAll(attempt => (attempt.Folder, Runs: attempt.Prepare(terminal.Tell)));

            // Publish first, so that a process that is killed leaves no results of earlier inputs.
            attempts.ForEach(attempt => Publish(attempt, warn: _ => { }));
            Action<string> showProgress = parsed.GetValue(_quiet) ? _ => { } : terminal.Tell;
            runner.Run([.. pending.SelectMany(study => study.Runs.Select(index => (study.Folder, index)))], showProgress, ctrlC.Token);
            return Conclude(terminal, attempts, ctrlC.Token.IsCancellationRequested);
        }
        finally
        {
            attempts.ForEach(attempt => attempt.Dispose());
        }
    }

    private static StudyResults Publish(StudyAttempt attempt, Action<string> warn)
    {
        StudyResults results = new(attempt.Study, attempt.Folder);
        results.WriteTable();
        foreach (string warning in StudyPage.Write(attempt.Folder, attempt.Study.File.Title, results.Rows, attempt.Study.File.Charts))
            warn(warning);
        return results;
    }

    private static int Conclude(Terminal terminal, List<StudyAttempt> attempts, bool isInterrupted)
    {
        bool isWhole = true;
        foreach (StudyAttempt attempt in attempts)
        {
            StudyResults results = Publish(attempt, warning => terminal.Tell($"warning: {warning}"));
            StudyView.Show(terminal, attempt, results);
            isWhole &= results.Rows.All(row => row.Error is null);
        }

        if (!isInterrupted)
            return isWhole ? ExitCode.Done : ExitCode.RunsFailed;
        terminal.Tell("Interrupted. The finished runs are kept, and the same command does the rest.");
        return ExitCode.Interrupted;
    }

    private static string[] FoldersOf(string[] files, string output)
    {
        if (files.Length == 1)
            return [output];
        var byFolder = files.GroupBy(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase);
        if (byFolder.FirstOrDefault(same => same.Skip(1).Any()) is { } sameName)
        {
            string cause = $"Its results would share a folder with those of '{sameName.First()}'.";
            throw new InputException(sameName.Last(), line: null, cause, "Give each study file a name of its own.");
        }

        return [.. files.Select(file => Path.Combine(output, Path.GetFileNameWithoutExtension(file)))];
    }
}
