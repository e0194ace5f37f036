using System.Text.Json;

namespace Lumehop.Tests.Release;

/// <summary>Each command and option of the release is still offered, and takes what it took.</summary>
public class ReleasedCommandTests
{
    private static readonly Dictionary<string, ReleasedCommand> Commands = JsonSerializer
        .Deserialize<ReleasedCommand[]>(File.ReadAllText(Released.File("commands.json")), JsonSerializerOptions.Web)!
        .ToDictionary(command => command.Name);

    /// <summary>The empty name is lumehop itself.</summary>
    public static TheoryData<string> Names => new(Commands.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_command_keeps_its_arguments(string name)
    {
        string usage = string.Join(' ', [name, .. Commands[name].Arguments]);

        Assert.Contains($"{usage} [", HelpSection(name, "Usage:")[0], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_command_keeps_each_option_and_alias(string name)
    {
        string[][] synopses = OptionSynopses(name);

        foreach (ReleasedOption option in Commands[name].Options)
        {
            string[]? synopsis = Array.Find(synopses, words => option.Names.All(words.Contains));
            Assert.True(synopsis is not null, $"'{name}' has lost one of {string.Join(", ", option.Names)}.");
            Assert.Equal(option.TakesValue, synopsis.Any(word => word.StartsWith('<')));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_command_requires_no_further_option(string name)
    {
        HashSet<string> released = [.. Commands[name].Options.Where(option => option.IsRequired).SelectMany(option => option.Names)];
        HashSet<string> required = [.. OptionSynopses(name).Where(words => words.Contains("(REQUIRED)")).Select(words => words[0])];

        Assert.Subset(released, required);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_option_keeps_each_value(string name)
    {
        foreach (ReleasedOption option in Commands[name].Options.Where(option => option.Values is not null))
        {
            Assert.True(IsRefused(name, option.Names[0], "no-such-value"));
            Assert.All(option.Values!, value => Assert.False(IsRefused(name, option.Names[0], value)));
        }
    }

    [Fact]
    public void The_hidden_worker_command_does_a_run_of_a_study()
    {
        using StudyBench study = new();
        study.Run("\"seed\": [1]");

        Assert.Equal(0, Tool.Run("study-run", study.Out, "0").ExitCode);
    }

    /// <summary>The command is given no files, so it stops once its options are parsed.</summary>
    private static bool IsRefused(string command, string option, string value) =>
        Tool.Run(command, option, value).Error.Contains($"'{value}'", StringComparison.Ordinal);

    /// <summary>The words before each option's description, such as "--out", "&lt;DIR&gt;" and "(REQUIRED)".</summary>
    private static string[][] OptionSynopses(string command) =>
        [.. HelpSection(command, "Options:").Select(line => line.Trim().Split("  ")[0].Split([", ", " "], StringSplitOptions.None))];

    private static string[] HelpSection(string command, string heading)
    {
        ToolResult help = command == "" ? Tool.Run("--help") : Tool.Run(command, "--help");
        string[] lines = help.Out.Split(Environment.NewLine);
        return [.. lines.SkipWhile(line => line != heading).Skip(1).TakeWhile(line => line != "")];
    }

    private sealed record ReleasedCommand(string Name, string[] Arguments, ReleasedOption[] Options);

    private sealed record ReleasedOption(string[] Names, bool TakesValue, bool IsRequired, string[]? Values);
}
