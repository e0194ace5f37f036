using Lumehop.Model;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>Slides the window LP up the spectrum, again and again, until no waiting connection can be served.</summary>
internal sealed class WindowSweeps(AssignmentTask task, CancellationToken cancellation)
{
    // The narrowest window that holds XPM from both one and two channels away.
    private const int WindowWidth = 3;
    private const double FragilityWeight = 3;
    private const double HopDiscount = 0.3;
    private const double Perturbation = 0.01;

    private readonly List<ConnectionGroup> _bundles = ConnectionGroup.AllOf(task);
    private readonly FixedLightpaths _light = new(task);
    private readonly SeededRandom _random = new(task.Seed);
    private readonly ImmutableArray<LitRoute>?[] _served = new ImmutableArray<LitRoute>?[task.Connections.Length];

    public ImmutableArray<LitRoute>?[] Run()
    {
        try
        {
            SweepWhileAnyMayFit();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            ClaimLightpaths();
        }

        return _served;
    }

    private void SweepWhileAnyMayFit()
    {
        int batchLimit = _served.Length;
        while (ForgetHopeless() && Admit(batchLimit) is [_, ..] batch)
        {
            Sweep(batch);
            if (ClaimLightpaths() > 0)
                batchLimit = Math.Min(_served.Length, 2 * batchLimit);
            else if (batch.Count > 1)
                batchLimit = batch.Count / 2; // They took each other's channels, and each was left a leg short.
            else
                _bundles.Remove(batch[0]);
        }
    }

    /// <summary>Forgets paths with no room left, and connections that need them. Returns whether any connection still waits.</summary>
    private bool ForgetHopeless()
    {
        foreach (LegCommodity commodity in _bundles.SelectMany(bundle => bundle.Legs).Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            commodity.Paths.RemoveAll(path => !Enumerable.Range(1, task.Wavelengths).Any(wavelength => _light.Admits(path, wavelength)));
        }

        _bundles.RemoveAll(bundle => bundle.Waiting.Count == 0 || bundle.Legs.Any(leg => leg.Paths.Count == 0));
        return _bundles.Count > 0;
    }

    /// <summary>The connections that the merged LP finds room for, each as its bundle.</summary>
    private List<ConnectionGroup> Admit(int limit)
    {
        using MergedLp merged = new([.. _bundles.Select(bundle => (bundle.Legs, bundle.Waiting.Count))], fibre => FreeChannels(fibre, first: 1));
        merged.Solve(cancellation);
        return [.. _bundles.SelectMany((bundle, index) => Enumerable.Repeat(bundle, (int)Math.Ceiling(merged.Served(index) - Simplex.Tolerance))).Take(limit)];
    }

    private void Sweep(List<ConnectionGroup> batch)
    {
        List<LegCommodity> wanting = [.. batch.SelectMany(bundle => bundle.Legs).Distinct()];
        foreach ((LegCommodity commodity, int count) in batch.SelectMany(bundle => bundle.Legs).CountBy(leg => leg))
            commodity.Wanted = count;
        for (int first = 1; first <= task.Wavelengths && wanting.Count > 0; first += WindowWidth)
        {
            cancellation.ThrowIfCancellationRequested();
            FillWindow(wanting, first, Math.Min(WindowWidth, task.Wavelengths - first + 1));
            wanting.RemoveAll(commodity => commodity.Wanted == 0);
        }
    }

    private void FillWindow(List<LegCommodity> wanting, int first, int width)
    {
        List<WindowCandidate> offers = [..
            from commodity in wanting
            from path in commodity.Paths
            from wavelength in Enumerable.Range(first, width)
            where _light.Admits(path, wavelength)
            select new WindowCandidate(commodity, new PathWavelength(path, wavelength))];
        if (offers.Count == 0)
            return;
        Dictionary<LegCommodity, double> urgency = Urgencies(wanting, first);
        using WindowLp window = new(offers, offer => urgency[offer.LegCommodity] * Preference(offer.PathWavelength, first), _light);
        window.FixAndRound(cancellation);
    }

    /// <summary>How much each commodity gains from being served now, rather than further up the spectrum.</summary>
    private Dictionary<LegCommodity, double> Urgencies(List<LegCommodity> wanting, int first)
    {
        using MergedLp merged = new([.. wanting.Select(commodity => (new[] { commodity }, commodity.Wanted))], fibre => FreeChannels(fibre, first));
        merged.Solve(cancellation);

        // A hop costs about 1/W on an empty fibre and W/2 on a full one; the root keeps the full ones from drowning all else.
        // The merged LP is blind to noise, so it takes fragile lightpaths for easier than they are.
        return wanting.ToDictionary(
            commodity => commodity,
            commodity => Math.Sqrt(1 + (merged.Price(commodity) * task.Wavelengths)) * (1 + (FragilityWeight * commodity.Paths.Min(path => path.Fragility))));
    }

    /// <summary>Favours few hops and low wavelengths, and the seed breaks the remaining ties.</summary>
    private double Preference(PathWavelength placement, int first) =>
        1 / (1 + (HopDiscount * placement.Path.Route.Hops) + (Perturbation * (placement.Wavelength - first + _random.NextDouble())));

    private int FreeChannels(int fibre, int first) =>
        Enumerable.Range(first, task.Wavelengths - first + 1).Count(wavelength => !_light.IsLit(fibre, wavelength));

    /// <summary>Serves the connections whose legs are all lit, and darkens the rest. Returns how many it served.</summary>
    private int ClaimLightpaths()
    {
        int count = 0;
        foreach (ConnectionGroup bundle in _bundles.OrderBy(bundle => bundle.Legs.Length))
        {
            while (bundle.Waiting.Count > 0 && bundle.Legs.CountBy(leg => leg).All(leg => leg.Key.Unclaimed.Count >= leg.Value))
            {
                _served[bundle.Waiting.Dequeue()] = [.. bundle.Legs.Select(leg => leg.Unclaimed.Dequeue().ToLitRoute())];
                count++;
            }
        }

        foreach (LegCommodity commodity in _bundles.SelectMany(bundle => bundle.Legs))
        {
            while (commodity.Unclaimed.TryDequeue(out PathWavelength? placement))
                _light.Remove(placement);
        }

        return count;
    }
}
