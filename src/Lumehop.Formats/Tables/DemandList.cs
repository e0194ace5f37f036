using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>
/// Turns the traffic of any file into demands: scales it, adds it up, rounds it and gives it ids. Faults go to the diagnostics.
/// </summary>
internal sealed class DemandList(string file, Network network, TrafficRules rules, Diagnostics diagnostics)
{
    public const double MostGbps = 1_000_000;

    private readonly List<Entry> _entries = [];
    private readonly Dictionary<PlainKey, int> _plainEntryByEnds = [];
    private readonly Dictionary<string, int?> _lineById = [];
    private long _connections;
    private bool _hasAssumedUnit;

    /// <summary>Whether any connection so far has no rate.</summary>
    public bool LacksRates => _entries.Exists(entry => entry.Gbps is null);

    private double Scale => rules.Scale ?? 1;

    private bool IsUnitUnstated => rules is { Scale: null, VolumesAreGbps: null };

    /// <summary>Makes room for entries to come, as growing step by step would copy them several times.</summary>
    public void Expect(int withId, int withoutId)
    {
        _entries.EnsureCapacity(withId + withoutId);
        _lineById.EnsureCapacity(withId);
        _plainEntryByEnds.EnsureCapacity(withoutId);
    }

    /// <summary>Traffic with no unit, between two nodes given by index.</summary>
    public void AddVolume(int from, int to, double volume, string? id, int? line, DemandTerms? terms = null)
    {
        _hasAssumedUnit |= volume > 0 && IsUnitUnstated;
        if (rules.VolumesAreGbps == true)
            AddRate(from, to, volume, id, line, terms);
        else
            AddCount(from, to, volume, gbps: null, id, line, terms);
    }

    /// <summary>One connection at a rate.</summary>
    public void AddRate(int from, int to, double gbps, string? id, int? line, DemandTerms? terms = null)
    {
        if (gbps != 0)
            Add(new Entry(from, to, Amount: 1, gbps * Scale, id, line, terms ?? DemandTerms.None));
    }

    /// <summary>Connections, each at the rate if there is one. The scale changes only their number, or it would count twice.</summary>
    public void AddCount(int from, int to, double count, double? gbps, string? id, int? line, DemandTerms? terms = null)
    {
        if (count == 0)
            return;
        double scaled = count > 0 ? Math.Max(count * Scale, double.Epsilon) : count;
        Add(new Entry(from, to, scaled, gbps, id, line, terms ?? DemandTerms.None));
    }

    public List<Demand> Finish()
    {
        WarnOfConversion();
        if (rules.Duplex)
            WarnOfBothDirections();
        List<Demand> demands = new(_entries.Count);
        int lastNumber = 0;
        foreach (Entry entry in _entries)
        {
            string id = entry.Id ?? FreeId(ref lastNumber);
            demands.Add(entry.Terms.ToDemand(id, Name(entry.From), Name(entry.To), (int)entry.Count, entry.Gbps));
        }

        return demands;
    }

    private void Add(Entry entry)
    {
        if (FaultOf(entry) is var (cause, cure))
        {
            diagnostics.Error(file, entry.Line, cause, cure);
            return;
        }

        bool isPlain = entry is { Id: null, Gbps: null };
        PlainKey key = isPlain ? KeyOf(entry) : default;
        int index = isPlain ? _plainEntryByEnds.GetValueOrDefault(key, -1) : -1;
        Entry earlier = index < 0 ? default : _entries[index];
        Entry sum = entry with { Amount = entry.Amount + earlier.Amount };
        double total = _connections - earlier.Count + sum.Count;
        if (total > Limits.Connections)
        {
            // Every later row could pass the limit too, so reading ends here.
            string excess = Invariant($"The traffic passes the limit of {Limits.Connections} connections.");
            diagnostics.Error(file, entry.Line, excess, "Check the counts, or lower them with --traffic-scale.");
            diagnostics.Stop();
        }

        _connections = (long)total;
        if (index >= 0)
        {
            _entries[index] = entry.Terms.Details.IsEmpty && earlier.Terms.Details.IsEmpty
                ? sum
                : sum with { Terms = entry.Terms with { Details = DetailSums.Of(earlier.Terms.Details, entry.Terms.Details) } };
            return;
        }

        if (isPlain)
            _plainEntryByEnds.Add(key, _entries.Count);
        if (entry.Id is not null)
            _lineById.Add(entry.Id, entry.Line);
        _entries.Add(entry);
    }

