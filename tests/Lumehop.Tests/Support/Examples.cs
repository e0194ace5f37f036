namespace Lumehop.Tests.Support;

/// <summary>The cases under examples/.</summary>
internal static class Examples
{
    public static string GeantFile(string name) => Repository.File($"examples/geant/{name}");

    public static Problem Geant(ProblemSettings? settings = null) => ProblemLoader
        .Load(new ProblemInputs { NetworkFile = GeantFile("links.csv"), NodesFile = GeantFile("nodes.csv"), TrafficFile = GeantFile("traffic.csv") })
        .Problem.With(settings ?? new ProblemSettings());
}
