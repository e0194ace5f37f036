namespace Lumehop.Tests.Manual;

/// <summary>Follows each page of the manual from top to bottom. docs/architecture.md says what each fence means.</summary>
[Collection(typeof(WorkedExampleTests))]
[CollectionDefinition(DisableParallelization = true)]
public class WorkedExampleTests(ITestOutputHelper log)
{
    public static TheoryData<string> Pages => new(ManualPage.Names.Where(name => new ManualPage(name).Blocks.Any(HasCommand)));

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_work_and_print_what_it_shows(string name)
    {
        ManualPage page = new(name);
        ManualBlock[] blocks = [.. page.Blocks];
        using ReaderSession reader = new(name.StartsWith("examples/", StringComparison.Ordinal) ? page.Folder : "");

        foreach ((int index, ManualBlock block) in blocks.Index())
            reader.Follow(block, isQuoted: blocks.ElementAtOrDefault(index + 1)?.Mark == "output");

        log.WriteLine($"{name}: {reader.Ran} run, {reader.Loaded} loaded");
        Assert.NotEqual(0, reader.Ran + reader.Loaded);
    }

    private static bool HasCommand(ManualBlock block) =>
        block is { Language: "sh", Mark: not "synopsis" } && block.Lines.Any(line => ShellLine.ArgumentsOf(line) is not null);
}
