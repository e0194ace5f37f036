namespace Lumehop.Benchmarks.Joint;

internal static class Cost266Table
{
    public static void Print(Runner runner, string data)
    {
        string file = Path.Combine(data, "net2plan", "networkTopologies", "cost266_N37_E114_withTraffic.n2p");
        Problem read = ProblemLoader.Load(new ProblemInputs { NetworkFile = file, ReachKm = 2000, Wavelengths = 400 }).Problem;
        Problem problem = new(read.Network, TrafficGenerator.Generate(read.Network, TrafficModel.Uniform), read.Settings);
        (ImmutableArray<Objective> Order, string Target, Func<Run, bool> IsMet)[] aims =
        [
            ([Objective.Regenerators, Objective.Sites, Objective.Wavelengths], "586, proved, at 6 sites or fewer", run => run is { Summary: { Regenerators: 586, Sites: <= 6 }, Bounds.Regenerators: 586 }),
            ([Objective.Wavelengths], "at most 88", run => run.Summary.Wavelengths <= 88),
            ([Objective.Sites], "3", run => run.Summary.Sites <= 3),
        ];

        MarkdownTable table = Cells.Table($"cost266, uniform traffic, a reach of 2,000 km, W = 400, {runner.Seconds} s a run", ["Minimise", .. Cells.FigureHeadings, "Target", "Met"]);
        foreach ((ImmutableArray<Objective> order, string target, Func<Run, bool> isMet) in aims)
        {
            Run run = runner.Timed(problem, order);
            table.Row([string.Join(',', order.Select(KebabCase.Of)), .. run.Figures, target, Cells.Met(run.ServesAll && isMet(run))]);
        }
    }
}
