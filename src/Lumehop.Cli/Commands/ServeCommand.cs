using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net.Sockets;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Workbench;

namespace Lumehop.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private const string UsualFolder = "lumehop-scenarios";
    private const int UsualPort = 8750;

    private readonly Argument<string[]> _files = new("files")
    {
        Description = "A network with its traffic and equipment, or a plan. They are copied into a new scenario.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> _dir = OptionFactory.Text("--dir", "DIR", $"The folder of the scenarios. Default: {UsualFolder}.");
    private readonly Option<int?> _port = OptionFactory.Whole("--port", "0 takes a free one. Default: 8750, or else a free one.", 0, 65535);
    private readonly Option<bool> _noBrowser = OptionFactory.Flag("--no-browser", "Only print the address.");

    public ServeCommand(Terminal terminal, CancellationToken interrupt)
        : base("serve", "Open the workbench in the browser: edit, plan, quote and compare on a map. Programs can use its REST routes.")
    {
        Add(_files);
        Add(_dir);
        Add(_port);
        Add(_noBrowser);
        SetAction(parsed => RunAsync(parsed, terminal, interrupt).GetAwaiter().GetResult());
    }

    private static async Task<Uri> StartAsync(WorkbenchServer server, int? port)
    {
        try
        {
            return await server.StartAsync(port ?? UsualPort);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            return port is null
                ? await StartAsync(server, port: 0)
                : throw new InputException("--port", line: null, "It is taken, or not allowed.", "Give another, or 0 for a free one.");
        }
    }

    private static void OpenBrowser(Uri address, Terminal terminal)
    {
        try
        {
            using Process? browser = Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            terminal.Tell("No browser could be started. Open that address in one.");
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        string folder = parsed.GetValue(_dir) ?? UsualFolder;
        using CtrlC ctrlC = new(interrupt);
        await using WorkbenchServer server = new(folder, new PlanOptionParser());
        if (parsed.GetValue(_files) is [_, ..] files)
            server.Import(files);
        Uri address = await StartAsync(server, parsed.GetValue(_port));
        terminal.Line(address.AbsoluteUri);
        await terminal.Out.FlushAsync(CancellationToken.None);
        terminal.Warn(server.Warnings);
        terminal.Tell($"Scenarios are saved in {Path.GetFullPath(folder)}. Ctrl-C ends the workbench.");
        if (!parsed.GetValue(_noBrowser))
            OpenBrowser(address, terminal);
        await Task.Delay(Timeout.Infinite, ctrlC.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Done;
    }
}
