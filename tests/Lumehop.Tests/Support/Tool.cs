using System.Text.Json.Nodes;
using Lumehop.Cli;
using Lumehop.Cli.Output;

namespace Lumehop.Tests.Support;

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] args) => Invoke(args, TestContext.Current.CancellationToken);

    public static ToolResult RunInterrupted(params string[] args) => Invoke(args, new CancellationToken(canceled: true));

    private static ToolResult Invoke(string[] args, CancellationToken interrupt)
    {
        using StringWriter output = new(), error = new();
        int exitCode = App.Run(args, new Terminal(output, error), interrupt);
        return new ToolResult(exitCode, output.ToString(), error.ToString());
    }
}

internal sealed record ToolResult(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;
}
