using System.ComponentModel;

namespace Lumehop.Workbench.Questions;

internal enum WhatIfKind
{
    Copy,
    Groom,
    Protect,
    Buy,
    Grow,
    Cut,
    Retire,
    Reroute,
    Quote,
    Year,
}

/// <summary>A question that gets a scenario of its own.</summary>
internal sealed record WhatIf(
    string Name,
    [property: Description("copy, groom, protect and buy start from the scenario's inputs. The others take its plan as the live network.")]
    WhatIfKind Kind,
    [property: Description("For retire and reroute: the ids.")] string[]? Services = null,
    [property: Description("For reroute: nodes, spans, sections or SRLGs.")] string[]? Avoid = null,
    [property: Description("For cut: the id of any span of the section.")] string? Span = null,
    [property: Description("For protect. It applies to each service that has none.")] Protection? Protection = null,
    [property: Description("For buy: the cells of a row of candidates.")] Dictionary<string, string>? Candidate = null,
    [property: Description("For quote.")] QuoteRequest? Request = null,
    [property: Description("For quote: the option to take, counted from 1.")] int Option = 1,
    [property: Description("For year: a year of the scenario's roadmap.")] int? Year = null);
