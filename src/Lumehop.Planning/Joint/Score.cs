using Lumehop.Model;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Search;

namespace Lumehop.Planning.Joint;

/// <summary>The figures of a layout. What is blocked counts by its worth, and the cost is in the units of the <see cref="Tariff"/>.</summary>
internal readonly record struct Score(long Blocked, int Wavelengths, int Regenerators, int Sites, long Cost)
{
    public long this[Objective objective] => objective switch
    {
        Objective.Wavelengths => Wavelengths,
        Objective.Regenerators => Regenerators,
        Objective.Sites => Sites,
        _ => Cost,
    };

    public static Score Of(Layout layout, Tariff tariff)
    {
        Ledger ledger = layout.Ledger;
        return new Score(layout.Missing, layout.TopSlot, (int)ledger.Regenerators.Total, ledger.Sites, ledger.Price.Total + (ledger.Sites * tariff.Site));
    }
}
