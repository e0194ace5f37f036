using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// The GSNR of coherent lightpaths on the flexible grid. Its own terms are only a loose, optimistic test:
/// planners use <see cref="Screen"/>.
/// </summary>
internal sealed class CoherentModel : QualityModel
{
    private readonly ChannelLoad _load;
    private readonly Lazy<double[]> _budgetShares;

    public CoherentModel(Problem problem)
    {
        Cache = CoherentCache.For(problem.Network, problem.Equipment.Coherent, problem.Settings.Rules);
        _load = problem.Settings.Load;
        WorstChannel = problem.Settings.WorstChannel ? new WorstChannelRule(this) : null;
        _budgetShares = new(() => Cache.BudgetShares(AseFloor.StrongestLaunch(Design, problem.Demands)));
    }

    /// <summary>The same object for all models of one network and equipment.</summary>
    public CoherentCache Cache { get; }

    public DesignedNetwork Design => Cache.Design;

    /// <summary>Null unless the problem asks for it.</summary>
    public WorstChannelRule? WorstChannel { get; }

    public override RouteTerms TermsOf(int fibre) => new(_budgetShares.Value[fibre]);

    public override double NoiseBudget(RouteTerms terms) => terms[0] <= 1 ? 0 : -1;

    public override BeamQuality[] Judge(IReadOnlyList<Beam> beams)
    {
        BeamQuality[] qualities = new BeamQuality[beams.Count];
        (ActualLoad? actual, int[] paths) = _load == ChannelLoad.Actual ? LoadOf(beams) : (null, []);
        for (int index = 0; index < beams.Count; index++)
        {
            Beam beam = beams[index];
            if (ChannelFault(beam) is { } fault)
            {
                qualities[index] = new BeamQuality(QDb: null, fault);
                continue;
            }

            ReadOnlySpan<int> fibres = beam.Route.Fibres.AsSpan();
            (ChannelFigures[] received, Saturation saturation) = actual is null
                ? AtFullLoad(beam)
                : new(actual.Received(paths[index]), actual.SaturationOf(paths[index]));
            qualities[index] = QualityOf(received, beam.Signal!.Mode, fibres) with { Saturation = saturation };
            if (WorstChannel is { } rule)
                qualities[index] = rule.Apply(qualities[index], beam.Route, beam.Signal);
        }

        return qualities;
    }

    /// <summary>Whether one direction of a route works on a channel at full load.</summary>
    public bool Passes(ReadOnlySpan<int> fibres, Signal signal, FlexChannel channel)
    {
        if (CoherentFaults.OfChannel(Design, fibres, signal, channel) is not null)
            return false;
        (Comb comb, int first) = FullComb(fibres, signal, channel);
        ChannelFigures[] received = Cache.Receptions.Compute(fibres, comb, first, signal.Carriers).Received;
        return QualityOf(received, signal.Mode, fibres).IsFeasible && WorstChannel?.Passes(fibres, signal) != false;
    }

    public SignalScreen Screen(Signal signal, Caution caution)
    {
        SignalScreen screen = Cache.Screen(signal, caution, _load);
        return WorstChannel?.Tighten(screen, signal) ?? screen;
    }

    /// <summary>
    /// A channel's margin over a mode's OSNR, its penalties and the system margin; −∞ outside a list of penalties. Where the channel
    /// is too weak for the receiver, it is at most minus the power that it lacks.
    /// </summary>
    public double MarginDb(ChannelFigures channel, TransceiverMode mode, double filterPenaltyDb)
    {
        double effectiveGsnrDb = channel.GsnrDb + channel.ToReferenceDb - channel.PenaltyDb(mode) - filterPenaltyDb;
        double marginDb = effectiveGsnrDb - mode.RequiredOsnrDb - Design.Equipment.MarginDb;
        return ReceiverPower.LackDb(channel, mode) is { } lackDb ? Math.Min(marginDb, -lackDb) : marginDb;
    }

