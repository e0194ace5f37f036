using Lumehop.Formats;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Takes out of the traffic what is already live: by id, and in a forecast then by ends and rate.</summary>
internal sealed class NewTraffic
{
    private readonly Problem _live;
    private readonly string _file;
    private readonly Diagnostics _diagnostics;
    private readonly HashSet<string> _matched = [];
    private readonly List<Row> _rows;

    /// <param name="live">The problem of the live circuits alone.</param>
    public NewTraffic(Problem live, List<Demand> traffic, TrafficScope scope, string file, Diagnostics diagnostics)
    {
        (_live, _file, _diagnostics) = (live, file, diagnostics);
        _rows = [.. traffic.Select(demand => new Row(demand))];
        MatchById();
        diagnostics.ThrowIfErrors();
        MatchedById = _matched.Count;
        if (scope == TrafficScope.Total)
        {
            MatchByEnds(sameTerms: true);
            MatchByEnds(sameTerms: false);
            Warn(live.Requests.Where(request => !_matched.Contains(request.Id)), "These live circuits are not in the forecast, by id or by ends and rate", "They stay, on top of it. If it includes them, give each a row with its own rate.");
        }
        else
        {
            Warn(_rows.SelectMany(row => row.Live), "These ids are already live, and are not planned again", "Give a new circuit a new id, or add --traffic-is total.");
        }

        Warn(
            _rows.SelectMany(row => row.Live.Where(request => !HasTermsOf(request.Demand, row.Demand))),
            "The traffic asks for other protection, route rules, latency or mode than these live circuits were planned with",
            "They stay as they are. To plan one anew, take it out of --existing.");
        HashSet<string> used = [.. live.Requests.Select(request => request.Id), .. traffic.Select(demand => demand.Id).Where(id => !live.IsLive(id))];
        Dictionary<string, Demand[]> parts = _rows.ToDictionary(row => row.Demand.Id, row => Rest(row, used));
        Demands = [.. _rows.SelectMany(row => parts[row.Demand.Id])];
        PartsOf = _rows.SelectMany(row => row.Live.Select(request => request.Demand).Concat(parts[row.Demand.Id]), (row, part) => (row, part)).ToLookup(pair => pair.row.Demand.Id, pair => pair.part.Id);
    }

    public List<Demand> Demands { get; }

    /// <summary>By the id of a demand in the traffic, the live and new demands that stand for it.</summary>
    public ILookup<string, string> PartsOf { get; }

    public int MatchedById { get; }

    public int MatchedByEnds => _matched.Count - MatchedById;

    private static Demand[] Rest(Row row, HashSet<string> used)
    {
        if (row.Live.Count == 0 && !row.HasLiveId)
            return [row.Demand];
        int missing = row.Demand.Count - row.Live.Count;
        return DemandParts.Of(row.Demand, [.. DemandParts.Numbered(row.Demand.Id).Skip(used.Contains(row.Demand.Id) && row.Live.Exists(request => request.Id == row.Demand.Id) ? 1 : 0).Where(used.Add).Take(missing)]);
    }

    private void MatchById()
    {
        ILookup<string, Request> byStem = _live.Requests.SelectMany(request => DemandParts.Stems(request.Id).Take(2), (request, stem) => (request, stem)).ToLookup(pair => pair.stem, pair => pair.request);

        // A row that names one circuit goes before a row that names its whole demand.
        foreach (Row row in _rows.OrderBy(row => !_live.IsLive(row.Demand.Id)))
        {
            Demand demand = row.Demand;
            row.HasLiveId = byStem.Contains(demand.Id);
            if (byStem[demand.Id].FirstOrDefault(request => KeyOf(request.Demand) != KeyOf(demand) && !FitsFullCarrier(request.Demand, demand)) is { } other)
                _diagnostics.Error(_file, line: null, $"Demand '{demand.Id}' is {Words(demand)}, but '{other.Id}' is live {Words(other.Demand)}.", "A live circuit never changes. Give the new traffic an id of its own.");
            else
                Take(row, byStem[demand.Id]);
        }
    }

    private void MatchByEnds(bool sameTerms)
    {
        ILookup<(string, string, double?), Request> free = _live.Requests.Where(request => !_matched.Contains(request.Id)).ToLookup(request => KeyOf(request.Demand));
        foreach (Row row in _rows)
            Take(row, free[KeyOf(row.Demand)].Where(request => !sameTerms || HasTermsOf(request.Demand, row.Demand)));
    }

    private void Take(Row row, IEnumerable<Request> candidates) =>
        row.Live.AddRange([.. candidates.Where(request => _matched.Add(request.Id)).Take(row.Demand.Count - row.Live.Count)]);

    /// <summary>A circuit that was listed with no rate counts as full, whatever the service on it.</summary>
    private bool FitsFullCarrier(Demand live, Demand asked) => !live.MayShare && EndsOf(live) == EndsOf(asked) && !(asked.Gbps > live.Gbps);

    private bool HasTermsOf(Demand live, Demand asked) =>
        (_live.ProtectionOf(asked) == Protection.None || _live.ProtectionOf(asked) == _live.ProtectionOf(live))
        && (asked.Route.IsEmpty || live.Route == (live.From == asked.From ? asked.Route : asked.Route.Reversed()))
        && (asked.MaxLatencyMs is null || live.MaxLatencyMs <= asked.MaxLatencyMs)
        && (asked.Mode is null || asked.Mode == live.Mode);

    private (string, string) EndsOf(Demand demand) => _live.Settings.Duplex && string.CompareOrdinal(demand.From, demand.To) > 0 ? (demand.To, demand.From) : (demand.From, demand.To);

    private (string, string, double?) KeyOf(Demand demand) => (EndsOf(demand).Item1, EndsOf(demand).Item2, demand.Gbps is { } gbps ? Math.Round(gbps, 6) : null);

    private static string Words(Demand demand) => Invariant($"from '{demand.From}' to '{demand.To}'{(demand.Gbps is { } gbps ? Invariant($" at {gbps} Gb/s") : "")}");

    private void Warn(IEnumerable<Request> requests, string finding, string cure)
    {
        if (requests.Select(request => request.Id).ToList() is [_, ..] ids)
            _diagnostics.Warn(_file, line: null, $"{finding}: {Listing.Of(ids)}.", cure);
    }

    private sealed class Row(Demand demand)
    {
        public Demand Demand => demand;

        public List<Request> Live { get; } = [];

        public bool HasLiveId { get; set; }
    }
}
