using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop;

/// <summary>Gathers the coherent model's trace of a route, element by element, into spans and margins.</summary>
internal sealed class CoherentAnalysis(Problem problem)
{
    private readonly CoherentModel _model = new(problem);

    /// <summary>The means over the design load, and every mode in a band full of its own kind.</summary>
    public CoherentBreakdown OfRoute(Route route)
    {
        Comb comb = _model.DesignComb(route);
        if (comb.Count == 0)
            throw new ModelException("The amplifiers of this route pass no channel of the design load. Move the load into their band.");
        IEnumerable<ModeMargin> modes =
            from part in problem.Equipment.Coherent.Transceivers
            from mode in part.Modes
            let signal = Signals.Of(demand: null, part, mode, carriers: 1)
            let load = _model.RequestComb(route, signal)
            where load.Count > 0
            select MarginOf(signal, _model.Trace(route, load));
        return Summarise(route, _model.Trace(route, comb), channels => channels) with { Modes = [.. modes] };
    }

    /// <summary>The worst carrier of one beam, under the problem's load.</summary>
    public CoherentBreakdown OfBeam(IReadOnlyList<Beam> beams, int index)
    {
        (RouteTrace trace, Signal signal) = (_model.Trace(beams, index), beams[index].Signal!);
        int worst = trace.Received.IndexOf(Worst(signal, trace));
        return Summarise(beams[index].Route, trace, channels => [channels[worst]]) with { Modes = [MarginOf(signal, trace)] };
    }

    private ChannelFigures Worst(Signal signal, RouteTrace trace) =>
        trace.Received.MinBy(channel => (_model.MarginDb(channel, signal.Mode, trace.FilterPenaltyDb), channel.GsnrDb));

    private ModeMargin MarginOf(Signal signal, RouteTrace trace)
    {
        ChannelFigures worst = Worst(signal, trace);
        return new ModeMargin
        {
            Transceiver = signal.Part.Name,
            Mode = signal.Mode.Name,
            Gbps = signal.Mode.Gbps,
            RequiredOsnrDb = signal.Mode.RequiredOsnrDb,
            GsnrDb = worst.GsnrDb + worst.ToReferenceDb,
            PenaltyDb = worst.PenaltyDb(signal.Mode) + trace.FilterPenaltyDb,
            MarginDb = _model.MarginDb(worst, signal.Mode, trace.FilterPenaltyDb),
            LacksPower = ReceiverPower.LackDb(worst, signal.Mode) is not null,
            BestMarginDb = trace.Received.Max(channel => _model.MarginDb(channel, signal.Mode, trace.FilterPenaltyDb)),
        };
    }

    /// <param name="pick">The channels whose mean is wanted.</param>
    private CoherentBreakdown Summarise(
        Route route, RouteTrace trace, Func<ImmutableArray<ChannelFigures>, ImmutableArray<ChannelFigures>> pick)
    {
        ImmutableArray<ChannelFigures> received = pick(trace.Received);
        TraceStep[] lineSteps = [.. trace.Steps
            .Where(step => step.Element is not Roadm)
            .Select(step => step with { Channels = pick(step.Channels) })];
        return new CoherentBreakdown
        {
            BaudGbd = received[0].Carrier.BaudGbd,
            OsnrDb = received.Average(channel => channel.OsnrDb),
            SnrNliDb = received.Average(channel => channel.SnrNliDb),
            GsnrDb = received.Average(channel => channel.GsnrDb),
            WorstGsnrDb = received.Min(channel => channel.GsnrDb),
            Bands = [.. received.GroupBy(channel => BandName(route, channel.Carrier)).Select(BandOf)],
            CdPsPerNm = received.Average(channel => channel.CdPsPerNm),
            PmdPs = received.Average(channel => channel.PmdPs),
            PdlDb = received.Average(channel => channel.PdlDb),
            ReceivedDbm = received.Average(channel => channel.TotalDbm),
            Spans = [.. Spans(route, lineSteps)],
        };
    }

    /// <summary>Where the equipment names no band, the ITU's letter for the middle of the range that holds the carrier.</summary>
    private string BandName(Route route, Carrier carrier)
    {
        if (problem.Equipment.Coherent.Bands.FirstOrDefault(band => band.Holds(carrier.Thz)) is { } named)
            return named.Name;
        FrequencyRange range = _model.Design.LitRanges(route.Fibres.AsSpan()).FirstOrDefault(range => range.Holds(carrier.Ghz));
        SpectrumBand whole = _model.Design.Band;
        double middleThz = double.IsFinite(range.MaxGhz) ? (range.MinGhz + range.MaxGhz) / 2000 : (whole.MinThz + whole.MaxThz) / 2;
        return middleThz switch { < 191 => "L", > 196.5 => "S", _ => "C" };
    }

    private static BandQuality BandOf(IGrouping<string, ChannelFigures> band) => new()
    {
        Name = band.Key,
        Channels = band.Count(),
        OsnrDb = band.Average(channel => channel.OsnrDb),
        SnrNliDb = band.Average(channel => channel.SnrNliDb),
        GsnrDb = band.Average(channel => channel.GsnrDb),
        WorstGsnrDb = band.Min(channel => channel.GsnrDb),
    };

    private IEnumerable<SpanQuality> Spans(Route route, TraceStep[] steps)
    {
        int next = 0;
        foreach (int fibre in route.Fibres)
        {
            string link = problem.Network.Links[problem.Network.Fibres[fibre].Link].Id;
            int end = next + _model.Design.ElementsOf(fibre).Length;
            for (int start = next; next < end; next++)
            {
                if (steps[next].Element.Amplifiers.IsEmpty && next < end - 1)
                    continue;
                TraceStep[] span = steps[start..(next + 1)];
                TraceStep? before = start > 0 && !steps[start - 1].Element.Amplifiers.IsEmpty ? steps[start - 1] : null;
                start = next + 1;
                if (span.Any(step => step.Element is FibreSpan))
                    yield return SpanOf(link, span, before);
            }
        }
    }

    /// <param name="before">The step that leads into the span, if there is one.</param>
    private static SpanQuality SpanOf(string link, TraceStep[] steps, TraceStep? before)
    {
        static double LossDb(TraceStep step) =>
            step.Element switch { FibreSpan fibre => fibre.LossDb, FusedJoint joint => joint.LossDb, _ => 0 };

        TraceStep last = steps[^1];
        string[] types = [.. last.Element.AmplifiersFor(last.Channels.Select(channel => channel.Carrier)).Select(part => part.TypeName)];
        return new SpanQuality
        {
            Link = link,
            LengthKm = steps.Sum(step => (step.Element as FibreSpan)?.LengthKm ?? 0),
            LossDb = steps.Sum(LossDb),
            LaunchDbm = steps[0].Element.IsFlat || before is null
                ? steps[0].Channels.Average(channel => channel.PowerDbm) + LossDb(steps[0])
                : before.Channels.Average(channel => channel.PowerDbm),
            Amplifier = types is [] ? null : string.Join(" + ", types),
            GainDb = last.GainDb,
            OsnrDb = last.Channels.Average(channel => channel.OsnrDb),
            SnrNliDb = last.Channels.Average(channel => channel.SnrNliDb),
            GsnrDb = last.Channels.Average(channel => channel.GsnrDb),
        };
    }
}
