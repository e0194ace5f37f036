using Lumehop.Formats;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Formats.Gnpy;

/// <summary>A copy of examples/gnpy that a test may change.</summary>
internal sealed class GnpyCase : IDisposable
{
    public const string Topology = "network.json", Library = "eqpt_config.json", Services = "services.json";

    public GnpyCase()
    {
        foreach (string name in (string[])[Topology, Library, Services])
            Folder.Write(name, Original(name));
    }

    public Workspace Folder { get; } = new();

    public ProblemInputs Inputs => new() { NetworkFile = Folder.PathOf(Topology), TrafficFile = Folder.PathOf(Services) };

    public static string Original(string name) => File.ReadAllText(Repository.File(Path.Combine("examples", "gnpy", name)));

    /// <summary>Replaces the first occurrence.</summary>
    public GnpyCase Change(string name, string old, string replacement)
    {
        string text = File.ReadAllText(Folder.PathOf(name));
        int start = text.IndexOf(old, StringComparison.Ordinal);
        Assert.True(start >= 0, $"{name} has no {old}");
        Folder.Write(name, text[..start] + replacement + text[(start + old.Length)..]);
        return this;
    }

    public LoadedProblem Load() => ProblemLoader.Load(Inputs);

    public InputError Refusal() => Assert.Throws<InputException>(Load).Errors[0];

    public void Dispose() => Folder.Dispose();
}
