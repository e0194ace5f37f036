using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>An element of a section before auto-design: a span, a joint, or what is stated of an amplifier.</summary>
/// <param name="Fibre">The network's fibre that it belongs to.</param>
internal sealed record LayoutElement(
    int Fibre, string Uid, FibreSpan? Span = null, FusedJoint? Joint = null, AmplifierSetting? Amplifier = null)
{
    public double LossDb => Span?.LossDb ?? Joint?.LossDb ?? 0;

    /// <summary>Null for an amplifier.</summary>
    public Element? Passive => Span ?? (Element?)Joint;

    public bool IsPumped => Span is { IsPumped: true };

    /// <summary>Whether it is an amplifier at a site that the input does not list.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>What design adds to the loss of the span that ends here. In a padded span, GNPy counts a stated attenuator twice.</summary>
    public double OvercountDb { get; init; }
}

/// <summary>The first half of GNPy's auto-design: splits long fibres, adds missing amplifiers, and ages and pads the spans.</summary>
internal sealed class LineLayout(Network network, CoherentEquipment equipment, Line?[] lines, int rules)
{
    private static readonly AmplifierSetting Free = new();

    private readonly SpanRules _rules = equipment.Spans;
    private readonly FibreEffects _effects = FibreEffects.Of(equipment);
    private readonly Dictionary<FibreType, Dictionary<double, FibreProperties>> _properties = [];

    public List<LayoutElement> Lay(int[] section, bool isMultiband)
    {
        List<LayoutElement> placed = [];
        foreach (int fibre in section)
        {
            if (lines[fibre] is { } line)
                AddLine(placed, fibre, line.Elements);
            else
                AddPlainLink(placed, fibre, isMultiband ? _rules.BandCouplerDb : 0);
        }

        (Node start, Node end) = (network.Nodes[network.Fibres[section[0]].From], network.Nodes[network.Fibres[section[^1]].To]);
        if (placed is [{ Span: not null } first, ..] && equipment.RoadmAt(start) is not null)
            placed.Insert(0, new(first.Fibre, $"Edfa_booster_{start.Name}_to_{first.Uid}", Amplifier: Free));
        bool isAmplified = equipment.RoadmAt(end) is not null || end.Type == NodeType.Ila || AmplifierOf(section[^1]).Type is not null;
        if (placed is [.., { Span: not null } last] && isAmplified)
        {
            string uid = end.Type == NodeType.Ila ? $"Edfa_{last.Uid}" : $"Edfa_preamp_{end.Name}_from_{last.Uid}";
            placed.Add(new(last.Fibre, uid, Amplifier: AmplifierOf(last.Fibre)));
        }

        Pad(placed);
        return placed;
    }

    /// <summary>What the link's own record says of the amplifiers that end a fibre's spans.</summary>
    private AmplifierSetting AmplifierOf(int fibre) =>
        lines[fibre] is null && network.Links[network.Fibres[fibre].Link].Amplifier is { } type ? new() { Type = type } : Free;

    private void AddLine(List<LayoutElement> placed, int fibre, ImmutableArray<LineElement> elements)
    {
        for (int at = 0; at < elements.Length; at++)
        {
            LineElement element = elements[at];
            if (element.Fibre is { } stated)
            {
                FibreType type = stated.OwnType ?? equipment.FibreNamed(stated.Type);
                FibreProperties properties = stated.LossTable.IsEmpty
                    ? PropertiesOf(type, stated.LossDbPerKm)
                    : new(type, type.LossDbPerKm, _effects, stated.LossTable);
                double inDb = stated.ConnectorInDb ?? _rules.ConnectorInDb;
                double outDb = stated.ConnectorOutDb ?? _rules.ConnectorOutDb;
                UnsplitFibre whole = new(element.Uid, properties, stated.LengthKm, inDb, outDb, stated.PadDb, _rules.AgeingDb);
                whole = whole with { Interior = FibreInterior.Of(stated) };
                AddSpans(placed, fibre, whole, beforeJoint: at + 1 < elements.Length && elements[at + 1].FusedLossDb is not null);
            }
            else
            {
                FusedJoint? joint = element.FusedLossDb is { } loss ? new(element.Uid, loss) : null;
                placed.Add(new(fibre, element.Uid, Joint: joint, Amplifier: element.Amplifier));
            }
        }
    }

