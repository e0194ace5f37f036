namespace Lumehop.Tests.Support;

/// <summary>A folder of a test's own, which starts with a small case: A to C needs a regenerator at B.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lumehop-");

    public Workspace()
    {
        Links = Write("links.csv", "from,to,km\nA,B,2000\nB,C,2000\n");
        Traffic = Write("traffic.csv", "from,to,count\nA,C,2\nB,A,1\n");
    }

    public string Links { get; }

    public string Traffic { get; }

    public ProblemInputs Inputs => new() { NetworkFile = Links, TrafficFile = Traffic };

    public IEnumerable<string> FileNames => _folder.EnumerateFiles().Select(file => file.Name).Order(StringComparer.Ordinal);

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string[] Plan(params string[] options) => ["plan", "--network", Links, "--traffic", Traffic, .. options];

    public void Dispose() => _folder.Delete(recursive: true);
}