    /// <summary>The design load, less the channels that a route's amplifiers do not pass.</summary>
    public Comb DesignComb(Route route)
    {
        DesignLoad load = Design.Equipment.DesignLoad;
        CoherentEquipment equipment = Design.Equipment;
        bool isAsStated = !equipment.DesignBands.IsEmpty && !equipment.Lines.IsEmpty;
        IEnumerable<DesignBand> bands = isAsStated ? equipment.DesignBands : equipment.Completed(equipment.DesignBands);
        return CombOf(route, bands, new Carrier(0, load.BaudGbd, load.SpacingGhz, Design.TxPowerDbm, load.TxOsnrDb));
    }

    /// <summary>GNPy's load for a request: the signal's carrier at each spacing of its part's range, or of the design load's.</summary>
    public Comb RequestComb(Route route, Signal signal)
    {
        DesignLoad load = Design.Equipment.DesignLoad;
        Carrier template = FullLoad.Kind.Of(signal, Design).Template;
        DesignBand range = new() { MinThz = signal.Part.MinThz ?? load.MinThz, MaxThz = signal.Part.MaxThz ?? load.MaxThz };
        return CombOf(route, [range], template);
    }

    /// <summary>Every channel of a comb along a route.</summary>
    public RouteTrace Trace(Route route, Comb comb) => RouteTrace.Of(Design, route.Fibres, comb, [.. Enumerable.Range(0, comb.Count)]);

    /// <summary>The carriers of one beam along its route, under the load that <see cref="Judge"/> takes.</summary>
    /// <exception cref="ModelException">The beam cannot be sent at all.</exception>
    public RouteTrace Trace(IReadOnlyList<Beam> beams, int index)
    {
        Beam beam = beams[index];
        if (ChannelFault(beam) is { } fault)
            throw new ModelException($"The lightpath cannot be traced: {fault}.");
        if (_load == ChannelLoad.Actual)
        {
            (ActualLoad actual, int[] paths) = LoadOf(beams);
            return RouteTrace.Of(Design, beam.Route.Fibres, actual, paths[index]);
        }

        (Comb comb, int first) = FullComb(beam.Route.Fibres.AsSpan(), beam.Signal!, ChannelOf(beam));
        return RouteTrace.Of(Design, beam.Route.Fibres, comb, [.. Enumerable.Range(first, beam.Signal!.Carriers)]);
    }

    /// <summary>
    /// By a beam's index: the GSNR of its worst carrier, were it dropped at each node after the first. Empty if it cannot be sent.
    /// </summary>
    public Func<int, double[]> GsnrAtNodes(IReadOnlyList<Beam> beams)
    {
        (ActualLoad? actual, int[] paths) = _load == ChannelLoad.Actual ? LoadOf(beams) : (null, []);
        return index =>
        {
            Beam beam = beams[index];
            if (ChannelFault(beam) is not null)
                return [];
            ChannelFigures[][] drops = actual is null
                ? DropsAtFullLoad(beam)
                : [.. Enumerable.Range(0, beam.Route.Hops).Select(hop => actual.Received(paths[index], hop))];
            int worst = drops[^1].Index().MinBy(carrier => MarginDb(carrier.Item, beam.Signal!.Mode, filterPenaltyDb: 0)).Index;
            return [.. drops.Select(carriers => carriers[worst].GsnrDb)];
        };
    }

    private FlexChannel ChannelOf(Beam beam) => beam.Channel ?? Design.Band.ChannelOf(beam.Slots);

    private Comb CombOf(Route route, IEnumerable<DesignBand> bands, Carrier template)
    {
        ImmutableArray<FrequencyRange> lit = Design.LitRanges(route.Fibres.AsSpan());
        IEnumerable<Carrier> carriers =
            from band in bands.OrderBy(band => band.MinThz)
            from carrier in BandLoad.Fill(band.MinThz, band.MaxThz, template with { SpacingGhz = band.SpacingGhz ?? template.SpacingGhz })
            where lit.Any(range => carrier.FitsIn(range.MinGhz, range.MaxGhz))
            select carrier;

        // GNPy sends nothing but the comb, and a network whose elements are listed is held to its figures.
        bool fillsOtherBands = Design.HasSeveralBands && Design.Equipment.Lines.IsEmpty;
        return new(carriers) { OtherBands = fillsOtherBands ? new(template.SpacingGhz) : null };
    }

