using Lumehop.Model;

namespace Lumehop.Report.Wording;

/// <summary>How a plan uses each of several bands.</summary>
internal static class BandWords
{
    /// <summary>One line for each band. There is none where the problem has only one.</summary>
    public static IEnumerable<(string Band, int Lightpaths, string Use)> Of(Plan plan)
    {
        Problem problem = plan.Problem;
        if (problem.Grid is not FlexibleGrid { Bands.Length: > 1 } grid)
            yield break;
        Lightpath[] all = [.. plan.Connections.SelectMany(connection => connection.Lightpaths)];
        foreach ((OpticalBand band, SlotRange slots) in problem.Equipment.Coherent.Bands.OrderBy(band => band.MinThz).Zip(grid.Bands))
        {
            Lightpath[] inBand = [.. all.Where(lightpath => band.Holds(lightpath.Channel?.CentreGhz / 1000 ?? 0))];
            int lit = problem.Network.Links.Count(link => problem.Equipment.Coherent.BandsOn(link).Contains(band));
            int used = inBand.SelectMany(lightpath => lightpath.Links).Distinct().Count();
            FormattableString where = $"slots {slots.First} to {slots.Last}; used on {used} of the {lit} links that have it";
            yield return (band.Name, inBand.Length, FormattableString.Invariant(where));
        }
    }
}
