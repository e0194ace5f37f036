using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking;

/// <summary>Turns the names in lightpaths into fibres, or says why that cannot be done.</summary>
internal sealed class RouteTracer(Problem problem)
{
    private readonly Network _network = problem.Network;
    private readonly ILookup<(int From, int To), int> _fibresBetween = Enumerable.Range(0, problem.Network.Fibres.Length)
        .ToLookup(fibre => (problem.Network.Fibres[fibre].From, problem.Network.Fibres[fibre].To));

    // By node: the number of the last lightpath that visited it. This finds loops without a set for each lightpath.
    private readonly int[] _lastVisitor = new int[problem.Network.Nodes.Length];
    private int _visitor;

    public TracedLightpath Trace(TracedLightpath traced)
    {
        Lightpath lightpath = traced.Lightpath;
        List<int> fibres = [];
        string? fault = ShapeFault(lightpath) ?? NodeFault(lightpath);
        for (int hop = 0; fault is null && hop < lightpath.Nodes.Length - 1; hop++)
        {
            (string from, string to) = (lightpath.Nodes[hop], lightpath.Nodes[hop + 1]);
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

    private string? NodeFault(Lightpath lightpath)
    {
        _visitor++;
        foreach (string name in lightpath.Nodes)
        {
            if (_network.FindNode(name) is not { } node)
                return $"node '{name}' is not in the network.";

            // Two sections of one route may pass the same hut, each on its own fibre pair.
            bool mayRecur = _network.IsHut(node) && problem.Settings.Rules != ProblemSettings.FirstRules;
            if (_lastVisitor[node] == _visitor && !mayRecur)
                return $"it visits '{name}' twice.";
            _lastVisitor[node] = _visitor;
        }

        return null;
    }

    private string? AddOnlyFibre(string from, string to, List<int> fibres)
    {
        int[] found = [.. _fibresBetween[(_network.NodeIndex(from), _network.NodeIndex(to))].Take(2)];
        if (found.Length == 0)
            return $"no link leads from '{from}' to '{to}'.";
        if (found.Length > 1)
            return $"several links lead from '{from}' to '{to}', so it must list its links.";
        fibres.Add(found[0]);
        return null;
    }

    private string? AddNamedFibre(string id, string from, string to, List<int> fibres)
    {
        if (_network.FindLink(id) is not { } link)
            return $"link '{id}' is not in the network.";
        if (_network.FindFibre(link, _network.NodeIndex(from)) is not { } fibre || _network.Fibres[fibre].To != _network.NodeIndex(to))
            return $"link '{id}' does not lead from '{from}' to '{to}'.";
        fibres.Add(fibre);
        return null;
    }
}
