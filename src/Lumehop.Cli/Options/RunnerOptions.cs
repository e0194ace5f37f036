using System.CommandLine;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Studies;
using Lumehop.Studies.Slurm;

namespace Lumehop.Cli.Options;

/// <summary>The options that say where a study's runs are done.</summary>
internal sealed class RunnerOptions
{
    private readonly Option<string?> _on =
        OptionFactory.Choice("--on", "Where to do the runs: local or slurm. Default: local.", ["local", "slurm"]);
    private readonly Option<int?> _jobs =
        OptionFactory.Whole("--jobs", "How many runs to do at once on this machine. Default: one for each core.", 1, 4096);
    private readonly Option<string?> _partition = OptionFactory.Text("--partition", "NAME", "The Slurm partition. Default: the cluster's.");
    private readonly Option<string?> _time =
        OptionFactory.Text("--time", "TIME", "Slurm's time limit for each run, such as 30 (minutes) or 2:00:00. Default: the partition's.");
    private readonly Option<string?> _memory =
        OptionFactory.Text("--mem", "SIZE", "Slurm's memory for each run, such as 2G. Default: the cluster's.");

    public IEnumerable<Option> All => [_on, _jobs, _partition, _time, _memory];

    public IRunner Choose(ParseResult parsed, PlanOptionParser parser, Terminal terminal)
    {
        if (parsed.GetValue(_on) != "slurm")
        {
            Refuse(parsed, [_partition, _time, _memory], "Only Slurm takes this option.", "Add --on slurm, or leave it out.");
            return new LocalRunner(new StudyWorker(parser), parsed.GetValue(_jobs) ?? Environment.ProcessorCount);
        }

        Refuse(parsed, [_jobs], "Slurm decides how many runs go at once.", "Leave it out, or use --on local.");
        SlurmCommands.RequireAll();
        SlurmOptions slurm = new(parsed.GetValue(_partition), parsed.GetValue(_time), parsed.GetValue(_memory));
        return new SlurmRunner(slurm, terminal.Tell);
    }

    private static void Refuse(ParseResult parsed, Option[] options, string cause, string cure)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new InputException(given.Name, line: null, cause, cure);
    }
}