    private string? ChannelFault(Beam beam)
    {
        if (beam.Signal is not { } signal)
            return "it has no transceiver mode";
        return CoherentFaults.OfChannel(Design, beam.Route.Fibres.AsSpan(), signal, ChannelOf(beam));
    }

    private (Comb Comb, int First) FullComb(ReadOnlySpan<int> fibres, Signal signal, FlexChannel channel)
    {
        double ghz = FullLoad.FirstGhz(signal, channel);
        Comb comb = Cache.Load(FullLoad.Kind.Of(signal, Design)).Through(ghz, fibres, lit: signal.Carriers);
        return (comb, Array.FindIndex(comb.Carriers, carrier => carrier.Ghz > ghz - (FlexChannel.StepGhz / 2)));
    }

    private Receptions.Reception AtFullLoad(Beam beam)
    {
        (Comb comb, int first) = FullComb(beam.Route.Fibres.AsSpan(), beam.Signal!, ChannelOf(beam));
        return Cache.Receptions.Of(beam.Route, comb, first, beam.Signal!.Carriers);
    }

    private ChannelFigures[][] DropsAtFullLoad(Beam beam)
    {
        (ImmutableArray<int> fibres, int carriers) = (beam.Route.Fibres, beam.Signal!.Carriers);
        (Comb comb, int first) = FullComb(fibres.AsSpan(), beam.Signal, ChannelOf(beam));
        (SpectralInformation light, SpectralInformation dropped) = (new(comb), new(new Comb(comb.Carriers[first..(first + carriers)])));
        ChannelFigures[][] drops = new ChannelFigures[fibres.Length][];
        RouteWalk walk = new(Design, light);
        for (int hop = 0; hop < fibres.Length; hop++)
        {
            walk.Enter(hop == 0 ? -1 : fibres[hop - 1], fibres[hop]);
            Design.Propagate(fibres[hop], walk.Light);
            for (int number = 0; number < carriers; number++)
                dropped.CopyChannel(number, walk.Light, walk.PlaceOf(first + number));
            Design.RoadmBetween(fibres[hop], -1)?.Propagate(dropped);
            drops[hop] = [.. Enumerable.Range(0, carriers).Select(number => dropped[number])];
        }

        return drops;
    }

    /// <summary>The load of the beams that can be sent, and each beam's number among them.</summary>
    private (ActualLoad Load, int[] Paths) LoadOf(IReadOnlyList<Beam> beams)
    {
        (List<ActualLoad.Transmission> lit, int[] paths) = ([], new int[beams.Count]);
        foreach ((int index, Beam beam) in beams.Index())
        {
            if (ChannelFault(beam) is not null)
                continue;
            (Comb comb, int first) = FullComb(beam.Route.Fibres.AsSpan(), beam.Signal!, ChannelOf(beam));
            paths[index] = lit.Count;
            lit.Add(new(beam.Route.Fibres, comb.Carriers[first..(first + beam.Signal!.Carriers)]));
        }

        return (new ActualLoad(Design, lit), paths);
    }

    private BeamQuality QualityOf(ChannelFigures[] carriers, TransceiverMode mode, ReadOnlySpan<int> fibres)
    {
        double filterDb = Design.RoadmsCrossed(fibres) * Design.Equipment.FilterPenaltyDb;
        (ChannelFigures worst, double margin) = (carriers[0], double.PositiveInfinity);
        foreach (ChannelFigures carrier in carriers)
        {
            double own = MarginDb(carrier, mode, filterDb);
            if (!(own >= margin))
                (worst, margin) = (carrier, own);
        }

        return new BeamQuality(QDb: null, margin >= 0 ? null : CoherentFaults.OfMargin(worst, mode, margin))
        {
            GsnrDb = double.IsFinite(worst.GsnrDb) ? worst.GsnrDb : null,
            MarginDb = double.IsFinite(margin) ? margin : null,
            ReceivedDbm = double.IsFinite(worst.GsnrDb) ? carriers.Min(carrier => carrier.TotalDbm) : null,
        };
    }
}
