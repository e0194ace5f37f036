using Lumehop.Physics.Coherent;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Rounds the master's last solution to whole carriers.</summary>
internal sealed class GuideBuilder(PathRelaxation relaxation)
{
    // A packing that looks more than so many regenerators dearer than the best is not offered.
    private const double MostDearer = 1.5;
    private const int MostPackings = 4;

    private readonly MasterProblem _master = relaxation.Master;
    private readonly Func<Column, double> _priceOf = relaxation.Master.PricerAt(relaxation.Duals);
    private readonly Dictionary<int, GuidedLightpath[]> _lightpaths = [];

    public Guide Build(bool[] sites)
    {
        IEnumerable<IGrouping<int[], int>> sharing = relaxation.Groups.Index().GroupBy(group => group.Item.Sharers, group => group.Index);
        GuidedGroup[] groups = [.. sharing.Select(parts => Describe(parts.Key, [.. parts]))];
        SlotPrices prices = new(_master.RoundAt(relaxation.Duals).Prices.OfSlot, relaxation.LevelOfSlot, CommonestWidth())
        {
            PerPriceUnit = (float)_master.Tariff.PerPriceUnit,
            PerRegenerator = (float)_master.Tariff.PerRegenerator,
        };
        return new Guide(sites, prices, groups, _lightpaths);
    }

    /// <summary>Puts requests on a column's carriers. Those of another packing stay together where they can.</summary>
    private static List<Carrier> Deal(TrafficGroup group, Column column, List<Carrier> other)
    {
        List<Pattern> wanted = [.. column.Loads.SelectMany(load => Enumerable.Repeat(load.Pattern, (int)load.Carriers))];
        List<Carrier> carriers = [.. other.Where(carrier => wanted.Remove(carrier.Pattern))];
        int[] dealt = [.. carriers.SelectMany(carrier => carrier.Requests)];
        Queue<int>[] left = [.. group.Kinds.Select(kind => new Queue<int>(kind.Requests.Except(dealt)))];
        foreach (Pattern pattern in wanted)
        {
            IEnumerable<Queue<int>> draws = left.SelectMany((queue, kind) => Enumerable.Repeat(queue, (int)pattern.Counts[kind]));
            carriers.Add(new Carrier(pattern, [.. draws.Select(queue => queue.Dequeue()).Order()]));
        }

        return carriers;
    }

    private int CommonestWidth() => _lightpaths.Values
        .SelectMany(lightpaths => lightpaths)
        .GroupBy(lightpath => lightpath.Width)
        .MaxBy(alike => alike.Key * alike.Sum(lightpath => lightpath.Fibres.Length))?.Key ?? 1;

    /// <param name="parts">The LP's groups that hold the requests: one, or one for each kind if they are packed by shares.</param>
    private GuidedGroup Describe(int[] requests, int[] parts)
    {
        Choice[] choices = [.. parts.SelectMany(ChoicesOf).OrderByDescending(choice => choice.Share).ThenBy(choice => choice.Price)];
        IEnumerable<Chain> chains = choices.SelectMany(choice => choice.Column.Loads).SelectMany(load => load.Paths!.Chains);
        int[][] routes = [.. chains.Select(chain => chain.Fibres).DistinctBy(route => RouteHash.Of(route))];
        TrafficGroup group = relaxation.Groups[parts[0]];
        if (!group.IsByShares && choices.Length > 0)
            return new GuidedGroup(requests, PackingsOf(group, choices), routes);
        foreach (IGrouping<int, Choice> part in choices.GroupBy(choice => choice.Column.Group))
            Spread(relaxation.Groups[part.Key].Kinds[0].Requests, [.. part.Select(choice => (choice.Column.Loads[0], choice.Share))]);
        return new GuidedGroup(requests, Packings: [], routes);
    }

    private IEnumerable<Choice> ChoicesOf(int part) =>
        from used in _master.ColumnsOf(part)
        where used.Column.Loads.All(load => load.Paths is not null)
        select new Choice(used.Column, used.Share, _priceOf(used.Column));

    private int[][][] PackingsOf(TrafficGroup group, Choice[] choices)
    {
        (int, double) Describe(Load load) => (Array.IndexOf(group.Patterns, load.Pattern), load.Carriers);
        Choice[][] packings =
        [
            .. choices
                .Where(choice => choice.Share > 0 || choice.Price <= choices[0].Price + MostDearer)
                .GroupBy(choice => string.Join(',', choice.Column.Loads.Select(Describe)))
                .OrderByDescending(alike => alike.Sum(choice => choice.Share))
                .Take(MostPackings)
                .Select(alike => alike.ToArray()),
        ];
        List<Carrier> best = Deal(group, packings[0][0].Column, []);
        foreach ((int index, Load load) in packings[0][0].Column.Loads.Index())
        {
            int[] firstRequests = [.. best.Where(carrier => carrier.Pattern == load.Pattern).Select(carrier => carrier.Requests[0])];
            Spread(firstRequests, [.. packings[0].Select(choice => (choice.Column.Loads[index], choice.Share))]);
        }

        return [.. packings.Select(alike => Deal(group, alike[0].Column, best).Select(carrier => carrier.Requests).ToArray())];
    }

    /// <summary>Gives requests the lightpaths of some loads, in proportion to their shares.</summary>
    private void Spread(int[] requests, (Load Load, double Share)[] loads)
    {
        double total = loads.Sum(load => load.Share);
        double[] owed = [.. loads.Select(load => total > 0 ? load.Share / total * requests.Length : 0)];
        foreach (int request in requests)
        {
            int most = owed.Index().MaxBy(load => load.Item).Index;
            owed[most]--;
            IEnumerable<Leg> legs = loads[most].Load.Paths!.Chains.SelectMany(chain => chain.Legs);
            _lightpaths[request] = [.. legs.Select(leg => new GuidedLightpath(leg.Fibres, leg.Option.Format.Width))];
        }
    }

    /// <summary>A column that serves its whole group, with its share of the solution and its price at the duals.</summary>
    private sealed record Choice(Column Column, double Share, double Price);

    private sealed record Carrier(Pattern Pattern, int[] Requests);
}
