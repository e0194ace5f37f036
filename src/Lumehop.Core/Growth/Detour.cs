using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The places that rerouted services must keep off, as the nodes and spans that the names stand for.</summary>
internal sealed class Detour
{
    private readonly ImmutableArray<Waypoint> _places;

    /// <exception cref="InputException">A name is no node, span, section or SRLG.</exception>
    public Detour(Network network, NamedIds avoid, Diagnostics diagnostics)
    {
        List<(string Name, Waypoint Place)> known = [.. NamesIn(network)];
        ILookup<string, Waypoint> exactly = known.ToLookup(pair => pair.Name, pair => pair.Place);
        ILookup<string, Waypoint> inAnyCase = known.ToLookup(pair => pair.Name, pair => pair.Place, StringComparer.OrdinalIgnoreCase);
        foreach (string name in avoid.Ids.Where(name => !inAnyCase.Contains(name)))
        {
            const string Otherwise = "Name a section by its two ROADMs, as A-B.";
            string cure = NearestName.Suggest(name, exactly.Select(places => places.Key), Otherwise);
            diagnostics.Error(avoid.Source, line: null, $"'{name}' is no node, span, section or SRLG of the network.", cure);
        }

        diagnostics.ThrowIfErrors();
        _places = [.. avoid.Ids.SelectMany(name => exactly.Contains(name) ? exactly[name] : inAnyCase[name]).Distinct()];
    }

    /// <summary>Refuses a plan that has lost a service which was live.</summary>
    /// <exception cref="ModelException">A rerouted service is blocked.</exception>
    public static void RequireServed(Plan plan)
    {
        BlockedConnection[] lost = [.. plan.Blocked.Where(blocked => plan.Problem.Settings.Rerouted.Contains(blocked.Id))];
        if (lost.Length == 0)
            return;
        string cause = $"No new way was found for {Listing.Of(lost.Select(blocked => blocked.Id))}, and a reroute drops no live service.";
        throw new ModelException($"{cause} Avoid less, or leave it as it is, or retire it. For '{lost[0].Id}': {lost[0].Cure}");
    }

    /// <param name="path">A working path or a backup, with its links filled in.</param>
    public bool IsMetBy(Connection path) => path.Lightpaths.Any(lightpath => _places.Any(place =>
        (place.Kind == WaypointKind.Node ? lightpath.Nodes : lightpath.Links).Contains(place.Name)));

    /// <summary>The end of a demand that is among the places, if one is.</summary>
    public string? EndOf(Demand demand) => _places
        .FirstOrDefault(place => place.Kind == WaypointKind.Node && (place.Name == demand.From || place.Name == demand.To))?.Name;

    public Demand Round(Demand demand) => demand with { Route = demand.Route with { Avoid = [.. demand.Route.Avoid.Union(_places)] } };

    /// <summary>Each name with each place that it covers. A name with several meanings covers them all.</summary>
    private static IEnumerable<(string Name, Waypoint Place)> NamesIn(Network network)
    {
        foreach (Node node in network.Nodes)
            yield return (node.Name, new Waypoint(WaypointKind.Node, node.Name));
        foreach (int[] run in network.Sections.Runs)
        {
            Link[] spans = [.. run.Select(fibre => network.Links[network.Fibres[fibre].Link])];
            (string from, string to) = (network.Nodes[network.Fibres[run[0]].From].Name, network.Nodes[network.Fibres[run[^1]].To].Name);
            string listed = string.Join(" + ", spans.Select(span => span.Id));

            // A span with such an id keeps it, so that one of two parallel links can be named.
            string[] section = [.. new[] { $"{from}-{to}", $"{from}–{to}", listed }.Where(name => network.FindLink(name) is null)];
            foreach (Link span in spans)
            {
                foreach (string name in section.Concat(span.Srlgs).Append(span.Id))
                    yield return (name, new Waypoint(WaypointKind.Link, span.Id));
            }
        }
    }
}
