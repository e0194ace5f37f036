using System.Diagnostics;
using Lumehop.Planning;
using Spectre.Console;

namespace Lumehop.Cli.Output;

/// <summary>Shows what the planner is doing: a spinner on a terminal, and a line now and then in a log.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(2);

    public static T While<T>(Terminal terminal, string channel, Func<IProgress<PlanProgress>, T> work) =>
        terminal.CanAnimate ? Spin(terminal, channel, work) : Log(terminal, channel, work);

    /// <summary>Logs every report, with the seconds since the work began.</summary>
    public static T Verbose<T>(Terminal terminal, string channel, Func<IProgress<PlanProgress>, T> work)
    {
        Stopwatch clock = Stopwatch.StartNew();
        void Show(string line) => terminal.Tell(FormattableString.Invariant($"{clock.Elapsed.TotalSeconds:0.00} s: {line}"));

        Show("Planning");
        return work(new ProgressLine(Show, channel));
    }

    private static T Spin<T>(Terminal terminal, string channel, Func<IProgress<PlanProgress>, T> work)
    {
        AnsiConsoleSettings settings = new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes };
        return AnsiConsole.Create(settings).Status().Start("Planning", status =>
        {
            void Show(string line) => status.Status(Markup.Escape(PlainText.Of(line)));

            return work(new ProgressLine(Show, channel));
        });
    }

    private static T Log<T>(Terminal terminal, string channel, Func<IProgress<PlanProgress>, T> work)
    {
        Stopwatch sinceLastLine = Stopwatch.StartNew();
        return work(new ProgressLine(Show, channel));

        void Show(string line)
        {
            if (sinceLastLine.Elapsed < LogInterval)
                return;
            sinceLastLine.Restart();
            terminal.Tell(line);
        }
    }
}
