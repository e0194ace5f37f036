using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>The part of a summary that says how a scored plan is groomed.</summary>
internal sealed class GroomingWords(Plan plan)
{
    private const int MostHubsNamed = 20;

    private readonly Grooming _grooming = new(plan);

    public int HubCount => _grooming.GbpsByHub.Count;

    /// <summary>Each hub with the Gb/s that change carrier there, the busiest first.</summary>
    public string Hubs()
    {
        if (HubCount == 0)
            return "no service changes carrier";
        IEnumerable<string> hubs = _grooming.GbpsByHub
            .OrderByDescending(hub => hub.Value)
            .Select(hub => Invariant($"{hub.Key} {hub.Value:0.###} Gb/s"));
        int changing = _grooming.Changes.DistinctBy(change => change.Path.Service.Id).Count();
        return $"{Words.Count(changing, "service")} changing carrier, at {Words.Some([.. hubs], MostHubsNamed)}";
    }

    public string Fill()
    {
        (double load, double capacity) = (plan.Connections.Sum(_grooming.LoadOf), plan.Connections.Sum(Grooming.CapacityOf));
        return Invariant($"{Words.Percent(capacity > 0 ? load / capacity : 0)} full: {load:0.###} of {capacity:0.###} Gb/s");
    }
}
