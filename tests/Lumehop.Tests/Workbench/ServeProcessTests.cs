using System.Diagnostics;
using System.Text.Json.Nodes;
using Lumehop.Studies.External;

namespace Lumehop.Tests.Workbench;

public sealed class ServeProcessTests : RouteTest
{
    [Fact]
    public async Task A_killed_process_loses_nothing_that_it_showed_as_saved()
    {
        using Workspace files = new();
        string tool = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "lumehop.exe" : "lumehop");
        using Process serve = Start(tool, "serve", files.Links, files.Traffic, "--dir", files.PathOf("d"), "--port", "0", "--no-browser");
        JsonNode shown;
        try
        {
            string address = $"{await serve.StandardOutput.ReadLineAsync(Cancellation)}";
            Assert.Matches(@"^http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{48}$", address);
            WorkbenchClient client = new() { Address = new Uri(address) };
            await client.PlanAsync("links");
            object[] edits = [new { table = "services", row = 0, remove = true }];
            shown = (await client.ChangeAsync("POST", "links", "/edits", edits)).Json;
        }
        finally
        {
            serve.Kill();
            await serve.WaitForExitAsync(Cancellation);
        }

        await Bench.RestartAsync(() =>
        {
            Directory.Delete(Bench.Folder, recursive: true);
            Directory.Move(files.PathOf("d"), Bench.Folder);
        });

        JsonNode kept = await Bench.GetAsync("scenarios/links");
        Assert.Equal(3, (int)kept["plan"]!["served"]!);
        Assert.All(["revision", "options", "files", "plan", "canUndo"], key => Assert.Equal($"{shown[key]}", $"{kept[key]}"));
    }

    [Fact]
    public void A_port_that_is_taken_is_an_input_error()
    {
        ToolResult result = Tool.Run("serve", "--dir", Path.Combine(Bench.Outside, "d"), "--port", $"{Bench.Address.Port}", "--no-browser");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("--port", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_python_example_plans_quotes_and_saves_the_bill()
    {
        Assert.SkipWhen(new ExternalCommand("", ["python3"], "").FindProgram() is null, "There is no python3.");
        foreach ((string name, string text) in new[] { Ring.Links, Ring.Traffic })
            await File.WriteAllTextAsync(Path.Combine(Bench.Outside, name), text, Cancellation);
        string script = Repository.File("examples/rest/quote.py");

        using Process python = Start("python3", script, Bench.Address.AbsoluteUri, "A", "D", "100", Ring.Links.Name, Ring.Traffic.Name);
        string output = await python.StandardOutput.ReadToEndAsync(Cancellation);
        await python.WaitForExitAsync(Cancellation);

        Assert.True(python.ExitCode == 0, await python.StandardError.ReadToEndAsync(Cancellation));
        Assert.Contains("Plan: 3 served, 0 blocked", output, StringComparison.Ordinal);
        Assert.Contains("Quote: A > B > C > D, 250 km", output, StringComparison.Ordinal);
        Reply bill = await Bench.SendAsync("GET", "scenarios/from-python/exports/bill.csv");
        Assert.Equal(bill.Text, await File.ReadAllTextAsync(Path.Combine(Bench.Outside, "bill.csv"), Cancellation));
    }

    private Process Start(string program, params string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        WorkingDirectory = Bench.Outside,
        UseShellExecute = false,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}