    private void AddPlainLink(List<LayoutElement> placed, int fibre, double couplerDb)
    {
        Fibre ends = network.Fibres[fibre];
        Link link = network.Links[ends.Link];
        (FibreType type, double km) = (equipment.FibreNamed(link.FibreType), network.FibreKm(fibre));
        string uid = $"fiber ({network.Nodes[ends.From].Name} → {network.Nodes[ends.To].Name})-{link.Id}";

        // A measured loss already holds the connectors and the ageing so far.
        int? spans = KnownSpans.Of(network, link, rules);
        double repairsDb = _rules.RepairMarginDb ?? 0;
        UnsplitFibre whole = link.LossDbFrom(network.Nodes[ends.From].Name) switch
        {
            { } loss when km > 0 => new(uid, PropertiesOf(type, loss / km), km, AgeingDb: repairsDb),
            { } loss => new(uid, PropertiesOf(type), km, OutDb: loss / (spans ?? 1), AgeingDb: repairsDb),
            _ => new(uid, PropertiesOf(type), km, _rules.ConnectorInDb, _rules.ConnectorOutDb, AgeingDb: _rules.AgeingDb),
        };
        whole = whole with { InDb = whole.InDb + couplerDb, OutDb = whole.OutDb + couplerDb };
        AddSpans(placed, fibre, whole, beforeJoint: false, spans);
    }

    private void AddSpans(List<LayoutElement> placed, int fibre, UnsplitFibre whole, bool beforeJoint, int? knownSpans = null)
    {
        int pieces = knownSpans ?? Pieces(whole.Km);
        for (int piece = 1; piece <= pieces; piece++)
        {
            if (placed is [.., { Span: not null } previous])
            {
                bool isAssumed = previous.Fibre == fibre && knownSpans is null;
                placed.Add(new(previous.Fibre, $"Edfa_{previous.Uid}", Amplifier: AmplifierOf(previous.Fibre)) { IsAssumed = isAssumed });
            }

            string uid = pieces == 1 ? whole.Uid : FormattableString.Invariant($"{whole.Uid}_({piece}/{pieces})");
            double ageing = beforeJoint && piece == pieces ? 0 : whole.AgeingDb;
            FibreSpan span = new(uid, whole.Properties, whole.Km / pieces, whole.InDb + whole.PadDb, whole.OutDb + ageing, whole.PadDb)
            {
                Interior = whole.Interior.Piece(piece, pieces, whole.Km / pieces),
            };
            placed.Add(new(fibre, uid, span));
        }
    }

    private int Pieces(double km)
    {
        double longest = _rules.MaxLengthKm;
        if (km < longest)
            return 1;
        double shortest = Math.Max(_rules.PaddingDb / 0.2, 50), ideal = Math.Max(shortest, Math.Min(longest, 90));
        int fewer = Math.Max((int)(km / ideal), 1);
        (double longer, double shorter) = (km / fewer, km / (fewer + 1));
        (bool longerFits, bool shorterFits) = (longer >= shortest && longer <= longest, shorter >= shortest && shorter <= longest);
        bool takeLonger = longerFits != shorterFits ? longerFits : longer - ideal <= ideal - shorter && longer <= longest;
        return takeLonger ? fewer : fewer + 1;
    }

    private void Pad(List<LayoutElement> placed)
    {
        for (int first = 0, end; first < placed.Count; first = end + 1)
        {
            double loss = 0;
            for (end = first; end < placed.Count && placed[end].Amplifier is null; end++)
                loss += placed[end].LossDb;
            bool isShort = loss < _rules.PaddingDb && !placed[first..end].Exists(element => element.IsPumped);
            if (isShort && placed[first].Span is { } span && placed[end - 1].Span is not null)
            {
                placed[first] = placed[first] with { Span = span.Padded(_rules.PaddingDb - loss) };
                if (rules != ProblemSettings.FirstRules)
                    placed[end - 1] = placed[end - 1] with { OvercountDb = span.PadDb };
            }
        }
    }

    /// <param name="statedDbPerKm">The fibre's own loss, which replaces its type's figure or table.</param>
    private FibreProperties PropertiesOf(FibreType type, double? statedDbPerKm = null)
    {
        if (statedDbPerKm is null && !type.LossTable.IsEmpty)
            return new FibreProperties(type, type.LossDbPerKm, _effects, type.LossTable);
        double lossDbPerKm = statedDbPerKm ?? type.LossDbPerKm;
        if (!_properties.TryGetValue(type, out Dictionary<double, FibreProperties>? byLoss))
            _properties[type] = byLoss = [];
        if (!byLoss.TryGetValue(lossDbPerKm, out FibreProperties? properties))
            byLoss[lossDbPerKm] = properties = new FibreProperties(type, lossDbPerKm, _effects);
        return properties;
    }

    private sealed record UnsplitFibre(
        string Uid, FibreProperties Properties, double Km, double InDb = 0, double OutDb = 0, double PadDb = 0, double AgeingDb = 0)
    {
        public FibreInterior Interior { get; init; } = FibreInterior.None;
    }
}
