using System.CommandLine;
using System.Text.RegularExpressions;
using Lumehop.Cli;
using Lumehop.Cli.Help;
using Lumehop.Cli.Output;

namespace Lumehop.Tests.Manual;

/// <summary>Holds the manual and the help to the commands and options that exist.</summary>
public partial class ReferenceTests(ITestOutputHelper log)
{
    private static readonly RootCommand Root = App.Commands(new Terminal(TextWriter.Null, TextWriter.Null), CancellationToken.None);

    public static TheoryData<string> Commands => new(Root.Subcommands.Where(command => !command.Hidden).Select(command => command.Name));

    [GeneratedRegex("--[a-z][a-z-]*", RegexOptions.None, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Flag { get; }

    [Fact]
    public void Every_command_line_names_a_command_and_its_options()
    {
        string[] lines = [.. ManualPage.Names
            .Select(name => new ManualPage(name))
            .SelectMany(page => page.Blocks.SelectMany(block => block.Lines).Concat(page.InlineCode))
            .Where(line => ShellLine.ArgumentsOf(line) is [var first, ..] && char.IsAsciiLetterLower(first[0]))];

        log.WriteLine($"{lines.Length} command lines");
        Assert.NotEmpty(lines);
        Assert.All(lines, line =>
        {
            string[] words = ShellLine.ArgumentsOf(line)!;
            Assert.Empty(FlagsIn(string.Join(' ', words)).Except([.. OptionsOf(words[0]), "--help"]));
        });
    }

    /// <summary>The sections of the other commands refer to that of 'plan' for the options that they share with it.</summary>
    [Theory]
    [MemberData(nameof(Commands))]
    public void The_reference_has_every_option(string command)
    {
        string[] sections = new ManualPage("docs/command-line.md").Text.Split("\n## ");
        string SectionOf(string name) => sections.Single(section => section.Split('\n')[0].Split(" and ").Contains(name));
        bool refersToPlan = SectionOf(command).Contains("(#plan)", StringComparison.Ordinal);

        Assert.Empty(OptionsOf(command).Except(FlagsIn(SectionOf(command) + (refersToPlan ? SectionOf("plan") : ""))));
    }

    [Fact]
    public void The_reference_has_no_option_that_is_gone() => Assert.Empty(
        FlagsIn(new ManualPage("docs/command-line.md").Text)
            .Except(Root.Subcommands.Append(Root).SelectMany(command => command.Options).Select(option => option.Name)));

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_help_lists_a_command_and_each_option_once_under_a_heading(string command)
    {
        string[] top = Tool.Run("--help").Out.Split(Environment.NewLine);
        string[] page = Tool.Run(command, "--help").Out.Split(Environment.NewLine);

        Assert.Single(top, line => line.StartsWith($"    {command} ", StringComparison.Ordinal));
        Assert.All(OptionsOf(command), flag => Assert.Single(page, line => line.Trim().StartsWith($"{flag} ", StringComparison.Ordinal)));
        Assert.DoesNotContain($"  {HelpGroups.Other}", top.Concat(page));
    }

    [Fact]
    public void The_examples_of_the_help_parse()
    {
        IEnumerable<string> examples = Root.Subcommands.Select(string? (command) => command.Name).Append(null).SelectMany(HelpExamples.Of);

        Assert.Contains(HelpExamples.Of("plan")[0], Tool.Run("plan", "--help").Out, StringComparison.Ordinal);
        Assert.All(examples, example => Assert.Empty(Root.Parse(ShellLine.ArgumentsOf(example)!).Errors));
    }

    private static IEnumerable<string> FlagsIn(string text) => Flag.Matches(text).Select(match => match.Value);

    private static IEnumerable<string> OptionsOf(string name) =>
        Root.Subcommands.Single(command => command.Name == name).Options.Select(option => option.Name);
}
