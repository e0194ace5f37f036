using Lumehop.Model;

namespace Lumehop.Planning;

/// <summary>What a pass that may move live circuits needs to be told by the checker.</summary>
/// <param name="Ids">The live circuits that keep every rule of a new one, and so can be jobs.</param>
/// <param name="CardsOf">What some of them hold at each site, by their ids.</param>
internal sealed record MovableCircuits(IReadOnlySet<string> Ids, Func<IReadOnlySet<string>, ImmutableArray<StockItem>> CardsOf);
