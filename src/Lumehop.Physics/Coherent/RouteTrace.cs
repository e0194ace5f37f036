namespace Lumehop.Physics.Coherent;

/// <summary>The watched channels just after one element.</summary>
/// <param name="Element">A <see cref="Roadm"/>, <see cref="Amplifier"/>, <see cref="FibreSpan"/> or <see cref="FusedJoint"/>.</param>
/// <param name="GainDb">An amplifier's gain under this load.</param>
/// <param name="NoiseFigureDb">An amplifier's noise figure under this load, without ripple; −∞ if it is noiseless.</param>
internal sealed record TraceStep(
    Element Element, ImmutableArray<ChannelFigures> Channels, double? GainDb = null, double? NoiseFigureDb = null);

/// <summary>
/// A route element by element. Each step counts the transmitter's and ROADMs' noise so far, so the last is what the receiver sees.
/// </summary>
/// <param name="FilterPenaltyDb">For all the ROADMs crossed.</param>
internal sealed record RouteTrace(ImmutableArray<TraceStep> Steps, ImmutableArray<ChannelFigures> Received, double FilterPenaltyDb)
{
    public double LatencyMs => Steps.Sum(step => (step.Element as FibreSpan)?.LatencyMs ?? 0);

    /// <summary>Watches some of the channels of a comb that travels the whole route.</summary>
    public static RouteTrace Of(DesignedNetwork design, ImmutableArray<int> fibres, Comb comb, int[] watched)
    {
        RouteWalk walk = new(design, new SpectralInformation(comb));
        return Of(design, fibres, hop =>
        {
            walk.Enter(hop == 0 ? -1 : fibres[hop - 1], fibres[hop]);
            return (walk.Light, Array.ConvertAll(watched, walk.PlaceOf));
        });
    }

    /// <summary>Watches one path among its actual neighbours.</summary>
    public static RouteTrace Of(DesignedNetwork design, ImmutableArray<int> fibres, ActualLoad load, int path) => Of(design, fibres, hop =>
    {
        SpectralInformation light = load.Gather(fibres[hop]);
        load.Level(fibres[hop], light);
        return (light, load.Places(path, hop));
    });

    /// <summary>For a multi-band amplifier, the mean over the members that carry a watched channel.</summary>
    private static (double GainDb, double NoiseFigureDb)? WorkingPoint(Element element, SpectralInformation light, int[] watched)
    {
        IEnumerable<Carrier> carriers = watched.Select(channel => light.Comb.Carriers[channel]);
        (double GainDb, double NoiseFigureDb)[] points = [.. element.AmplifiersFor(carriers).Select(member => member.WorkingPoint(light))];
        return points is [] ? null : (points.Average(point => point.GainDb), points.Average(point => point.NoiseFigureDb));
    }

    private static RouteTrace Of(
        DesignedNetwork design, ImmutableArray<int> fibres, Func<int, (SpectralInformation State, int[] Watched)> enter)
    {
        List<TraceStep> steps = [];
        for (int hop = 0; ; hop++)
        {
            (SpectralInformation light, int[] watched) = enter(hop);
            ImmutableArray<ChannelFigures> Now() => [.. watched.Select(channel => light[channel])];
            if (design.RoadmBetween(hop == 0 ? -1 : fibres[hop - 1], fibres[hop]) is { } roadm)
                steps.Add(new(roadm, Now()));
            bool isLast = hop == fibres.Length - 1;
            ImmutableArray<Element> line = design.ElementsOf(fibres[hop]);
            foreach (Element element in isLast && design.RoadmBetween(fibres[hop], -1) is { } drop ? line.Add(drop) : line)
            {
                (double GainDb, double NoiseFigureDb)? point = WorkingPoint(element, light, watched);
                element.Propagate(light);
                steps.Add(new(element, Now(), point?.GainDb, point?.NoiseFigureDb));
            }

            if (isLast)
                return new([.. steps], Now(), design.RoadmsCrossed(fibres.AsSpan()) * design.Equipment.FilterPenaltyDb);
        }
    }
}
