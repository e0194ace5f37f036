using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// A search's working plan. It never holds a clash or a weak lightpath: a job is either wholly placed or not at all.
/// It remembers the state at the last <see cref="Commit"/>, at a cost that grows only with what has changed since.
/// </summary>
internal sealed class Solution
{
    private readonly Placement[] _placements;
    private readonly Placement?[] _committed;
    private readonly bool[] _changed;
    private readonly bool[] _dormant;
    private readonly bool[] _committedDormant;
    private readonly List<int> _changedJobs = [];
    private readonly EvictionFinder _evictions;
    private readonly int[] _lightpathsEndingAt;
    private readonly long[] _worths;
    private int[] _wayBack = [];

    /// <param name="established">Lightpaths that no move may evict or spoil. They may lie above the slots that moves can use.</param>
    /// <param name="worths">What is lost by leaving out each job. By default they are equal.</param>
    /// <param name="alternatives">So many of the last jobs serve the same requests as others, and start dormant.</param>
    /// <param name="prices">Those whose stock the lightpaths take from. An established one takes from it only if it has a format.</param>
    public Solution(
        PhysicalLayer physical,
        int slots,
        int jobs,
        IEnumerable<RoutedLightpath> established,
        long[]? worths = null,
        bool ignoresBars = false,
        int alternatives = 0,
        PriceTable? prices = null)
    {
        _worths = [.. worths ?? Enumerable.Repeat(1L, jobs), 0];
        FirstJobCount = jobs - alternatives;
        Missing = _worths.Take(FirstJobCount).Sum();
        _dormant = [.. Enumerable.Range(0, jobs).Select(job => job >= FirstJobCount)];
        _committedDormant = new bool[jobs];
        PhysicalLayer = physical;
        RoutedLightpath[] lightpaths = [.. established.Select(lit => InBandOf(physical, lit))];
        int usable = slots;
        slots = lightpaths.Select(lit => lit.Slots.Last).Append(usable).Max();
        Occupancy = new Occupancy(physical, slots);
        _placements = [.. Enumerable.Range(0, jobs + 1).Select(_ => new Placement())];
        _committed = new Placement?[jobs];
        _changed = new bool[jobs];
        _lightpathsEndingAt = new int[slots];
        Usage = new ResourceUsage(physical.NodeCount, jobs, prices);

        // One more job, too heavy to evict, holds all that is established.
        Weights = [.. Enumerable.Repeat(ChannelChooser.LeastWeight, jobs), float.PositiveInfinity];
        _evictions = new EvictionFinder(physical, Occupancy, Weights);
        Channels = new ChannelChooser(physical, Occupancy, _evictions);
        foreach ((int index, RoutedLightpath lit) in lightpaths.Index())
        {
            ReadOnlySpan<int> fibres = lit.Route.Fibres.AsSpan();
            HalfSlots halves = lit.GivenChannel is { } channel && physical.Band is { } band ? band.HalvesOf(channel) : HalfSlots.None;
            Segment segment = new(fibres, physical.BudgetsOf(fibres), lit.Slots.Width) { Halves = halves };
            bool endsAtJoint = index + 1 < lightpaths.Length && lightpaths[index + 1].Regenerators > 0;
            Light(jobs, segment, lit.Slots.First - 1, new Outlay(lit.Format, Price: 0, lit.Regenerators) { EndsAtJoint = endsAtJoint });
        }

        for (int fibre = 0; fibre < physical.FibreCount && usable < slots; fibre++)
            Occupancy.Bar(fibre, new SlotRange(usable + 1, slots - usable), jobs);
        foreach ((int fibre, SlotRange barred) in ignoresBars ? [] : physical.Barred)
            Occupancy.Bar(fibre, barred, jobs);
    }

    public PhysicalLayer PhysicalLayer { get; }

    public Occupancy Occupancy { get; }

    public ChannelChooser Channels { get; }

    public ResourceUsage Usage { get; }

    /// <summary>Null unless some jobs are live circuits that may move.</summary>
    public Homes? Homes
    {
        get;
        init
        {
            field = value;
            Usage.Moves.TryCap(value?.MostMoves ?? CappedResource.NoCap);
        }
    }

    public int JobCount => _committed.Length;

