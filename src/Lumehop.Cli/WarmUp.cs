using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Cli;

/// <summary>
/// Half of a short run is spent compiling code. So while one core reads the input, another plans a tiny network, and the planner and
/// the checker are compiled by the time they are needed.
/// </summary>
internal sealed class WarmUp : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly Task _task;

    private WarmUp(Func<CancellationToken, object> work) =>
        _task = Task.Factory.StartNew(() => work(_source.Token), _source.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Null where it would not pay.</summary>
    public static WarmUp? For(string[] args) => args switch
    {
        _ when Environment.ProcessorCount == 1 => null,
        ["plan", _, _, ..] => new WarmUp(Solve),
        ["quote", _, _, ..] => new WarmUp(Quote),
        _ => null,
    };

    /// <summary>Waits for the plan to stop, since the process must not end inside a native solver.</summary>
    public void Dispose()
    {
        _source.Cancel();
        Task.WaitAny(_task);
        _source.Dispose();
    }

    public static Plan Solve(CancellationToken cancellation)
    {
        Network line = new([new Node("A"), new Node("B"), new Node("C")], [new Link("1", "A", "B", 900), new Link("2", "B", "C", 900)]);
        Demand[] demands = [new("1", "A", "C") { Gbps = 400 }, new("2", "A", "B") { Gbps = 100 }];
        Problem problem = new(line, demands, new ProblemSettings { Qot = QotModel.Coherent, Duplex = true });
        return Planner.Solve(problem, new PlanOptions { Iterations = 0, Threads = 1 }, cancellation);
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
}
