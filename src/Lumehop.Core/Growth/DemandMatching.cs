using Lumehop.Formats;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Takes out of the traffic what is already live: by id, and in a forecast then by ends and rate.</summary>
internal sealed class DemandMatching
{
    private readonly Problem _live;
    private readonly GrowthRules _rules;
    private readonly Diagnostics _diagnostics;
    private readonly HashSet<string> _matched = [];
    private readonly List<Row> _rows;

    /// <param name="live">The problem of the live circuits alone.</param>
    public DemandMatching(Problem live, List<Demand> traffic, GrowthRules rules, Diagnostics diagnostics)
    {
        (_live, _rules, _diagnostics) = (live, rules, diagnostics);
        _rows = [.. traffic.Select(demand => new Row(demand))];
        MatchById();
        diagnostics.ThrowIfErrors();
        MatchedById = _matched.Count;
        if (rules.TrafficIs == TrafficScope.Total)
        {
            MatchByEnds(sameTerms: true);
            MatchByEnds(sameTerms: false);
        }

        WarnOfMatches();
        HashSet<string> usedIds = [.. live.Requests.Select(request => request.Id), .. traffic.Select(demand => demand.Id)];
        foreach (Row row in _rows)
            row.Remainder = RemainderOf(row, usedIds);
        NewDemands = [.. _rows.SelectMany(row => row.Remainder)];
        PartsOf = _rows
            .SelectMany(row => row.PartIds, (row, partId) => (row.Demand.Id, PartId: partId))
            .ToLookup(pair => pair.Id, pair => pair.PartId);
    }

    /// <summary>What is left to plan.</summary>
    public List<Demand> NewDemands { get; }

    /// <summary>By the id of a demand in the traffic, the live and new demands that stand for it.</summary>
    public ILookup<string, string> PartsOf { get; }

    public int MatchedById { get; }

    public int MatchedByEnds => _matched.Count - MatchedById;

    /// <summary>The part of a row that is not live, under ids that it adds to those used.</summary>
    private static Demand[] RemainderOf(Row row, HashSet<string> usedIds)
    {
        Demand demand = row.Demand;
        if (row.Live.Count == 0 && !row.HasLiveId)
            return [demand];

        // A live circuit with the bare id counts as number 1.
        bool hasBareId = row.Live.Exists(request => request.Id == demand.Id);
        IEnumerable<string> freeIds = DemandParts.Numbered(demand.Id).Skip(hasBareId ? 1 : 0).Where(usedIds.Add);
        return DemandParts.Of(demand, [.. freeIds.Take(demand.Count - row.Live.Count)]);
    }

    private static string Describe(Demand demand)
    {
        string ends = $"from '{demand.From}' to '{demand.To}'";
        return demand.Gbps is { } gbps ? Invariant($"{ends} at {gbps} Gb/s") : ends;
    }

    private void MatchById()
    {
        ILookup<string, Request> byStem = _live.Requests
            .SelectMany(request => DemandParts.Stems(request.Id).Take(2), (request, stem) => (request, stem))
            .ToLookup(pair => pair.stem, pair => pair.request);

        // A row that names one circuit goes before a row that names its whole demand.
        foreach (Row row in _rows.OrderBy(row => !_live.IsLive(row.Demand.Id)))
        {
            Demand demand = row.Demand;
            row.HasLiveId = byStem.Contains(demand.Id);
            if (byStem[demand.Id].FirstOrDefault(request => !CanServe(request.Demand, demand)) is not { } other)
            {
                Take(row, byStem[demand.Id]);
                continue;
            }

            string cause = $"Demand '{demand.Id}' is {Describe(demand)}, but '{other.Id}' is live {Describe(other.Demand)}.";
            string cure = "A live circuit never changes. Give the new traffic an id of its own.";
            _diagnostics.Error(_rules.TrafficSource, line: null, cause, cure);
        }
    }

    private void MatchByEnds(bool sameTerms)
    {
        var unmatched = Unmatched().ToLookup(request => KeyOf(request.Demand));
        foreach (Row row in _rows)
            Take(row, unmatched[KeyOf(row.Demand)].Where(request => !sameTerms || HasTermsOf(request.Demand, row.Demand)));
    }

    private IEnumerable<Request> Unmatched() => _live.Requests.Where(request => !_matched.Contains(request.Id));

    private void Take(Row row, IEnumerable<Request> candidates) =>
        row.Live.AddRange([.. candidates.Where(request => _matched.Add(request.Id)).Take(row.Demand.Count - row.Live.Count)]);

    private bool CanServe(Demand live, Demand asked) => KeyOf(live) == KeyOf(asked) || FitsFullCarrier(live, asked);

    /// <summary>A circuit that was listed with no rate counts as full, whatever the service on it.</summary>
    private bool FitsFullCarrier(Demand live, Demand asked) =>
        !live.MayShare && EndsOf(live) == EndsOf(asked) && !(asked.Gbps > live.Gbps);

    private bool HasTermsOf(Demand live, Demand asked) =>
        (_live.ProtectionOf(asked) == Protection.None || _live.ProtectionOf(asked) == _live.ProtectionOf(live))
        && (asked.Route.IsEmpty || live.Route == (live.From == asked.From ? asked.Route : asked.Route.Reversed()))
        && (asked.MaxLatencyMs is null || live.MaxLatencyMs <= asked.MaxLatencyMs)
        && (asked.Mode is null || asked.Mode == live.Mode)
        && (asked.Centre is null || asked.Centre == live.Centre);

    private (string, string) EndsOf(Demand demand) =>
        _live.Settings.Duplex && string.CompareOrdinal(demand.From, demand.To) > 0 ? (demand.To, demand.From) : (demand.From, demand.To);

    private ((string, string) Ends, double? Gbps) KeyOf(Demand demand) =>
        (EndsOf(demand), demand.Gbps is { } gbps ? Math.Round(gbps, 6) : null);

    private void WarnOfMatches()
    {
        if (_rules.TrafficIs == TrafficScope.Total)
        {
            Warn(
                Unmatched(),
                "These live circuits are not in the forecast, by id or by ends and rate",
                "They stay, on top of it. If it includes them, give each a row with its own rate.");
        }
        else
        {
            Warn(
                _rows.SelectMany(row => row.Live),
                "These ids are already live, and are not planned again",
                $"Give a new circuit a new id, or {_rules.Wording.UseTotalScope}.");
        }

        Warn(
            _rows.SelectMany(row => row.Live.Where(request => !HasTermsOf(request.Demand, row.Demand))),
            "The traffic asks for other protection, route rules, latency, mode or frequency than these live circuits were planned with",
            $"They stay as they are. To plan one anew, take it out of {_rules.Wording.LiveNetwork}.");
    }

    private void Warn(IEnumerable<Request> requests, string finding, string cure)
    {
        if (requests.Select(request => request.Id).ToList() is [_, ..] ids)
            _diagnostics.Warn(_rules.TrafficSource, line: null, $"{finding}: {Listing.Of(ids)}.", cure);
    }

    private sealed class Row(Demand demand)
    {
        public Demand Demand => demand;

        public List<Request> Live { get; } = [];

        public bool HasLiveId { get; set; }

        public Demand[] Remainder { get; set; } = [];

        public IEnumerable<string> PartIds => Live.Select(request => request.Demand).Concat(Remainder).Select(part => part.Id);
    }
}
