using Google.OrTools.Sat;
using Google.OrTools.Util;

namespace Lumehop.Tests.Planning.Joint.Exact;

/// <summary>One path of a carrier, as a unit flow over lightpaths. It regenerates at most once at a node, and never at its ends.</summary>
internal sealed class ChainVariables
{
    public ChainVariables(CpModel model, Problem problem, LightpathChoice[] choices, Request[] requests, BoolVar isUsed)
    {
        (Requests, IsUsed, From, To) = (requests, isUsed, requests[0].From, requests[0].To);
        double gbps = requests.Sum(request => request.Demand.Gbps ?? 0);
        Legs = [.. choices
            .Where(choice => choice.Gbps >= gbps && choice.Route.To != From && choice.Route.From != To)
            .Select(choice => new Leg(choice, model.NewBoolVar(""), model.NewIntVarFromDomain(Domain.FromValues(choice.FirstSlots), "")))];
        for (int node = 0; node < problem.Network.Nodes.Length; node++)
        {
            LinearExpr arriving = Count(leg => leg.Choice.Route.To == node), leaving = Count(leg => leg.Choice.Route.From == node);
            model.Add(node == From ? leaving == isUsed : node == To ? arriving == isUsed : arriving == leaving);
            model.Add(arriving <= isUsed);
        }
    }

    public Request[] Requests { get; }

    public BoolVar IsUsed { get; }

    public int From { get; }

    public int To { get; }

    public ConnectionRole Role { get; init; }

    public Leg[] Legs { get; }

    public LinearExpr RegeneratorsAt(int node) => Count(leg => leg.Choice.Route.To == node && node != To);

    /// <summary>Follows the flow from the source, which leaves out any cycle beside it.</summary>
    public Connection ToConnection(Problem problem, CpSolver solver)
    {
        List<Lightpath> lightpaths = [];
        for (int node = From; node != To;)
        {
            Leg next = Legs.Single(leg => leg.Choice.Route.From == node && solver.BooleanValue(leg.IsLit));
            lightpaths.Add(next.Choice.At(problem, (int)solver.Value(next.FirstSlot)));
            node = next.Choice.Route.To;
        }

        ImmutableArray<string> sharing = Requests.Length > 1 ? [.. Requests.Select(request => request.Id)] : [];
        return new Connection(Requests[0].Id, Requests[0].Demand.From, Requests[0].Demand.To, [.. lightpaths])
        {
            Demands = sharing,
            Role = Role,
        };
    }

    private LinearExpr Count(Func<Leg, bool> counts) => LinearExpr.Sum(Legs.Where(counts).Select(leg => leg.IsLit));

    internal sealed record Leg(LightpathChoice Choice, BoolVar IsLit, IntVar FirstSlot);
}
