using Lumehop.Formats.Json;
using Lumehop.Formats.Plans;
using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>The JSON file that holds a plan and its whole problem. Equal plans give equal bytes.</summary>
public static class PlanFile
{
    internal const string Family = "lumehop-plan/";
    internal const int Version = 2;
    internal const string Format = Family + "1";

    /// <summary>Its connections are carriers, which a script written for the first format would take for requests.</summary>
    internal const string GroomedFormat = Family + "2";

    private const int MostMegabytes = 1024;

    /// <summary>Reads a plan without judging it: a wrong route or figure is left for the checker to name.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a plan of a known format.</exception>
    public static Plan Read(string path) => Read(InputFiles.Disk, path);

    /// <summary>Reads a plan from the rest of a stream, as <see cref="Read(string)"/> does from a file. The stream is left open.</summary>
    /// <param name="name">What errors call the stream, in place of a path.</param>
    /// <exception cref="InputException">The stream cannot be read, or is not a plan of a known format.</exception>
    public static Plan Read(Stream stream, string name) => Parse(name, InputFile.ReadBytes(stream, name, MostMegabytes));

    /// <summary>Writes the plan as it is, whole or not at all. The checker is what gives a plan its summary.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Plan plan, string path) => JsonLayout.WriteFile(path, json => PlanWriter.WriteMembers(json, plan));

    public static string ToJson(Plan plan) => JsonLayout.ToText(json => PlanWriter.WriteMembers(json, plan));

    internal static Plan Read(InputFiles files, string path) => Parse(path, files.ReadBytes(path, MostMegabytes));

    private static Plan Parse(string name, byte[] bytes)
    {
        using JsonSource source = JsonSource.Parse(name, bytes);
        return new PlanReader().Read(source.Root);
    }
}
