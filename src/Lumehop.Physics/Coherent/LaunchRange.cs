namespace Lumehop.Physics.Coherent;

/// <summary>
/// How far from its nominal power light may enter each section. A ROADM cannot raise what arrives too weak, and a hut where lines
/// branch levels nothing. On an ordinary network every factor is 1.
/// </summary>
internal static class LaunchRange
{
    /// <summary>By the first fibre of each section: the least and the greatest factor.</summary>
    public static (double[] Least, double[] Most) Of(DesignedNetwork design, NoiseTables tables)
    {
        int fibres = design.Network.Fibres.Length;
        (double[] least, double[] most, int[] firstOf) = (new double[fibres], new double[fibres], new int[fibres]);
        Array.Fill(least, 1);
        Array.Fill(most, 1);
        foreach (int[] section in design.Sections)
            firstOf[section[^1]] = section[0];

        // Each round follows the light one section further, and no route passes a node twice.
        bool moved = true;
        for (int round = 0; moved && round < design.Network.Nodes.Length; round++)
        {
            moved = false;
            foreach (int[] section in design.Sections)
            {
                int fibre = section[0];
                foreach (int from in design.Predecessors(fibre).Where(from => design.Next(from) < 0))
                {
                    int source = firstOf[from];
                    Roadm? roadm = design.RoadmBetween(from, fibre);
                    double nominal = tables.NominalWatts(fibre);
                    (NoiseTable levelled, NoiseTable added) = (tables.Levelled(source)[^1], tables.Added(source)[^1]);
                    double weakest = Math.Min(levelled.LeastWatts * least[source], added.LeastWatts) / (roadm?.Most.Loss ?? 1) / nominal;
                    double strongest = roadm is null ? levelled.MostWatts * most[source] / nominal : 1;
                    if (weakest < least[fibre])
                        (least[fibre], moved) = (weakest, true);
                    if (strongest > most[fibre])
                        (most[fibre], moved) = (strongest, true);
                }
            }
        }

        return (least, most);
    }
}
