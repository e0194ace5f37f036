using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>A network after auto-design. A section is a run of fibres through amplifier huts, designed as one line.</summary>
internal sealed class DesignedNetwork
{
    private readonly Line?[] _lines;
    private readonly RoadmType?[] _roadms;
    private readonly ImmutableArray<Element>[] _elements;
    private readonly ImmutableArray<FrequencyRange>[] _litRanges;
    private readonly LinearImpairments[] _impairments;
    private readonly Sections _sections;
    private readonly FibreTransfers _transfers = new();

    // By fibre: the first that is built like it, or −1 if its elements are quick to work through and keep no solutions.
    private readonly int[] _builds;
    private readonly Roadm?[] _adding;
    private readonly Roadm?[] _passing;
    private readonly Roadm?[] _dropping;
    private readonly bool[] _differsByDegree;
    private readonly ConcurrentDictionary<long, Roadm> _byDegree = new();

    public DesignedNetwork(Network network, CoherentEquipment equipment, int rules)
    {
        (Network, Equipment, Band) = (network, equipment, new SpectrumBand(equipment.BandMinThz, equipment.BandMaxThz));
        int fibres = network.Fibres.Length;
        Network spans = network.BySpans;
        _lines = new Line?[spans.Fibres.Length];
        _elements = new ImmutableArray<Element>[fibres];
        _litRanges = new ImmutableArray<FrequencyRange>[fibres];
        _sections = rules == ProblemSettings.FirstRules ? Model.Sections.UnderFirstRules(network) : network.Sections;
        (_adding, _passing, _dropping) = (new Roadm?[fibres], new Roadm?[fibres], new Roadm?[fibres]);
        _roadms = [.. network.Nodes.Select(equipment.RoadmAt)];
        IEnumerable<RoadmSite?> sites = network.Nodes.Select(node => equipment.Nodes.GetValueOrDefault(node.Name));
        _differsByDegree = [.. sites.Select(site => site is { DegreeImpairments.IsEmpty: false })];
        foreach (Line line in equipment.Lines)
            _lines[spans.FindFibre(spans.FindLink(line.Link)!.Value, spans.NodeIndex(line.From))!.Value] = line;
        LineLayout lineLayout = new(spans, equipment, _lines, rules);
        SectionLayout[] layouts = [.. Sections.Select(section => Lay(lineLayout, section))];
        _builds = new int[fibres];
        foreach ((int index, (Element[] elements, int model)) in new SectionDesign(equipment).SetAll(layouts).Index())
            Keep(Sections[index], layouts[index], elements, Sections[model]);
        HasSeveralBands = Array.Exists(_litRanges, ranges => ranges.Length > 1);
        _impairments = new LinearImpairments[fibres];
        for (int fibre = 0; fibre < fibres; fibre++)
            _impairments[fibre] = LinearImpairments.Of(_elements[fibre]);
    }

    public Network Network { get; }

    public CoherentEquipment Equipment { get; }

    public SpectrumBand Band { get; }

    public IReadOnlyList<int[]> Sections => _sections.Runs;

    /// <summary>Whether some fibre carries more than one band.</summary>
    public bool HasSeveralBands { get; }

    public double TxPowerDbm => Equipment.DesignLoad.TxPowerDbm ?? Equipment.DesignLoad.PowerDbm;

    /// <summary>From booster to preamplifier. A hut's amplifier ends the fibre that arrives there.</summary>
    public ImmutableArray<Element> ElementsOf(int fibre) => _elements[fibre];

    public LinearImpairments ImpairmentsOf(int fibre) => _impairments[fibre];

    /// <summary>The fibre that continues this one's section, or −1.</summary>
    public int Next(int fibre) => _sections.Next(fibre);

    /// <summary>The path through the ROADM between two fibres, where −1 is the transceiver. Null if there is no ROADM.</summary>
    public Roadm? RoadmBetween(int from, int to)
    {
        Roadm? usual = from < 0 ? _adding[to] : to < 0 ? _dropping[from] : _passing[to];
        if (usual is not { Path: RoadmPath.Express } || !_differsByDegree[Network.Fibres[to].From])
            return usual;
        long turn = ((long)from * Network.Fibres.Length) + to;
        return _byDegree.TryGetValue(turn, out Roadm? known) ? known : _byDegree.GetOrAdd(turn, MakeRoadm(from, to, RoadmPath.Express)!);
    }

    /// <summary>The fibres from which light can turn into this one.</summary>
    public IEnumerable<int> Predecessors(int fibre) =>
        Network.FibresTo(Network.Fibres[fibre].From).Where(from => from != Network.Fibres[fibre].Reverse);

    /// <summary>The spectrum that a fibre carries, rising: one range for each lit band, as far as its amplifiers pass it.</summary>
    public ImmutableArray<FrequencyRange> LitRanges(int fibre) => _litRanges[fibre];

    /// <summary>The spectrum that every fibre of a route carries.</summary>
    public ImmutableArray<FrequencyRange> LitRanges(ReadOnlySpan<int> fibres)
    {
        ImmutableArray<FrequencyRange> common = fibres.IsEmpty ? [FrequencyRange.All] : _litRanges[fibres[0]];
        foreach (int fibre in fibres)
            common = FrequencyRange.Common(common, _litRanges[fibre]);
        return common;
    }

