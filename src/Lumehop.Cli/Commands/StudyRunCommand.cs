using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Studies;

namespace Lumehop.Cli.Commands;

/// <summary>The worker that a cluster starts for each run.</summary>
internal sealed class StudyRunCommand : Command
{
    private readonly Argument<string> _directory = new("DIR");
    private readonly Argument<int> _index = new("INDEX");

    public StudyRunCommand(Terminal terminal, CancellationToken interrupt)
        : base("study-run", "Do one run of a study that 'lumehop study' has prepared.")
    {
        Hidden = true;
        Add(_directory);
        Add(_index);
        SetAction(parsed => Run(parsed, terminal, interrupt));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        using CtrlC ctrlC = new(interrupt);
        StudyWorker worker = new(new PlanOptionParser());
        if (worker.Run(parsed.GetRequiredValue(_directory), parsed.GetValue(_index), ctrlC.Token) is not { } error)
            return ExitCode.Done;
        terminal.Fail(error);
        return ExitCode.RunsFailed;
    }
}
