using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>Restates a plan that was made on sections, with its remedies and its certificate, in the spans of the stated problem.</summary>
internal sealed class PlanExpansion(Problem stated, Network sections)
{
    private const int MostHutsNamed = 5;

    private readonly SpanMap _map = sections.SpanMap!;
    private readonly Network _spans = stated.Network;

    public Plan Of(Plan plan)
    {
        int? wavelengths = plan.Problem.Settings.Wavelengths;
        string looseEnds = LooseEndsInWords();
        return plan with
        {
            Problem = wavelengths == stated.Settings.Wavelengths ? stated : stated.With(stated.Settings with { Wavelengths = wavelengths }),
            Connections = [.. plan.Connections.Select(Expand)],
            Blocked = [.. plan.Blocked.Select(blocked => Expand(blocked, looseEnds))],
            CureForAll = plan.CureForAll is { Remedy: { } remedy } forAll ? forAll with { Remedy = Expand(remedy) } : plan.CureForAll,
            Bounds = plan.Bounds is { Certificate: { } proof } bounds ? bounds with { Certificate = Expand(proof) } : plan.Bounds,
        };
    }

    private Connection Expand(Connection connection) =>
        connection with { Lightpaths = [.. connection.Lightpaths.Select(lightpath => Expand(connection, lightpath))] };

    private Lightpath Expand(Connection connection, Lightpath lightpath)
    {
        Lightpath named = _map.Expand(LiveCircuits.RouteIn(sections, connection, lightpath)).ToLightpath(default);
        return lightpath with { Nodes = named.Nodes, Links = named.Links };
    }

    private BlockedConnection Expand(BlockedConnection blocked, string looseEnds)
    {
        if (blocked.Remedy is { } remedy)
            return blocked with { Remedy = Expand(remedy) };
        return blocked.Cause == BlockingCause.NoRoute ? blocked with { Cure = blocked.Cure + looseEnds } : blocked;
    }

    private Remedy Expand(Remedy remedy) => remedy with
    {
        FullLinks = [.. remedy.FullLinks.SelectMany(SpansOf).Select(span => span.Id)],
        DoubledLinks = [.. remedy.DoubledLinks.SelectMany(SpansOf).Select(span => span.Id)],
        ShortLink = remedy.ShortLink is { } link ? SpansOf(link).MaxBy(span => span.LengthKm)!.Id : null,
        Risks = [.. remedy.Risks.SelectMany(Expand)],
    };

    private IEnumerable<Risk> Expand(Risk risk) =>
        risk.Kind == RiskKind.Link ? SpansOf(risk.Id).Select(span => risk with { Id = span.Id }) : [risk];

    // A route takes a section whole, so its weight may stand on any one span.
    private WavelengthCertificate Expand(WavelengthCertificate certificate)
    {
        int[] weights = new int[_spans.Fibres.Length];
        foreach (int fibre in Enumerable.Range(0, sections.Fibres.Length).Where(_map.IsOpen))
            weights[_map.SpansOf(fibre)[0]] = certificate.Weights[fibre];
        return new WavelengthCertificate(weights);
    }

    private IEnumerable<Link> SpansOf(string section) => sections.SpansOfLink(sections.FindLink(section)!.Value);

    /// <summary>The planners cannot see the spans that end at a hut, which may be why there is no route.</summary>
    private string LooseEndsInWords()
    {
        string[] huts = [.. _spans.Sections.LooseEnds.Select(end => _spans.Nodes[end.Hut].Name).Distinct()];
        if (huts.Length == 0)
            return "";
        string names = string.Join(", ", huts.Take(MostHutsNamed)) + (huts.Length > MostHutsNamed ? " and other huts" : "");
        return $" Light cannot change fibre pair at a hut, so the spans that end with no partner at {names} carry nothing without a ROADM.";
    }
}
