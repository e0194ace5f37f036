using Lumehop.Checking;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Cli;

/// <summary>
/// Most of a short run goes to loading generic types and compiling their methods, even in the installed tool. So while one core reads
/// the input, others plan and write a tiny network, and that code is ready by the time it is needed.
/// </summary>
internal sealed class WarmUp : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly Task[] _tasks;

    private WarmUp(params Func<CancellationToken, object>[] jobs) => _tasks = Array.ConvertAll(jobs, Start);

    /// <summary>Null where it would not pay.</summary>
    public static WarmUp? For(string[] args) => args switch
    {
        _ when Environment.ProcessorCount == 1 => null,
        ["plan", _, _, ..] => new WarmUp(Solve, Output),
        ["quote", _, _, ..] => new WarmUp(Quote),
        _ => null,
    };

    /// <summary>Waits for the plan to stop, since the process must not end inside a native solver.</summary>
    public void Dispose()
    {
        _source.Cancel();
        Task.WaitAny(Task.WhenAll(_tasks));
        _source.Dispose();
    }

    public static Plan Solve(CancellationToken cancellation)
    {
        Network line = new([new Node("A"), new Node("B"), new Node("C")], [new Link("1", "A", "B", 900), new Link("2", "B", "C", 900)]);
        Demand[] demands = [new("1", "A", "C") { Gbps = 400 }, new("2", "A", "B") { Gbps = 100 }];
        Problem problem = new(line, demands, new ProblemSettings { Qot = QotModel.Coherent, Duplex = true });
        return Planner.Solve(problem, new PlanOptions { Iterations = 0, Threads = 1 }, cancellation);
    }

    /// <summary>What follows the search: the check, the plan's file and a table.</summary>
    public static string Output(CancellationToken cancellation)
    {
        Network pair = new([new Node("A"), new Node("B")], [new Link("1", "A", "B", 80)]);
        Problem problem = new(pair, [], new ProblemSettings { Qot = QotModel.Coherent, Duplex = true });
        Plan plan = PlanChecker.Check(new Plan(problem, [], [])).Plan;
        cancellation.ThrowIfCancellationRequested();
        new Terminal(TextWriter.Null, TextWriter.Null).Table(["Node"], [["A"]]);
        return PlanFile.ToJson(plan);
    }

    public static Quote Quote(CancellationToken cancellation)
    {
        Node[] nodes = [new("A"), new("B"), new("C"), new("H") { Type = NodeType.Ila }];
        Link[] links = [new("1", "A", "H", 80), new("2", "H", "B", 80), new("3", "B", "C", 80), new("4", "C", "A", 80)];
        Demand demand = new("1", "A", "B") { Gbps = 400 };
        Problem problem = new(new Network(nodes, links), [], new ProblemSettings { Qot = QotModel.Coherent, Duplex = true });
        Plan first = new Quoter(new Plan(problem, [], [])).Quote(demand, cancellation).Options[0].Plan;
        return new Quoter(first).Quote(demand with { Id = "2", Protection = Protection.Link }, cancellation);
    }

    private Task Start(Func<CancellationToken, object> job) =>
        Task.Factory.StartNew(() => job(_source.Token), _source.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
