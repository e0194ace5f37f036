using Lumehop.Model;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Search;

/// <summary>One way to serve a request beside the live circuits.</summary>
/// <param name="Purchase">What the search takes it to cost, without spectrum, in the units of its price table.</param>
/// <param name="ToPlan">Makes the unscored plan of the live circuits and this way.</param>
internal sealed record Way(Footprint Footprint, long Purchase, Func<Plan> ToPlan);
