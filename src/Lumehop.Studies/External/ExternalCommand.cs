namespace Lumehop.Studies.External;

/// <summary>A user's own algorithm.</summary>
/// <param name="Words">The program and its arguments.</param>
/// <param name="Folder">Where it starts: the folder of the study file.</param>
internal sealed record ExternalCommand(string Name, ImmutableArray<string> Words, string Folder)
{
    /// <summary>The words that are files, such as the script.</summary>
    public IEnumerable<string> NamedFiles() => Words.Select(word => Path.Combine(Folder, word)).Where(File.Exists);

    // Process.Start would look in this process's folders, not in the command's.
    public string? FindProgram()
    {
        string program = Words[0];
        bool isBareName = Path.GetFileName(program) == program;
        string[] folders = isBareName ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator) : [""];
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return folders
            .SelectMany(folder => endings.Select(ending => Path.Combine(Folder, folder, program + ending)))
            .FirstOrDefault(File.Exists);
    }
}
