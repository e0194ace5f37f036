using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>Carries what cables state of their fibre over to a link that is a part of one, or is made of several.</summary>
internal static class ChainPlant
{
    public static DraftLink Of(PieceChain chain, MapNotes notes)
    {
        Cable longest = chain.Pieces.MaxBy(piece => piece.Km)!.Cable;
        DraftLink[] plants = [.. chain.Pieces.Select(piece => piece.Cable).Distinct().Select(cable => cable.Plant)];
        double?[] losses = [.. chain.Pieces.Select(piece => WorstLossDb(piece.Cable.Plant) * piece.Share)];
        bool isLossKnown = !losses.Contains(null);
        bool differs = plants.DistinctBy(plant => (plant.FibreType, plant.Amplifier, plant.Pair)).Skip(1).Any();
        if (differs)
        {
            const string Cause = "Lines of different fibre, amplifier or pair make one link, which takes those of the longest";
            notes.Add(Cause, longest.Label, longest.Line, "Put a site between them, or state the worse for both.");
        }

        bool isWholeOnly = Array.Exists(plants, plant => plant.Spans is not null || plant.OneWay || plant.Id is not null);
        if (isWholeOnly || (!isLossKnown && Array.Exists(losses, loss => loss is not null)))
        {
            const string Cause = "These lines are cut or joined, so 'link_id', 'spans', 'one_way' or a loss of only some is not used";
            notes.Add(Cause, longest.Label, longest.Line, "Draw one line from each site to the next.");
        }

        return new DraftLink("", "", longest.Line)
        {
            Srlgs = [.. plants.SelectMany(plant => plant.Srlgs).Distinct()],
            Barred = [.. plants.SelectMany(plant => plant.Barred).Distinct()],
            Bands = plants.Select(plant => plant.Bands).Aggregate(BandNames.Common),
            LossDb = isLossKnown ? losses.Sum() : null,
            FibreType = longest.Plant.FibreType,
            Amplifier = longest.Plant.Amplifier,
            Pair = longest.Plant.Pair,
        };
    }

    private static double? WorstLossDb(DraftLink plant) => new[] { plant.LossDb, plant.LossDbAz, plant.LossDbZa }.Max();
}