    /// <summary>From the lowest to the highest frequency that a route carries.</summary>
    public (double MinGhz, double MaxGhz) AmplifierBand(ReadOnlySpan<int> fibres) =>
        LitRanges(fibres) is { IsEmpty: false } ranges ? (ranges[0].MinGhz, ranges[^1].MaxGhz) : (0, 0);

    /// <summary>The ROADMs between a route's ends.</summary>
    public int RoadmsCrossed(ReadOnlySpan<int> fibres)
    {
        int count = 0;
        foreach (int fibre in fibres[1..])
            count += _passing[fibre] is null ? 0 : 1;
        return count;
    }

    /// <summary>Takes light from its transmitters to its receivers.</summary>
    public void Propagate(ReadOnlySpan<int> fibres, SpectralInformation light)
    {
        (RouteWalk walk, int previous) = (new(this, light), -1);
        foreach (int fibre in fibres)
        {
            walk.Enter(previous, fibre);
            Propagate(previous = fibre, walk.Light);
        }

        walk.Collect();
        RoadmBetween(previous, -1)?.Propagate(light);
    }

    /// <summary>Takes light along one fibre, without the ROADMs at its ends.</summary>
    public void Propagate(int fibre, SpectralInformation light)
    {
        if (_builds[fibre] >= 0 && light.KeepsToBands)
        {
            _transfers.Propagate(_builds[fibre], _elements[fibre], light);
            return;
        }

        foreach (Element element in _elements[fibre])
            element.Propagate(light);
    }

    private static ImmutableArray<FrequencyRange> RangesOf(Element site) =>
        [.. site.Amplifiers.Select(amplifier => FrequencyRange.OfThz(amplifier.Figure.Type.MinThz, amplifier.Figure.Type.MaxThz))];

    private SectionLayout Lay(LineLayout layout, int[] section)
    {
        (int first, int last) = (section[0], section[^1]);
        (int start, int end) = (Network.Fibres[first].From, Network.Fibres[last].To);
        _adding[first] = MakeRoadm(-1, first, RoadmPath.Add);
        _passing[first] = MakeRoadm(-1, first, RoadmPath.Express);
        _dropping[last] = MakeRoadm(last, -1, RoadmPath.Drop);
        int[] spans = Network.SpanMap?.SpansOf(first) ?? section;
        SectionBands bands = SectionBands.Of(Network.BySpans, Equipment, _lines, spans);
        List<LayoutElement> placed = layout.Lay(spans, bands.IsMultiband);

        // In a network of sections, the elements of all the spans of a section belong to its one fibre.
        if (Network.SpanMap is not null)
            placed = [.. placed.Select(element => element with { Fibre = first })];
        return new(placed, bands, LaunchDbm(first), _roadms[start], _roadms[end], Network.Nodes[end].Type == NodeType.Ila);
    }

    /// <param name="model">The first section that is built like this one.</param>
    private void Keep(int[] section, SectionLayout layout, Element[] elements, int[] model)
    {
        FibreEffects effects = FibreEffects.Of(Equipment);
        int at = 0;
        foreach ((int hop, int fibre) in section.Index())
        {
            (int from, ImmutableArray<FrequencyRange> lit, bool isQuick) = (at, layout.Bands.Allowed, effects.Form == NliForm.Analytic);
            for (; at < elements.Length && layout.Placed[at].Fibre == fibre; at++)
            {
                isQuick &= elements[at].IsFlat;
                if (layout.Placed[at].Amplifier is not null)
                    lit = FrequencyRange.Common(lit, RangesOf(elements[at]));
            }

            (_elements[fibre], _litRanges[fibre]) = (ImmutableArray.Create(elements, from, at - from), lit);
            _builds[fibre] = isQuick || effects.Power == NliPower.Signal ? -1 : model[hop];
        }
    }

    /// <summary>The power with which a channel of the design load enters the first fibre of a section.</summary>
    private double LaunchDbm(int fibre)
    {
        DesignLoad load = Equipment.DesignLoad;
        if (_adding[fibre] is { } roadm)
            return Decibel.FromLinear(1000 * roadm.TargetWatts(new Carrier(0, load.BaudGbd, load.SpacingGhz, 0, 0)));
        return Network.Nodes[Network.Fibres[fibre].From].Type == NodeType.Ila ? load.PowerDbm : TxPowerDbm;
    }

    private int? ImpairmentId(string node, int from, int to) => Equipment.Nodes[node].DegreeImpairments
        .FirstOrDefault(degree => degree.FromLink == LinkOf(SpanOf(from, ^1)) && degree.ToLink == LinkOf(SpanOf(to, 0)))?.ImpairmentId;

    private Roadm? MakeRoadm(int from, int to, RoadmPath path)
    {
        int node = to >= 0 ? Network.Fibres[to].From : Network.Fibres[from].To;
        if (_roadms[node] is not { } type)
            return null;
        string name = Network.Nodes[node].Name;
        int? id = _differsByDegree[node] ? ImpairmentId(name, from, to) : null;
        return new Roadm(name, type, path, (to >= 0 ? _lines[SpanOf(to, 0)]?.Target : null) ?? type.Target, Band, id);
    }

    private int SpanOf(int fibre, Index which) => fibre >= 0 && Network.SpanMap is { } map ? map.SpansOf(fibre)[which] : fibre;

    private string? LinkOf(int span) => span < 0 ? null : Network.BySpans.Links[Network.BySpans.Fibres[span].Link].Id;
}