    /// <summary>
    /// Whole connections stay apart by their other columns, so that each keeps its customer. Fractions add up whatever those say, or
    /// the columns would change the rounding.
    /// </summary>
    private static PlainKey KeyOf(Entry entry) => entry.Terms.Details.IsEmpty
        ? new(entry.From, entry.To, entry.Terms, Details: "")
        : new(entry.From, entry.To, entry.Terms with { Details = [] }, entry.IsRounded ? "" : string.Join('\0', entry.Terms.Details));

    private (string Cause, string Cure)? FaultOf(Entry entry)
    {
        if (!(entry.Amount > 0) || entry.Gbps is <= 0 or double.NaN)
        {
            string cause = $"The traffic from '{Name(entry.From)}' to '{Name(entry.To)}' is not a number above 0.";
            return (cause, "Correct it, or remove the demand.");
        }

        if (entry.Gbps > MostGbps)
        {
            string cause = Invariant($"A rate of {entry.Gbps} Gb/s passes the limit of {MostGbps}.");
            return (cause, "Check its unit, or lower it with --traffic-scale.");
        }

        if (entry.From == entry.To)
            return ($"The demand starts and ends at '{Name(entry.From)}'.", "Correct one end, or remove the demand.");
        if (IsInlineAmplifier(entry.From) || IsInlineAmplifier(entry.To))
        {
            string amplifier = Name(IsInlineAmplifier(entry.From) ? entry.From : entry.To);
            return ($"'{amplifier}' is an amplifier hut, which neither adds nor drops.", "Make it a 'roadm', or move the demand.");
        }

        if (entry.Id is { } id && _lineById.TryGetValue(id, out int? line))
        {
            string where = line is null ? "in use" : Invariant($"on line {line}");
            return ($"The id '{id}' is already {where}.", "Remove or rename one of the two.");
        }

        return null;
    }

    private void WarnOfConversion()
    {
        int rounded = _entries.Count(entry => entry.IsRounded);
        if (rounded == 0 && !_hasAssumedUnit)
            return;
        string cause = _hasAssumedUnit
            ? "The traffic has no unit, and is read as numbers of connections."
            : Invariant($"The traffic is read as numbers of connections, at a scale of {Scale}.");
        if (rounded > 0)
        {
            double exact = _entries.Sum(entry => entry.Amount);
            cause += Invariant($" Rounding up {rounded} of {_entries.Count} demands makes {_connections} connections out of {exact:G6}.");
        }

        string cure = IsUnitUnstated ? "Say what it means with --traffic-unit or --traffic-scale." : "";
        diagnostics.Warn(file, line: null, cause, cure);
    }

    private void WarnOfBothDirections()
    {
        HashSet<(int, int)> ends = [.. _entries.Select(entry => (entry.From, entry.To))];
        int index = _entries.FindIndex(entry => ends.Contains((entry.To, entry.From)));
        if (index < 0)
            return;
        string cause = $"Traffic is listed both ways, as between '{Name(_entries[index].From)}' and '{Name(_entries[index].To)}', "
            + "and with --duplex each entry is a two-way circuit of its own.";
        diagnostics.Warn(file, line: null, cause, "If two such entries mean one circuit, keep one.");
    }

    private string FreeId(ref int lastNumber)
    {
        string id;
        do
            id = Invariant($"d{++lastNumber}");
        while (_lineById.ContainsKey(id) || rules.TakenIds.Contains(id));
        return id;
    }

    private string Name(int node) => network.Nodes[node].Name;

    private bool IsInlineAmplifier(int node) => network.Nodes[node].Type == NodeType.Ila;

    /// <summary>Rows with no id and no rate add up where this is equal.</summary>
    private readonly record struct PlainKey(int From, int To, DemandTerms Terms, string Details);

    /// <param name="Amount">Connections, before rounding.</param>
    private readonly record struct Entry(int From, int To, double Amount, double? Gbps, string? Id, int? Line, DemandTerms Terms)
    {
        /// <summary>Relative, so that 0.1 × 30 is 3 connections and a tiny amount is still 1.</summary>
        private const double Tolerance = 1e-9;

        public bool IsRounded => Math.Abs(Amount - Math.Round(Amount)) > Tolerance * Amount;

        public double Count => IsRounded ? Math.Ceiling(Amount) : Math.Round(Amount);
    }
}
