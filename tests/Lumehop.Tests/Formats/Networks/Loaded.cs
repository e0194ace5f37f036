using System.IO.Compression;
using System.Text;
using Lumehop.Formats;
using Lumehop.Tests.Support;
using static System.FormattableString;

namespace Lumehop.Tests.Formats.Networks;

/// <summary>A network as a command would read it from a file, with its warnings.</summary>
internal sealed record Loaded(NetworkSource Source, string Warnings)
{
    public Network Network => Source.Network;

    public IEnumerable<string> Names => Network.Nodes.Select(node => node.Name);

    /// <summary>As in "A-B 111.2, B-C 55.6".</summary>
    public string Links => string.Join(", ", Network.Links.Select(link => Invariant($"{link.From}-{link.To} {link.LengthKm:0.#}")));

    public static byte[] Sample(string name) => File.ReadAllBytes(Repository.File($"tests/Lumehop.Tests/Formats/Networks/Files/{name}"));

    public static Loaded From(string text, double? joinKm = null, string? nodes = null) =>
        From(Encoding.UTF8.GetBytes(text), joinKm, nodes);

    public static Loaded From(byte[] bytes, double? joinKm = null, string? nodes = null)
    {
        ProblemInputs inputs = new()
        {
            NetworkFile = "network",
            NodesFile = nodes is null ? null : "nodes",
            JoinKm = joinKm,
            OpenFile = name => name switch
            {
                "network" => new MemoryStream(bytes),
                "nodes" => new MemoryStream(Encoding.UTF8.GetBytes(nodes!)),
                _ => null,
            },
        };
        Diagnostics diagnostics = new();
        return new Loaded(new NetworkSource(inputs, diagnostics, lengthsOptional: true), string.Join('\n', diagnostics.Warnings));
    }

    public static string Error(string text) => Error(Encoding.UTF8.GetBytes(text));

    public static string Error(byte[] bytes) => Assert.Throws<InputException>(() => From(bytes)).Message;

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                ZipArchiveEntry entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public void Warns(string text) => Assert.Contains(text, Warnings, StringComparison.Ordinal);
}
