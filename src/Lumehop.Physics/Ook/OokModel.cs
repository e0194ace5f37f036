using Lumehop.Model;

namespace Lumehop.Physics.Ook;

/// <summary>The Q factor of NRZ-OOK lightpaths in one network.</summary>
internal sealed class OokModel : QualityModel
{
    private readonly OokSignal _signal;
    private readonly RouteTerms[] _terms;
    private readonly double[] _xpmOneAway;
    private readonly double[] _xpmTwoAway;
    private readonly double[] _crosstalk;

    public OokModel(Network network, OokEquipment equipment, int rules = ProblemSettings.CurrentRules)
    {
        _signal = equipment.Signal;
        Receiver = new OokReceiver(_signal);
        OokNode[] nodes = [.. network.Nodes.Select(node => equipment.NodeOf(node.Name))];
        OokFibre FibreOf(Link link, OokLine line) => new(_signal, line, link.LengthKm ?? 0, OokFibre.SpanCount(network, link, line, rules));
        Lines = [.. network.Links.Select(link => FibreOf(link, equipment.LineOf(link.Id)))];
        bool IsWayBack(int fibre) => fibre > 0 && network.Fibres[fibre].Reverse == fibre - 1;
        _terms = [.. network.Fibres.Select((fibre, at) => Terms(Lines[fibre.Link], nodes[fibre.From], nodes[fibre.To], IsWayBack(at)))];
        (double One, double Two)[] xpm = [.. Lines.Select(line => (line.Xpm(1), line.Xpm(2)))];
        _xpmOneAway = [.. network.Fibres.Select(fibre => xpm[fibre.Link].One)];
        _xpmTwoAway = [.. network.Fibres.Select(fibre => xpm[fibre.Link].Two)];

        // A hut has no switch for light to leak through.
        bool Leaks(int node) => !network.IsHut(node) || rules == ProblemSettings.FirstRules;
        _crosstalk = [.. nodes.Select((node, index) => Leaks(index) ? Decibel.ToLinear(node.CrosstalkDb) : 0)];
        Coupling = new Coupling(_xpmOneAway, _xpmTwoAway, [.. _crosstalk.Select(leak => leak * Receiver.XpmPerCrosstalk)]);
    }

    public OokReceiver Receiver { get; }

    /// <summary>The line of each link.</summary>
    public ImmutableArray<OokFibre> Lines { get; }

    public override Coupling Coupling { get; }

    /// <summary>The part of another lightpath's power that leaks at a node.</summary>
    public double CrosstalkAt(int node) => _crosstalk[node];

    public override RouteTerms TermsOf(int fibre) => _terms[fibre];

    public override double NoiseBudget(RouteTerms terms) => Receiver.NoiseBudget(terms);

    public override bool IsFeasible(RouteTerms terms) => Receiver.QDb(terms) >= _signal.MinimumQDb;

    public override bool IsTransparent(RouteTerms terms) => Receiver.QDb(terms) > _signal.MinimumQDb + _signal.TransparencyMarginDb;

    public override BeamQuality[] Judge(IReadOnlyList<Beam> beams) =>
        [.. Interference(beams).Select((noise, index) => Judge(QDb(beams[index].Route.Fibres.AsSpan(), noise)))];

    /// <summary>What each beam takes from the others.</summary>
    public IEnumerable<(double Xpm, double Crosstalk)> Interference(IReadOnlyList<Beam> beams) =>
        beams.Select(NoiseAtNodes(beams)).Select(noise => noise[^1]);

    /// <summary>By a beam's index: its Q with all the beams lit, were it received at each node after the first.</summary>
    public Func<int, double[]> QDbAtNodes(IReadOnlyList<Beam> beams)
    {
        Func<Beam, (double Xpm, double Crosstalk)[]> noiseOf = NoiseAtNodes(beams);
        return index => [.. noiseOf(beams[index]).Select((noise, hop) => QDb(beams[index].Route.Fibres.AsSpan(0, hop + 1), noise))];
    }

    private double QDb(ReadOnlySpan<int> fibres, (double Xpm, double Crosstalk) noise) =>
        Receiver.QDb(TermsOf(fibres), noise.Xpm, noise.Crosstalk);

    /// <summary>What one of the beams has taken from the others by each node after its first.</summary>
    private Func<Beam, (double Xpm, double Crosstalk)[]> NoiseAtNodes(IReadOnlyList<Beam> beams)
    {
        HashSet<(int Fibre, int Wavelength)> lit = [.. beams.SelectMany(beam => beam.Route.Fibres, (beam, at) => (at, beam.Slots.First))];
        Dictionary<(int Node, int Wavelength), int> arrivals = beams
            .SelectMany(beam => beam.Route.Nodes.Skip(1).Select(node => (node, beam.Slots.First)))
            .CountBy(arrival => arrival)
            .ToDictionary();
        return beam =>
        {
            (Route route, int wavelength) = (beam.Route, beam.Slots.First);
            int CountLit(int fibre, int channel) => lit.Contains((fibre, channel)) ? 1 : 0;
            int Neighbours(int fibre, int away) => CountLit(fibre, wavelength - away) + CountLit(fibre, wavelength + away);
            (double, double)[] noise = new (double, double)[route.Hops];
            (double xpm, double crosstalk) = (0, _crosstalk[route.From] * arrivals.GetValueOrDefault((route.From, wavelength)));
            for (int hop = 0; hop < route.Hops; hop++)
            {
                (int fibre, int node) = (route.Fibres[hop], route.Nodes[hop + 1]);
                xpm += (_xpmOneAway[fibre] * Neighbours(fibre, 1)) + (_xpmTwoAway[fibre] * Neighbours(fibre, 2));
                crosstalk += _crosstalk[node] * (arrivals[(node, wavelength)] - 1);
                noise[hop] = (xpm, crosstalk);
            }

            return noise;
        };
    }

    private static RouteTerms Terms(OokFibre line, OokNode from, OokNode to, bool wayBack) =>
        new(line.Ase(from.LossDb, wayBack), line.Fwm, line.PhaseRad, line.PmdPenaltyDb + to.FilterPenaltyDb);

    private BeamQuality Judge(double qDb)
    {
        if (qDb >= _signal.MinimumQDb)
            return new(qDb, Shortfall: null);
        return new(qDb, FormattableString.Invariant($"its Q is {qDb:0.000} dB, under the minimum of {_signal.MinimumQDb} dB"));
    }
}
