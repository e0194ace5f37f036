using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>An element of a section whose amplifiers are not set yet: a span, a joint or an amplifier's wishes.</summary>
/// <param name="Fibre">The network's fibre that it belongs to.</param>
internal sealed record Placed(int Fibre, string Uid, FibreSpan? Span = null, FusedJoint? Joint = null, AmplifierSetting? Amplifier = null)
{
    public double LossDb => Span?.LossDb ?? Joint?.LossDb ?? 0;
}

/// <summary>The first half of GNPy's auto-design: splits long fibres, puts in the missing amplifiers, and ages and pads the spans.</summary>
internal sealed class LineLayout(Network network, CoherentEquipment equipment, Line?[] lines)
{
    private static readonly AmplifierSetting Free = new();

    private readonly SpanRules _rules = equipment.Spans;
    private readonly Dictionary<FibreType, Dictionary<double, Glass>> _glasses = [];

    public List<Placed> Lay(int[] section)
    {
        List<Placed> placed = [];
        foreach (int fibre in section)
        {
            if (lines[fibre] is { } line)
                AddLine(placed, fibre, line.Elements);
            else
                AddPlainLink(placed, fibre);
        }

        (Node start, Node end) = (network.Nodes[network.Fibres[section[0]].From], network.Nodes[network.Fibres[section[^1]].To]);
        if (placed is [{ Span: not null } first, ..] && equipment.RoadmAt(start) is not null)
            placed.Insert(0, new(first.Fibre, $"Edfa_booster_{start.Name}_to_{first.Uid}", Amplifier: Free));
        if (placed is [.., { Span: not null } last] && (equipment.RoadmAt(end) is not null || end.Type == NodeType.Ila))
            placed.Add(new(last.Fibre, end.Type == NodeType.Ila ? $"Edfa_{last.Uid}" : $"Edfa_preamp_{end.Name}_from_{last.Uid}", Amplifier: Free));
        Pad(placed);
        return placed;
    }

    private void AddLine(List<Placed> placed, int fibre, ImmutableArray<LineElement> elements)
    {
        for (int at = 0; at < elements.Length; at++)
        {
            LineElement element = elements[at];
            if (element.Fibre is { } stated)
            {
                FibreType type = stated.OwnType ?? equipment.FibreNamed(stated.Type);
                Draft draft = new(element.Uid, GlassOf(type, stated.LossDbPerKm ?? type.LossDbPerKm), stated.LengthKm, stated.ConnectorInDb ?? _rules.ConnectorInDb, stated.ConnectorOutDb ?? _rules.ConnectorOutDb, stated.PadDb, _rules.AgeingDb);
                AddSpans(placed, fibre, draft, beforeJoint: at + 1 < elements.Length && elements[at + 1].FusedLossDb is not null);
            }
            else
            {
                placed.Add(new(fibre, element.Uid, Joint: element.FusedLossDb is { } loss ? new(element.Uid, loss) : null, Amplifier: element.Amplifier));
            }
        }
    }

    private void AddPlainLink(List<Placed> placed, int fibre)
    {
        Fibre ends = network.Fibres[fibre];
        Link link = network.Links[ends.Link];
        (FibreType type, double km) = (equipment.FibreNamed(link.FibreType), network.FibreKm(fibre));
        string uid = $"fiber ({network.Nodes[ends.From].Name} → {network.Nodes[ends.To].Name})-{link.Id}";

        // A measured loss already holds the connectors and the ageing so far.
        Draft draft = link.LossDb switch
        {
            { } loss when km > 0 => new(uid, GlassOf(type, loss / km), km),
            { } loss => new(uid, GlassOf(type, type.LossDbPerKm), km, OutDb: loss),
            _ => new(uid, GlassOf(type, type.LossDbPerKm), km, _rules.ConnectorInDb, _rules.ConnectorOutDb, AgeingDb: _rules.AgeingDb),
        };
        AddSpans(placed, fibre, draft, beforeJoint: false);
    }

    private void AddSpans(List<Placed> placed, int fibre, Draft draft, bool beforeJoint)
    {
        int pieces = Pieces(draft.Km);
        for (int piece = 1; piece <= pieces; piece++)
        {
            if (placed is [.., { Span: not null } previous])
                placed.Add(new(previous.Fibre, $"Edfa_{previous.Uid}", Amplifier: Free));
            string uid = pieces == 1 ? draft.Uid : FormattableString.Invariant($"{draft.Uid}_({piece}/{pieces})");
            double ageing = beforeJoint && piece == pieces ? 0 : draft.AgeingDb;
            placed.Add(new(fibre, uid, new FibreSpan(uid, draft.Glass, draft.Km / pieces, draft.InDb + draft.PadDb, draft.OutDb + ageing, draft.PadDb)));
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

    private void Pad(List<Placed> placed)
    {
        for (int first = 0, end; first < placed.Count; first = end + 1)
        {
            double loss = 0;
            for (end = first; end < placed.Count && placed[end].Amplifier is null; end++)
                loss += placed[end].LossDb;
            if (placed[first].Span is { } span && placed[end - 1].Span is not null && loss < _rules.PaddingDb)
                placed[first] = placed[first] with { Span = span.Padded(_rules.PaddingDb - loss) };
        }
    }

    private Glass GlassOf(FibreType type, double lossDbPerKm)
    {
        if (!_glasses.TryGetValue(type, out Dictionary<double, Glass>? byLoss))
            _glasses[type] = byLoss = [];
        return byLoss.TryGetValue(lossDbPerKm, out Glass? glass) ? glass : byLoss[lossDbPerKm] = new Glass(type, lossDbPerKm);
    }

    private sealed record Draft(string Uid, Glass Glass, double Km, double InDb = 0, double OutDb = 0, double PadDb = 0, double AgeingDb = 0);
}
