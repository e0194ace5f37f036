using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking;

/// <summary>Turns the names in lightpaths into fibres, or says why that cannot be done.</summary>
internal sealed class RouteTracer(Problem problem)
{
    private readonly Network _network = problem.Network;

    // The nodes of the lightpath in hand, so that each name is looked up once.
    private readonly List<int> _nodes = [];

    // By node: the number of the last lightpath that visited it. This finds loops without a set for each lightpath.
    private readonly int[] _lastVisitor = new int[problem.Network.Nodes.Length];
    private int _visitor;

    // Only lightpaths that list no links need it.
    private ILookup<(int From, int To), int> FibresBetween => field ??= Enumerable.Range(0, _network.Fibres.Length)
        .ToLookup(fibre => (_network.Fibres[fibre].From, _network.Fibres[fibre].To));

    public TracedLightpath Trace(TracedLightpath traced)
    {
        Lightpath lightpath = traced.Lightpath;
        List<int> fibres = new(lightpath.Nodes.Length);
        string? fault = ShapeFault(lightpath) ?? NodeFault(lightpath);
        for (int hop = 0; fault is null && hop < lightpath.Nodes.Length - 1; hop++)
        {
            (int from, int to) = (_nodes[hop], _nodes[hop + 1]);
            fault = lightpath.Links.IsEmpty ? AddOnlyFibre(from, to, fibres) : AddNamedFibre(lightpath.Links[hop], from, to, fibres);
        }

        if (fault is not null)
            return traced with { Fault = fault };
        Beam forward = new(new Route(_network, fibres), lightpath.Slots) { Signal = traced.Signal, Channel = lightpath.Channel };
        if (!problem.Settings.Duplex)
            return traced with { Beams = [forward] };
        if (forward.Route.Reversed() is { } back)
            return traced with { Beams = [forward, forward with { Route = back }] };
        Link oneWay = fibres.Select(fibre => _network.Links[_network.Fibres[fibre].Link]).First(link => link.OneWay);
        return traced with { Fault = $"link '{oneWay.Id}' is one-way, and a duplex circuit needs both directions." };
    }

    private static string? ShapeFault(Lightpath lightpath)
    {
        if (lightpath.Nodes.Length < 2)
            return "it has fewer than two nodes.";
        (int nodes, int links) = (lightpath.Nodes.Length, lightpath.Links.Length);
        if (links == 0 || links == nodes - 1)
            return null;
        return FormattableString.Invariant($"its {nodes} nodes need {nodes - 1} links, and it lists {links}.");
    }

    private string NameOf(int node) => _network.Nodes[node].Name;

    private string? NodeFault(Lightpath lightpath)
    {
        _visitor++;
        _nodes.Clear();
        foreach (string name in lightpath.Nodes)
        {
            if (_network.FindNode(name) is not { } node)
                return $"node '{name}' is not in the network.";

            // Two sections of one route may pass the same hut, each on its own fibre pair.
            bool mayRecur = _network.IsHut(node) && problem.Settings.Rules != ProblemSettings.FirstRules;
            if (_lastVisitor[node] == _visitor && !mayRecur)
                return $"it visits '{name}' twice.";
            _lastVisitor[node] = _visitor;
            _nodes.Add(node);
        }

        return null;
    }

    private string? AddOnlyFibre(int from, int to, List<int> fibres)
    {
        int[] found = [.. FibresBetween[(from, to)].Take(2)];
        if (found.Length == 0)
            return $"no link leads from '{NameOf(from)}' to '{NameOf(to)}'.";
        if (found.Length > 1)
            return $"several links lead from '{NameOf(from)}' to '{NameOf(to)}', so it must list its links.";
        fibres.Add(found[0]);
        return null;
    }

    private string? AddNamedFibre(string id, int from, int to, List<int> fibres)
    {
        if (_network.FindLink(id) is not { } link)
            return $"link '{id}' is not in the network.";
        if (_network.FindFibre(link, from) is not { } fibre || _network.Fibres[fibre].To != to)
            return $"link '{id}' does not lead from '{NameOf(from)}' to '{NameOf(to)}'.";
        fibres.Add(fibre);
        return null;
    }
}