    /// <summary>The number of jobs without the alternatives, which is what sizes effort.</summary>
    public int FirstJobCount { get; }

    /// <summary>The extra job that holds the established lightpaths.</summary>
    public int EstablishedJob => JobCount;

    /// <summary>What it costs to evict each job. A change takes effect when the job is next placed.</summary>
    public float[] Weights { get; }

    /// <summary>The jobs that have been evicted since the search last emptied this list.</summary>
    public List<int> Evicted { get; } = [];

    /// <summary>One past the highest slot in use.</summary>
    public int TopSlot => _lightpathsEndingAt.AsSpan().LastIndexOfAnyExcept(0) + 1;

    /// <summary>The worth of the requests that have no place.</summary>
    public long Missing { get; private set; }

    /// <summary>The jobs that may have changed since the last commit.</summary>
    public ReadOnlySpan<int> ChangedJobs => CollectionsMarshal.AsSpan(_changedJobs);

    public Placement this[int job] => _placements[job];

    /// <summary>Whether other jobs stand for a job's requests. Each request is in one job that is not dormant.</summary>
    public bool IsDormant(int job) => _dormant[job];

    /// <summary>Whether a job is awake and has no place.</summary>
    public bool IsLeftOut(int job) => _placements[job].IsEmpty && !_dormant[job];

    /// <summary>Whether a job is a live circuit, placed as it is in service.</summary>
    public bool IsAtHome(int job) => _placements[job].Lightpaths is [{ Outlay.Tenure: Tenure.AtHome }, ..];

    public float LeastWeightOf(int job) => Homes?.Has(job) == true ? SearchParameters.LeastWeightOfLive : ChannelChooser.LeastWeight;

    /// <summary>How many of the slots under a limit a move needs to read.</summary>
    public int SlotsOfUse(int limit) => PhysicalLayer.SlotsAreAlike ? Math.Min(limit, TopSlot + SearchParameters.HeadroomSlots) : limit;

    /// <summary>Where a job was at the last commit.</summary>
    public Placement Committed(int job) => _changed[job] ? _committed[job]! : _placements[job];

    /// <summary>The node where a lightpath starts, and where its regenerators stand.</summary>
    public int SourceOf(Placement placement, in PlacedLightpath lightpath) => PhysicalLayer.From[placement.FibresOf(lightpath)[0]];

    /// <summary>Adds a lightpath to a job, on slots whose price is finite, and evicts the jobs that are in its way.</summary>
    public void Place(int job, in Segment segment, int slot, Outlay outlay = default)
    {
        _evictions.Price(segment, slot, job, float.PositiveInfinity);
        foreach (int victim in _evictions.Victims)
            Evict(victim);
        Remember(job);
        Light(job, segment, slot, outlay);
    }

