using Lumehop.Model;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>Relax-and-fix: slides the window LP up the spectrum in repeated sweeps, until no waiting connection can be served.</summary>
internal sealed class WindowSweeps(AssignmentTask task, CancellationToken cancellation)
{
    // The narrowest window that holds XPM from both one and two channels away.
    private const int WindowWidth = 3;
    private const double FragilityWeight = 3;
    private const double HopDiscount = 0.3;
    private const double Perturbation = 0.01;

    private readonly List<ConnectionGroup> _groups = ConnectionGroup.AllOf(task);
    private readonly FixedLightpaths _fixed = new(task);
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
        while (RemoveUnplaceable() && Admit(batchLimit) is [_, ..] batch)
        {
            Sweep(batch);
            if (ClaimLightpaths() > 0)
                batchLimit = Math.Min(_served.Length, 2 * batchLimit);
            else if (batch.Count > 1)
                batchLimit = batch.Count / 2; // They took each other's channels, and each was left a leg short.
            else
                _groups.Remove(batch[0]);
        }
    }

    /// <summary>Forgets paths with no room left, and connections that need them. Returns whether any connection still waits.</summary>
    private bool RemoveUnplaceable()
    {
        foreach (LegCommodity commodity in _groups.SelectMany(group => group.Legs).Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            commodity.Paths.RemoveAll(path => !Enumerable.Range(1, task.Wavelengths).Any(wavelength => _fixed.Admits(path, wavelength)));
        }

        _groups.RemoveAll(group => group.Waiting.Count == 0 || group.Legs.Any(leg => leg.Paths.Count == 0));
        return _groups.Count > 0;
    }

    /// <summary>The connections that the merged LP finds room for, each as its group.</summary>
    private List<ConnectionGroup> Admit(int limit)
    {
        (LegCommodity[] Legs, int Count)[] waiting = [.. _groups.Select(group => (group.Legs, group.Waiting.Count))];
        using MergedLp merged = new(waiting, fibre => FreeChannels(fibre, first: 1));
        merged.Solve(cancellation);
        int Admitted(int index) => (int)Math.Ceiling(merged.Served(index) - Simplex.Tolerance);
        return [.. _groups.SelectMany((group, index) => Enumerable.Repeat(group, Admitted(index))).Take(limit)];
    }

    private void Sweep(List<ConnectionGroup> batch)
    {
        List<LegCommodity> wanting = [.. batch.SelectMany(group => group.Legs).Distinct()];
        foreach ((LegCommodity commodity, int count) in batch.SelectMany(group => group.Legs).CountBy(leg => leg))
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
        List<WindowCandidate> candidates = [..
            from commodity in wanting
            from path in commodity.Paths
            from wavelength in Enumerable.Range(first, width)
            where _fixed.Admits(path, wavelength)
            select new WindowCandidate(commodity, new PathWavelength(path, wavelength))];
        if (candidates.Count == 0)
            return;
        Dictionary<LegCommodity, double> urgency = Urgencies(wanting, first);
        double Worth(WindowCandidate candidate) => urgency[candidate.Commodity] * Preference(candidate.PathWavelength, first);
        using WindowLp window = new(candidates, Worth, _fixed);
        window.FixAndRound(cancellation);
    }

    /// <summary>How much each commodity gains from being served now, rather than further up the spectrum.</summary>
    private Dictionary<LegCommodity, double> Urgencies(List<LegCommodity> wanting, int first)
    {
        (LegCommodity[] Legs, int Count)[] wanted = [.. wanting.Select(commodity => (new[] { commodity }, commodity.Wanted))];
        using MergedLp merged = new(wanted, fibre => FreeChannels(fibre, first));
        merged.Solve(cancellation);

        // A hop costs about 1/W on an empty fibre and W/2 on a full one. The square root keeps full fibres from dominating.
        double Congestion(LegCommodity commodity) => Math.Sqrt(1 + (merged.Price(commodity) * task.Wavelengths));

        // The merged LP ignores noise, so it underrates how hard fragile lightpaths are to place.
        static double Fragility(LegCommodity commodity) => 1 + (FragilityWeight * commodity.Paths.Min(path => path.Fragility));
        return wanting.ToDictionary(commodity => commodity, commodity => Congestion(commodity) * Fragility(commodity));
    }

    /// <summary>Favours few hops and low wavelengths, and the seed breaks the remaining ties.</summary>
    private double Preference(PathWavelength placement, int first) =>
        1 / (1 + (HopDiscount * placement.Path.Route.Hops) + (Perturbation * (placement.Wavelength - first + _random.NextDouble())));

    private int FreeChannels(int fibre, int first) =>
        Enumerable.Range(first, task.Wavelengths - first + 1).Count(wavelength => !_fixed.IsLit(fibre, wavelength));

    /// <summary>Serves the connections whose legs are all lit, and frees the other lightpaths. Returns how many it served.</summary>
    private int ClaimLightpaths()
    {
        int count = 0;
        foreach (ConnectionGroup group in _groups.OrderBy(group => group.Legs.Length))
        {
            while (group.Waiting.Count > 0 && group.Legs.CountBy(leg => leg).All(leg => leg.Key.Unclaimed.Count >= leg.Value))
            {
                _served[group.Waiting.Dequeue()] = [.. group.Legs.Select(leg => leg.Unclaimed.Dequeue().ToLitRoute())];
                count++;
            }
        }

        foreach (LegCommodity commodity in _groups.SelectMany(group => group.Legs))
        {
            while (commodity.Unclaimed.TryDequeue(out PathWavelength? placement))
                _fixed.Remove(placement);
        }

        return count;
    }
}
