using Lumehop.Model;

namespace Lumehop.Physics.Ook;

/// <summary>The OOK model of a network's spans, seen from ROADM to ROADM.</summary>
internal sealed class OokSections : QualityModel
{
    private readonly OokModel _spans;
    private readonly SpanMap _map;
    private readonly RouteTerms[] _terms;

    public OokSections(Network sections, SpanMap map, OokModel spans)
    {
        (_spans, _map) = (spans, map);
        int[][] runs = [.. Enumerable.Range(0, sections.Fibres.Length).Select(map.SpansOf)];
        double[] Summed(double[] bySpan) => [.. runs.Select(run => run.Sum(span => bySpan[span]))];
        _terms = [.. runs.Select(run => spans.TermsOf(run))];
        double[] atNode = [.. sections.Nodes.Select(node => spans.Coupling.AtNode[map.Spans.NodeIndex(node.Name)])];
        Coupling = new Coupling(Summed(spans.Coupling.OneAway), Summed(spans.Coupling.TwoAway), atNode);
    }

    public override Coupling Coupling { get; }

    public override RouteTerms TermsOf(int fibre) => _terms[fibre];

    public override double NoiseBudget(RouteTerms terms) => _spans.NoiseBudget(terms);

    public override bool IsFeasible(RouteTerms terms) => _spans.IsFeasible(terms);

    public override bool IsTransparent(RouteTerms terms) => _spans.IsTransparent(terms);

    public override BeamQuality[] Judge(IReadOnlyList<Beam> beams) =>
        _spans.Judge([.. beams.Select(beam => beam with { Route = _map.Expand(beam.Route) })]);
}
