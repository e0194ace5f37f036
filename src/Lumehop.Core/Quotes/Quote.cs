using Lumehop.Model;

namespace Lumehop;

/// <summary>What a <see cref="Quoter"/> offers for one request.</summary>
public sealed class Quote
{
    internal Quote(Demand request, ImmutableArray<QuoteOption> options, BlockedConnection? refusal) =>
        (Request, Options, Refusal) = (request, options, refusal);

    public Demand Request { get; }

    /// <summary>Up to three, on really different routes, with the least to buy first. Empty if there is no way.</summary>
    public ImmutableArray<QuoteOption> Options { get; }

    /// <summary>Why there is no way, and what would help. Null if there are options.</summary>
    public BlockedConnection? Refusal { get; }
}
