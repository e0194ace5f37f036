using Lumehop.Model;

namespace Lumehop.Planning.Grooming;

/// <summary>Packs demands into carriers at the least price: greedily while there are many, and exactly for the last few.</summary>
/// <param name="carriers">Each size with its price, the smallest first. A price may be infinite.</param>
/// <param name="services">The demand of each rate that is packed, where cards have client ports.</param>
internal sealed class CarrierPacking((CarrierSize Size, double Price)[] carriers, Demand[]? services = null)
{
    private const int MostPackedExactly = 10;
    private const double Rounding = 1e-9;

    // A demand that no carrier can bring to its end stays alone, and drags no other down with it.
    private const double Hopeless = 1e18;

    /// <summary>Returns the carriers, each as indices into the rates.</summary>
    public List<int[]> Pack(double[] rates, CancellationToken abort = default)
    {
        double PricePerGbps(int[] items)
        {
            double gbps = items.Sum(item => rates[item]);
            return PriceOf(gbps, items) / gbps;
        }

        List<int[]> packed = [];
        IEnumerable<IGrouping<(double Gbps, Client? Port), int>> sizes =
            Enumerable.Range(0, rates.Length).Reverse().GroupBy(index => (rates[index], services?[index].Port));
        List<Stack<int>> bySize = [.. sizes.OrderByDescending(size => size.Key.Gbps).Select(size => new Stack<int>(size))];
        for (int left = rates.Length; left > MostPackedExactly; left -= packed[^1].Length)
        {
            abort.ThrowIfCancellationRequested();
            int[] best = carriers.Select(carrier => Fill(carrier.Size, bySize, rates)).MinBy(PricePerGbps) ?? [bySize[0].Peek()];
            packed.Add(best);
            foreach (int item in best)
                bySize.First(size => size.TryPeek(out int top) && top == item).Pop();
            bySize.RemoveAll(size => size.Count == 0);
        }

        packed.AddRange(PackExactly([.. bySize.SelectMany(size => size)], rates));
        return packed;
    }

    /// <summary>The price of each carrier of the packing.</summary>
    public IEnumerable<double> Prices(double[] rates, CancellationToken abort) =>
        Pack(rates, abort).Select(items => PriceOf(items.Sum(item => rates[item]), items));

    /// <summary>The largest demand that is left, and then the largest that still fit.</summary>
    private int[] Fill(CarrierSize carrier, List<Stack<int>> bySize, double[] rates)
    {
        List<int> items = [];
        double room = carrier.Gbps;
        bool Fits(int item) => rates[item] <= room + Rounding && HasPorts(carrier, items.Append(item));
        foreach (Stack<int> size in bySize)
        {
            foreach (int item in size.TakeWhile(item => items.Count == 0 || Fits(item)))
            {
                items.Add(item);
                room -= rates[item];
            }
        }

        return [.. items];
    }

    private bool HasPorts(CarrierSize carrier, IEnumerable<int> items) =>
        services is null || carrier.HasPortsFor(items.Select(item => services[item]));

    private double PriceOf(double gbps, int[] items)
    {
        double price = carriers
            .Where(carrier => gbps <= carrier.Size.Gbps + Rounding && HasPorts(carrier.Size, items))
            .Select(carrier => carrier.Price)
            .Append(double.PositiveInfinity)
            .Min();
        return items.Length == 1 ? Math.Min(price, Hopeless) : price;
    }

    private IEnumerable<int[]> PackExactly(int[] items, double[] rates)
    {
        int[] Members(int set) => [.. items.Where((_, index) => ((set >> index) & 1) != 0).Order()];
        double PriceTogether(int[] members) => PriceOf(members.Sum(item => rates[item]), members);
        int sets = 1 << items.Length;
        double[] asOne = [.. Enumerable.Range(0, sets).Select(Members).Select(PriceTogether)];

        // At equal price the demands gather on few carriers, so that those serve the most if others are blocked.
        (int Hopeless, double Price, int Spread)[] least = new (int, double, int)[sets];
        int[] firstCarrier = new int[sets];
        for (int set = 1; set < sets; set++)
        {
            least[set] = (int.MaxValue, 0, 0);
            for (int part = set; part > 0; part = (part - 1) & set)
            {
                (int hopeless, double price, int spread) = least[set ^ part];
                spread -= int.PopCount(part) * int.PopCount(part);
                bool isHopeless = asOne[part] >= Hopeless;
                (int, double, int) total = isHopeless ? (hopeless + 1, price, spread) : (hopeless, price + asOne[part], spread);
                if ((part & set & -set) != 0 && double.IsFinite(asOne[part]) && total.CompareTo(least[set]) < 0)
                    (least[set], firstCarrier[set]) = (total, part);
            }
        }

        for (int set = sets - 1; set > 0; set ^= firstCarrier[set])
            yield return Members(firstCarrier[set]);
    }
}
