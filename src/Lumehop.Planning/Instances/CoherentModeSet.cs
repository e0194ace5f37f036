using System.Collections.Concurrent;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Instances;

/// <summary>Coherent modes on the flexible grid. Near its reach, a mode works only on the better channels.</summary>
internal sealed class CoherentModeSet : ModeSet
{
    private readonly PhysicalLayer _physical;
    private readonly CoherentModel _model;
    private readonly SpectrumBand _band;
    private readonly Caution _caution;
    private readonly Choice[] _choices;
    private readonly int _tunings;
    private readonly ConcurrentDictionary<ulong, FeasibleFormat[]> _known = new();

    public CoherentModeSet(
        PhysicalLayer physical, CoherentModel model, SpectrumBand band, Caution caution, (ChannelFormat Format, Signal Signal)[] formats)
        : base([.. formats.Select(pair => pair.Format)])
    {
        (_physical, _model, _band) = (physical, model, band);
        _caution = caution;
        _choices =
        [
            .. from pair in formats
               orderby pair.Format.EndPrice, pair.Format.Width, pair.Signal.Mode.RequiredOsnrDb
               select new Choice(pair.Format, pair.Signal, model.Screen(pair.Signal.ForReachOn(pair.Format.FixedChannel), caution)),
        ];
        (double?, double?)[] ranges = [.. _choices.Select(choice => RangeOf(choice.Signal)).Distinct()];
        _tunings = ranges.Length;
        foreach (Choice choice in _choices)
        {
            choice.Tuning = Array.IndexOf(ranges, RangeOf(choice.Signal));
            choice.IsAlikeEverywhere = choice.Format.FixedChannel is null && BandsOf(choice.Signal) <= 1;
        }

        Choice[] byTolerance = [.. _choices.OrderBy(choice => NeedAtEqualDensityDb(choice.Signal.Mode))];
        Envelopes = [.. byTolerance.Select(choice => choice.Screen.Best)];
        SafeEnvelope = byTolerance[0].Screen.Worst;
    }

    public override IReadOnlyList<QualityModel> Envelopes { get; }

    public override QualityModel SafeEnvelope { get; }

    /// <summary>Whether to offer formats that are dearer and no narrower too. One may be in stock, or tied to a path by a switch.</summary>
    public bool OffersAll { get; init; }

    public int RoutesScreened => _known.Count;

    public override FeasibleFormat[] OptionsOn(ReadOnlySpan<int> fibres)
    {
        ulong key = RouteHash.Of(fibres);
        return _known.TryGetValue(key, out FeasibleFormat[]? known) ? known : _known.GetOrAdd(key, Find(fibres));
    }

    public override bool Works(ChannelFormat format, ReadOnlySpan<int> fibres, int slot)
    {
        Choice choice = Array.Find(_choices, choice => choice.Format == format)!;
        if (_caution.NliShare < 1)
            choice = choice with { Screen = _model.Screen(choice.Signal, _caution with { NliShare = 1 }) };
        return Screen(choice, fibres).MayStartAt(slot) && PassesWorstChannel(choice.Signal, fibres);
    }

    // Most libraries launch a wider signal with more power, which raises its OSNR in 12.5 GHz. Half of that gain is assumed.
    private static double NeedAtEqualDensityDb(TransceiverMode mode) => mode.RequiredOsnrDb - (5 * Math.Log10(mode.BaudGbd));

    private (double?, double?) RangeOf(Signal signal) => _physical.Bands.Length > 1 ? (signal.Part.MinThz, signal.Part.MaxThz) : default;

    /// <summary>How many of several bands a signal's part tunes to.</summary>
    private int BandsOf(Signal signal)
    {
        SlotRange tuned = _band.Within(signal.Part.MinThz ?? _band.MinThz, signal.Part.MaxThz ?? _band.MaxThz);
        return _physical.Bands.Count(band => band.First <= tuned.Last && tuned.First <= band.Last);
    }

    private FeasibleFormat[] Find(ReadOnlySpan<int> fibres)
    {
        List<FeasibleFormat> options = [];

        // By the bands that a part tunes to: a dearer part is still worth having for another band.
        Span<int> narrowestEverywhere = stackalloc int[_tunings];
        narrowestEverywhere.Fill(int.MaxValue);
        foreach (Choice choice in _choices)
        {
            bool isBeaten = choice.Format.FixedChannel is null && choice.Format.Width >= narrowestEverywhere[choice.Tuning];
            if (isBeaten || !_physical.Passes(choice.Screen.Best, fibres))
                continue;
            if (!PassesWorstChannel(choice.Signal, fibres))
                continue;
            bool everywhere = choice.IsAlikeEverywhere && _physical.Passes(choice.Screen.Worst, fibres);
            FeasibleFormat option = everywhere ? choice.Everywhere ??= Screen(choice, fibres) : Screen(choice, fibres);
            if (option.Starts.AsSpan().ContainsAnyExcept(0UL))
                options.Add(option);
            if (everywhere && !OffersAll)
                narrowestEverywhere[choice.Tuning] = choice.Format.Width;
        }

        return [.. options];
    }

    private bool PassesWorstChannel(Signal signal, ReadOnlySpan<int> fibres)
    {
        if (_model.WorstChannel is not { } rule)
            return true;
        int[] buffer = [];
        ReadOnlySpan<int> back = _physical.Duplex ? _physical.WayBack(fibres, ref buffer) : [];
        return rule.Passes(fibres, signal) && (back.IsEmpty || rule.Passes(back, signal));
    }

    private FeasibleFormat Screen(Choice choice, ReadOnlySpan<int> fibres)
    {
        int[] buffer = [];
        ReadOnlySpan<int> back = _physical.Duplex ? _physical.WayBack(fibres, ref buffer) : [];
        ulong[] starts = new ulong[(_band.Slots + 63) / 64];
        if (choice.Format.FixedChannel is { } channel)
        {
            SlotRange slots = _band.Covering(channel);
            bool inBand = slots.First >= 1 && slots.Last <= _band.Slots;
            if (inBand && _model.Passes(fibres, choice.Signal, channel) && (back.IsEmpty || _model.Passes(back, choice.Signal, channel)))
                starts[(slots.First - 1) / 64] = 1UL << (slots.First - 1);
            return new FeasibleFormat(choice.Format, starts);
        }

        Array.Fill(starts, ulong.MaxValue);
        choice.Screen.KeepPassing(fibres, starts);
        if (!back.IsEmpty)
            choice.Screen.KeepPassing(back, starts);
        return new FeasibleFormat(choice.Format, starts);
    }

    private sealed record Choice(ChannelFormat Format, Signal Signal, SignalScreen Screen)
    {
        /// <summary>Numbers the tuning ranges of the set.</summary>
        public int Tuning { get; set; }

        /// <summary>Whether all routes on which it always works offer it the same slots. Routes differ in which bands are lit.</summary>
        public bool IsAlikeEverywhere { get; set; }

        /// <summary>Shared by all routes on which every channel passes.</summary>
        public FeasibleFormat? Everywhere { get; set; }
    }
}
