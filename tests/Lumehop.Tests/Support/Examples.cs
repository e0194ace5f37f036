namespace Lumehop.Tests.Support;

/// <summary>The cases under examples/.</summary>
internal static class Examples
{
    public static string GeantFile(string name) => Repository.File($"examples/geant/{name}");

    public static Problem Geant(ProblemSettings? settings = null)
    {
        ProblemInputs inputs = new()
        {
            NetworkFile = GeantFile("links.csv"),
            NodesFile = GeantFile("nodes.csv"),
            TrafficFile = GeantFile("traffic.csv"),
        };
        return ProblemLoader.Load(inputs).Problem.With(settings ?? new ProblemSettings());
    }
}
