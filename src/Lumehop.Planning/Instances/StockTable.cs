using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>
/// The cards in stock, in a bin for each part at each node. Common parts are left out, as the search does not price them.
/// </summary>
internal sealed class StockTable
{
    private readonly int[] _quantities;
    private readonly bool[] _isStocked;
    private readonly int _parts;
    private readonly long _regeneratorPrice, _switchPrice;
    private readonly bool _pricesRegenerator;

    private StockTable(Problem problem, long regeneratorPrice, long switchPrice)
    {
        (_regeneratorPrice, _switchPrice) = (regeneratorPrice, switchPrice);
        _pricesRegenerator = problem.Equipment.Prices.Regenerator is not null;
        JointsAreCards = problem.Grid.IsFlexible && !_pricesRegenerator;
        (string Name, double Price)[] parts = PartsOf(problem);
        _parts = parts.Length;
        _isStocked = new bool[problem.Network.Nodes.Length];
        _quantities = new int[_isStocked.Length * _parts];
        foreach (StockItem item in problem.Settings.Stock)
        {
            int part = Array.FindIndex(parts, part => part.Name == item.Part);
            if (part >= 0 && problem.Network.FindNode(item.Node) is { } node)
                (_quantities[(node * _parts) + part], _isStocked[node]) = (item.Quantity, true);
        }
    }

    /// <summary>Whether a regenerator is the transceivers on its two sides, and not a part of its own.</summary>
    public bool JointsAreCards { get; }

    public int Bins => _quantities.Length;

    public int this[int bin] => _quantities[bin];

    /// <summary>Null if no card is in stock.</summary>
    public static StockTable? Of(Problem problem, long regeneratorPrice, long switchPrice)
    {
        StockTable? table = problem.Settings.Stock.IsEmpty ? null : new(problem, regeneratorPrice, switchPrice);
        return table is not null && table._isStocked.Contains(true) ? table : null;
    }

    /// <summary>The most money that the cards in stock can save any plan.</summary>
    public static double MostSaved(Problem problem)
    {
        ILookup<string, double> prices = PartsOf(problem).ToLookup(part => part.Name, part => part.Price);
        return problem.Settings.Stock.Sum(item => item.Quantity * prices[item.Part].DefaultIfEmpty().Max());
    }

    public bool HasAnyAt(int node) => _isStocked[node];

    public IEnumerable<int> BinsAt(int node) => Enumerable.Range(node * _parts, _parts);

    /// <summary>The parts that one end of a lightpath needs. At a joint that is a part of its own, both sides name the same ones.</summary>
    public PartNeed NeedOf(ChannelFormat format, int node, bool isJoint, bool isSwitched)
    {
        int first = node * _parts;
        if (isJoint && !JointsAreCards)
            return new PartNeed(first + _parts - 2, format.Carriers, _regeneratorPrice);
        return isSwitched && !isJoint
            ? new PartNeed(first + _parts - 1, 1, _switchPrice)
            : new PartNeed(first + format.Card, format.Carriers, format.EndPrice / format.Carriers);
    }

    /// <summary>What one lightpath of a joint gets of its saving, as <see cref="PriceTable.Of"/> splits the price.</summary>
    public long ShareAtJoint(long saved, bool isAfter) => JointsAreCards ? saved : !_pricesRegenerator ? saved / 2 : isAfter ? saved : 0;

    /// <summary>What the stock saves one end of a lightpath, if nothing else takes from it.</summary>
    public long MostSaved(ChannelFormat format, int node, bool isJoint, bool isStart, bool isSwitched)
    {
        if (!_isStocked[node])
            return 0;
        PartNeed need = NeedOf(format, node, isJoint, isSwitched);
        long saved = Math.Min(need.Count, _quantities[need.Bin]) * need.Price;
        return isJoint ? ShareAtJoint(saved, isAfter: isStart) : saved;
    }

    /// <summary>The transceivers by <see cref="ChannelFormat.Card"/>, then the regenerator and the switch, at their dearest.</summary>
    private static (string Name, double Price)[] PartsOf(Problem problem)
    {
        Prices prices = problem.Equipment.Prices;
        static double Dearest(TransceiverPart part) => part.Modes.Select(mode => mode.Price ?? part.Price).DefaultIfEmpty().Max();
        IEnumerable<(string, double)> cards = problem.Grid.IsFlexible
            ? problem.Equipment.Coherent.Transceivers.Select(part => (part.Name, Dearest(part)))
            : [(StockItem.Transceiver, prices.Transceiver)];
        double regenerator = problem.Grid.IsFlexible ? prices.Regenerator ?? 0 : prices.RegeneratorOrPair;
        return [.. cards, (StockItem.Regenerator, regenerator), (StockItem.OpticalSwitch, prices.OpticalSwitch)];
    }
}

/// <summary>So many parts of one bin of a <see cref="StockTable"/>, and the price of each.</summary>
internal readonly record struct PartNeed(int Bin, int Count, long Price);
