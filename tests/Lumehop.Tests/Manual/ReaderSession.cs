namespace Lumehop.Tests.Manual;

/// <summary>Does what a reader does with one page, in a scratch copy of examples/. It changes the folder of the whole process.</summary>
internal sealed class ReaderSession : IDisposable
{
    private const string TitleMark = "title=";

    private static readonly string[] Planners = ["plan", "roadmap", "tradeoff"];

    private readonly string _earlierFolder = Environment.CurrentDirectory;
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("lumehop-manual-");
    private string _printed = "";

    /// <param name="folder">Where the reader starts, from the root of the checkout.</param>
    public ReaderSession(string folder)
    {
        foreach (string file in Directory.GetFiles(Repository.File("examples"), "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(_root.FullName, Path.GetRelativePath(Repository.File("."), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        Environment.CurrentDirectory = Path.Combine(_root.FullName, folder);
    }

    public int Ran { get; private set; }

    public int Loaded { get; private set; }

    /// <param name="isQuoted">Whether the page goes on to show what the block prints, which takes a short search.</param>
    public void Follow(ManualBlock block, bool isQuoted)
    {
        if (block.Mark.StartsWith(TitleMark, StringComparison.Ordinal))
        {
            File.WriteAllText(block.Mark[TitleMark.Length..].Trim('"'), block.Text + "\n");
        }
        else if (block.Mark == "output")
        {
            Assert.All(block.Lines, line => Assert.True(IsPrinted(line), $"'{line}' is not among:\n{_printed}"));
        }
        else if (block is { Language: "sh", Mark: not "synopsis" })
        {
            Assert.Contains(block.Mark, (string[])["", "long"]);
            _printed = "";
            foreach (string line in block.Lines)
                Enter(line, isLong: block.Mark == "long", isQuoted);
        }
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _earlierFolder;
        _root.Delete(recursive: true);
    }

    /// <summary>A page may cut a line short with an ellipsis.</summary>
    private bool IsPrinted(string line) => Array.Exists(
        _printed.Split(Environment.NewLine),
        printed => line.EndsWith('…') ? printed.StartsWith(line[..^1], StringComparison.Ordinal) : printed == line);

    private void Enter(string line, bool isLong, bool isQuoted)
    {
        if (line.Split(' ') is ["cd", var folder])
            Environment.CurrentDirectory = Path.GetFullPath(folder);
        if (ShellLine.ArgumentsOf(line) is not [var command, ..] words)
            return;
        string[] arguments = [.. words.SelectMany(ShellLine.Expand)];
        if (command == "serve")
            Load(line, [.. arguments.Except(["--no-browser"]), "--no-browser", "--port", "0"], exitCode: 0);
        else if (isLong)
            Load(line, arguments, exitCode: 130);
        else if (!Planners.Contains(command) || arguments.Contains("--iterations"))
            Run(line, arguments);
        else
            Run(line, [.. arguments, "--iterations", isQuoted ? "500" : "0"]);
    }

    private void Run(string line, string[] arguments)
    {
        ToolResult result = Tool.Run(arguments);
        Assert.True(result.ExitCode == ShellLine.ExitCodeOf(line), $"'{line}' gave {result.ExitCode}:\n{result.Error}{result.Out}");
        _printed += result.Error + result.Out;
        Ran++;
    }

    /// <summary>A command that is interrupted from the start still reads and tests all its inputs, and refuses bad ones with 2.</summary>
    private void Load(string line, string[] arguments, int exitCode)
    {
        ToolResult result = Tool.RunInterrupted(arguments);
        Assert.True(result.ExitCode == exitCode, $"'{line}' gave {result.ExitCode}:\n{result.Error}");
        Loaded++;
    }
}
