namespace Lumehop.Benchmarks.Joint;

internal static class Cost266Table
{
    public static void Print(Runner runner, string data)
    {
        string file = Path.Combine(data, "net2plan", "networkTopologies", "cost266_N37_E114_withTraffic.n2p");
        Problem read = ProblemLoader.Load(new ProblemInputs { NetworkFile = file, ReachKm = 2000, Wavelengths = 400 }).Problem;
        Problem problem = new(read.Network, TrafficGenerator.Generate(read.Network, TrafficModel.Uniform), read.Settings);
        ImmutableArray<Objective>[] orders =
        [
            [Objective.Regenerators, Objective.Sites, Objective.Wavelengths],
            [Objective.Wavelengths],
            [Objective.Sites],
        ];

        MarkdownTable table = Cells.Table(
            $"cost266, uniform traffic, a reach of 2,000 km, W = 400, {runner.Seconds} s a run",
            ["Minimise", .. Cells.FigureHeadings]);
        foreach (ImmutableArray<Objective> order in orders)
            table.Row([string.Join(',', order.Select(KebabCase.Of)), .. runner.Timed(problem, order).Figures]);
    }
}
