using Lumehop.Model;

namespace Lumehop;

/// <summary>Hands on the fibre and the bands that earlier plans bought, also to a fibre map that does not list them.</summary>
internal sealed class BuiltCandidates
{
    /// <param name="earlier">Null if the live circuits come from a table.</param>
    public BuiltCandidates(Problem? earlier, Network network, Equipment equipment)
    {
        bool HasPlace(Candidate candidate) => network.BySections.FindNode(candidate.From) is not null
            && network.BySections.FindNode(candidate.To) is not null
            && (candidate.IsRoute || CandidateRules.SpansOf(network, candidate).Length > 0);
        All = earlier is null ? [] : [.. earlier.Built.Concat(earlier.Bought).Where(HasPlace)];
        if (earlier is not null && network != earlier.Network && All.Any(candidate => candidate.Kind == CandidateKind.LBand))
            network = WithoutFreeL(network, equipment.Coherent);
        Plant = new Plant(network, equipment).With(All);
    }

    public ImmutableArray<Candidate> All { get; }

    public Plant Plant { get; }

    /// <summary>A link that names no band has them all, but the equipment has L only for the sections that paid for it.</summary>
    private static Network WithoutFreeL(Network network, CoherentEquipment equipment) => new(
        network.Nodes,
        network.Links.Select(link => link.Bands.IsEmpty ? link with { Bands = LinkBands.WithoutL(equipment, link) } : link));
}