    /// <summary>
    /// Gives a job that has no place the lightpaths of a placement, if they are free or may be cleared. On failure it may hold some.
    /// </summary>
    public bool TryPlaceAs(int job, Placement placement, bool mayEvict = false)
    {
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
        {
            Segment segment = placement.SegmentOf(lightpath);
            if (Channels.IsFree(segment, lightpath.Slot, job))
            {
                Remember(job);
                Light(job, segment, lightpath.Slot, lightpath.Outlay);
            }
            else if (mayEvict && float.IsFinite(_evictions.Price(segment, lightpath.Slot, job, float.PositiveInfinity)))
            {
                Place(job, segment, lightpath.Slot, lightpath.Outlay);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Gives a job a placement that is known to be valid beside all the others.</summary>
    public void Restore(int job, Placement placement)
    {
        Remove(job);
        LightAll(job, placement);
    }

    public void Evict(int job)
    {
        Remove(job);
        Evicted.Add(job);
    }

    public void PutToSleep(int job)
    {
        Remove(job);
        Evicted.Remove(job);
        _dormant[job] = true;
    }

    public void Wake(int job)
    {
        Remember(job);
        _dormant[job] = false;
    }

    public void Remove(int job)
    {
        Remember(job);
        Placement placement = _placements[job];
        Missing += placement.IsEmpty ? 0 : _worths[job];
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
        {
            _lightpathsEndingAt[lightpath.Slot + lightpath.Width - 1]--;
            Usage.Leave(job, SourceOf(placement, lightpath), lightpath.Outlay);
            CountStock(job, placement.FibresOf(lightpath), lightpath.Outlay, enters: false);
            Occupancy.Darken(lightpath.Beam, placement.FibresOf(lightpath), lightpath.Slot, lightpath.Width, lightpath.Halves);
            if (PhysicalLayer.Duplex)
            {
                ReadOnlySpan<int> wayBack = PhysicalLayer.WayBack(placement.FibresOf(lightpath), ref _wayBack);
                Occupancy.Darken(lightpath.BeamBack, wayBack, lightpath.Slot, lightpath.Width, lightpath.Halves);
            }
        }

        if (Homes is not null)
            Usage.Moves.Add(job, -Usage.Moves.SpentBy(job));
        placement.Clear();
    }

    public void Commit()
    {
        foreach (int job in _changedJobs)
            _changed[job] = false;
        _changedJobs.Clear();
    }

    /// <summary>Goes back to the last commit.</summary>
    public void Rollback()
    {
        foreach (int job in _changedJobs)
            Remove(job);
        foreach (int job in _changedJobs)
        {
            LightAll(job, Committed(job));
            _dormant[job] = _committedDormant[job];
        }

        Evicted.Clear();
        Commit();
    }

    /// <summary>Takes over what another solution of the same problem last committed. Only a new one may have more jobs.</summary>
    public void Adopt(Solution other)
    {
        for (int job = 0; job < other.JobCount; job++)
            _dormant[job] = other._changed[job] ? other._committedDormant[job] : other._dormant[job];
        int[] differing = [.. Enumerable.Range(0, other.JobCount).Where(job => !_placements[job].IsSameAs(other.Committed(job)))];
        foreach (int job in differing)
            Remove(job);
        foreach (int job in differing)
            LightAll(job, other.Committed(job));
        Evicted.Clear();
        Commit();
    }

    /// <summary>A trial may widen the band, and the half slot at its end then becomes half of a whole one.</summary>
    private static RoutedLightpath InBandOf(PhysicalLayer physical, RoutedLightpath lit) =>
        lit.GivenChannel is { } channel && physical.Band is { } band ? lit with { Slots = band.Covering(channel) } : lit;

    private void CountStock(int job, ReadOnlySpan<int> fibres, in Outlay outlay, bool enters) =>
        Usage.Stock?.Count(job, PhysicalLayer.From[fibres[0]], PhysicalLayer.To[fibres[^1]], outlay, enters);

    private void LightAll(int job, Placement placement)
    {
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
            Light(job, placement.SegmentOf(lightpath), lightpath.Slot, lightpath.Outlay);
    }

    private void Remember(int job)
    {
        if (_changed[job])
            return;
        _changed[job] = true;
        _changedJobs.Add(job);
        _committedDormant[job] = _dormant[job];
        (_committed[job] ??= new Placement()).CopyFrom(_placements[job]);
    }

    private void Light(int job, in Segment segment, int slot, Outlay outlay)
    {
        Missing -= _placements[job].IsEmpty ? _worths[job] : 0;
        if (Homes is not null && Homes.Has(job) && outlay.Tenure != Tenure.AtHome)
        {
            outlay = outlay with { Tenure = Tenure.Moved };
            Usage.Moves.Add(job, _placements[job].IsEmpty ? 1 : 0);
        }

        _lightpathsEndingAt[slot + segment.Width - 1]++;
        Usage.Enter(job, PhysicalLayer.From[segment.Fibres[0]], outlay);
        CountStock(job, segment.Fibres, outlay, enters: true);
        ref PlacedLightpath lightpath = ref _placements[job].Add(segment, slot, outlay);
        lightpath.Beam = Occupancy.Light(segment.Fibres, slot, segment.Width, segment.Halves, segment.Budgets.Forward, job, Weights[job]);
        if (PhysicalLayer.Duplex)
        {
            ReadOnlySpan<int> wayBack = PhysicalLayer.WayBack(segment.Fibres, ref _wayBack);
            lightpath.BeamBack = Occupancy.Light(wayBack, slot, segment.Width, segment.Halves, segment.Budgets.Back, job, Weights[job]);
        }
    }
}
