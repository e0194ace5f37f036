namespace Lumehop.Benchmarks;

/// <summary>A folder with a links.csv and a traffic.csv.</summary>
internal static class CaseFolder
{
    public const string Geant = "examples/geant";

    public static Problem Read(string folder)
    {
        ProblemInputs inputs = new() { NetworkFile = Path.Combine(folder, "links.csv"), TrafficFile = Path.Combine(folder, "traffic.csv") };
        return ProblemLoader.Load(inputs).Problem;
    }
}
