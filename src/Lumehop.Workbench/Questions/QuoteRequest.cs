using System.ComponentModel;
using Lumehop.Workbench.Scenarios;
using static System.FormattableString;

namespace Lumehop.Workbench.Questions;

/// <summary>One more connection, as 'lumehop quote' takes it.</summary>
internal sealed record QuoteRequest(
    string From,
    string To,
    [property: Description("Only for the coherent model.")] double? Gbps = null,
    [property: Description("In place of 'gbps': a client type such as 100GE.")] string? ClientType = null,
    [property: Description("Null follows the plan.")] Protection? Protection = null,
    double? MaxLatencyMs = null)
{
    public Quote Ask(SavedPlan plan, CancellationToken cancellation)
    {
        Network network = plan.Plan.Problem.Network;
        if (Array.Find([From, To], name => network.FindNode(name) is null) is { } unknown)
            throw new InputException([UnknownNode.Error("quote", line: null, unknown, network)]);
        Client? client = ClientType is null
            ? null
            : ClientTypes.Find(ClientType) ?? throw new InputException("clientType", null, "It is not known.", "Give one such as 100GE.");
        Demand request = new(plan.Quoter.FreeId, From, To)
        {
            Gbps = client?.Gbps ?? Gbps,
            ClientType = client?.Type,
            Protection = Protection,
            MaxLatencyMs = MaxLatencyMs,
        };
        return plan.Quoter.Quote(request, cancellation);
    }

    public IEnumerable<string> Arguments()
    {
        (string Flag, string? Value)[] options =
        [
            ("--from", From),
            ("--to", To),
            ("--gbps", ClientType ?? (Gbps is null ? null : Invariant($"{Gbps}"))),
            ("--protect", Protection is { } kind ? KebabCase.Of(kind) : null),
            ("--max-latency-ms", MaxLatencyMs is null ? null : Invariant($"{MaxLatencyMs}")),
        ];
        return options.Where(option => option.Value is not null).SelectMany(option => new[] { option.Flag, option.Value! });
    }
}
