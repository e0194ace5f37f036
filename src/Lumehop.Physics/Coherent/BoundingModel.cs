using System.Runtime.CompilerServices;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// An additive bound on one mode's quality, optimistic or pessimistic. Its terms are noise, CD, PDL² and PMD². Where ROADMs cost a
/// filter penalty, the last counts them instead, and each section is taken to have the least or the greatest PMD of any.
/// </summary>
internal sealed class BoundingModel : QualityModel
{
    // Covers the one approximation: that a channel's neighbours have lost as much signal power to noise as it has.
    private const double SlackDb = 0.01;

    // More noise than any budget, and still finite in a sum.
    private const double Unreachable = 1e30;

    private const int CdSteps = 64, MostTabledRoadms = 48;

    // By ROADMs and step of CD: the limit on noise, or 0 until it is asked for. Any thread may write it, and each writes the same.
    private readonly double[]?[] _limits = new double[MostTabledRoadms][];
    private readonly double _cdStepsPerPsNm;
    private readonly DesignedNetwork _design;
    private readonly TransceiverMode _mode;
    private readonly bool _optimistic;
    private readonly double _neededDb;
    private readonly RouteTerms[] _terms;
    private readonly bool _countsRoadms;
    private readonly bool _hasNegativeCd;
    private readonly double _endNoise;
    private readonly RoadmImpairments _drop;
    private readonly double _sectionPmdSquared;
    private readonly bool[]? _starts;

    // A ROADM levels signal and noise together, so a section adds more to a noisy signal: by about this share of its noise so far.
    // Under total power it is exactly 1.
    private readonly double _growth;
    private readonly bool _isTotal;
    private readonly bool _isAllFlat;

    private BoundingModel(
        DesignedNetwork design, TransceiverMode mode, NoiseTables[] views, bool optimistic, double guardDb, bool[]? starts)
    {
        _starts = starts;
        _cdStepsPerPsNm = CdSteps / mode.CdPenalties.Select(point => point.Value).Append(1).Max();
        (_design, _mode, _optimistic, _countsRoadms) = (design, mode, optimistic, design.Equipment.FilterPenaltyDb > 0);
        _neededDb = mode.RequiredOsnrDb + design.Equipment.MarginDb + guardDb;
        _terms = new RouteTerms[design.Network.Fibres.Length];
        IEnumerable<int> lastFibres = design.Sections.Select(section => section[^1]);
        IEnumerable<int> firstFibres = design.Sections.Select(section => section[0]);
        IEnumerable<int> dropped = lastFibres.Where(fibre => IsEnd(design.Network.Fibres[fibre].To));
        IEnumerable<int> added = firstFibres.Where(fibre => IsEnd(design.Network.Fibres[fibre].From));
        _drop = Extreme(dropped.Select(fibre => design.RoadmBetween(fibre, -1)));
        RoadmImpairments add = Extreme(added.Select(fibre => design.RoadmBetween(-1, fibre)));
        _endNoise = Decibel.ToLinear(-mode.TxOsnrDb) + add.Noise + _drop.Noise;
        _hasNegativeCd = Enumerable.Range(0, _terms.Length).Any(fibre => CdRange(fibre).Low < 0);
        (double[] least, double[] most) = LaunchRange.Of(design, views[0]);
        _isAllFlat = design.Sections.All(IsFlat);
        _isTotal = design.Equipment.NliPower == NliPower.Total;
        _growth = _isTotal ? 1 : optimistic ? UsualGrowth(views) : 0;
        _sectionPmdSquared = optimistic && design.Sections.Count > 0 ? double.MaxValue : 0;
        foreach (int[] section in design.Sections)
            _sectionPmdSquared = Pick(_sectionPmdSquared, SetTerms(section, views, least[section[0]], most[section[0]]));
        if (mode.RxMinDbm is not null)
        {
            foreach (int[] section in optimistic ? DeadEnds(views, most) : WeakEnds(views[0], least))
                _terms[section[^1]] += new RouteTerms(Unreachable);
        }
    }

    /// <param name="views">The tables of the loads that bracket the real one. The first saturates its amplifiers.</param>
    /// <param name="starts">By slot, whether a carrier may start there. Null allows all.</param>
    public static BoundingModel Optimistic(DesignedNetwork design, TransceiverMode mode, NoiseTables[] views, bool[]? starts = null) =>
        new(design, mode, views, optimistic: true, -SlackDb, starts);

    /// <summary>An estimate for the best of some slots. It is no bound either way.</summary>
    public static BoundingModel Likely(DesignedNetwork design, TransceiverMode mode, NoiseTables tables, bool[]? starts, double guardDb) =>
        new(design, mode, [tables], optimistic: true, guardDb, starts);

    public static BoundingModel Pessimistic(DesignedNetwork design, TransceiverMode mode, NoiseTables tables, double guardDb) =>
        new(design, mode, [tables], optimistic: false, Math.Max(guardDb, SlackDb), starts: null);

    public override RouteTerms TermsOf(int fibre) => _terms[fibre];

    public override double NoiseBudget(RouteTerms terms) => IsFeasible(terms) ? 0 : -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsFeasible(RouteTerms terms)
    {
        // The limit falls as CD grows, so those at the two ends of a step decide nearly every route.
        (double step, int roadms) = (terms[1] * _cdStepsPerPsNm, (int)terms[3]);
        if (terms[2] == 0 && (_countsRoadms ? roadms < _limits.Length : terms[3] == 0) && step < CdSteps)
        {
            double[] limits = _limits[roadms] ??= new double[CdSteps + 1];
            if (terms[0] >= LimitAt(limits, (int)step, roadms))
                return false;
            if (terms[0] < LimitAt(limits, (int)step + 1, roadms))
                return true;
        }

        return terms[0] < NoiseLimit(terms);
    }

    private double LimitAt(double[] limits, int step, int roadms) =>
        limits[step] != 0 ? limits[step] : limits[step] = NoiseLimit(new RouteTerms(0, step / _cdStepsPerPsNm, 0, roadms));

    private double NoiseLimit(RouteTerms terms)
    {
        double linePmdSquared = _countsRoadms ? terms[3] * _sectionPmdSquared : terms[3];
        double pmd = Math.Sqrt(linePmdSquared + _drop.PmdSquared);
        double pdl = Math.Sqrt(terms[2] + _drop.PdlSquared);
        double filterDb = _countsRoadms ? Math.Max(terms[3] - 1, 0) * _design.Equipment.FilterPenaltyDb : 0;
        double penaltyDb = _optimistic ? LeastPenaltyDb(terms[1], pmd, pdl) : MostPenaltyDb(terms[1], pmd, pdl);
        return Additive(Budget(filterDb + penaltyDb));
    }

    public override BeamQuality[] Judge(IReadOnlyList<Beam> beams) => [.. beams.Select(Judge)];

    /// <summary>Whether this is sure to pass every route that another optimistic model of the same network passes.</summary>
    public bool Covers(BoundingModel other)
    {
        TransceiverMode theirs = other._mode;
        double excessDb = Penalty.MostExcess(_mode.CdPenalties, theirs.CdPenalties)
            + Penalty.MostExcess(_mode.PmdPenalties, theirs.PmdPenalties)
            + Penalty.MostExcess(_mode.PdlPenalties, theirs.PdlPenalties);
        double ratio = _terms.Zip(other._terms, (own, their) => own[0] > 0 ? own[0] / their[0] : 0).DefaultIfEmpty().Max();

        // Both budgets are linear in the penalty as a factor, so the two ends of the other's range decide.
        double mostPenaltyDb = -other._neededDb - (10 * Math.Log10(other._endNoise));
        if (!(Budget(mostPenaltyDb + excessDb) >= 0))
            return false;
        if (!_isTotal)
            return Additive(Budget(0)) / Budget(0) * Budget(excessDb) >= ratio * other.Budget(0);

        // On the scale of ln(1 + x) that both share, the ratio of two budgets lies between its values at those ends.
        return Budget(excessDb) >= ratio * other.Budget(0) && Additive(Budget(excessDb)) >= ratio * other.Additive(other.Budget(0));
    }

    private BeamQuality Judge(Beam beam)
    {
        bool isFeasible = IsFeasible(TermsOf(beam.Route.Fibres.AsSpan()));
        return new BeamQuality(QDb: null, isFeasible ? null : $"it is beyond the reach of mode '{_mode.Name}'");
    }

    private double LeastPenaltyDb(double cd, double pmd, double pdl)
    {
        double cdDb = Penalty.LeastFrom(_mode.CdPenalties, _hasNegativeCd ? double.NegativeInfinity : cd);
        return cdDb + Penalty.LeastFrom(_mode.PmdPenalties, pmd) + Penalty.LeastFrom(_mode.PdlPenalties, pdl);
    }

    private double MostPenaltyDb(double cd, double pmd, double pdl)
    {
        double cdDb = Penalty.MostBetween(_mode.CdPenalties, _hasNegativeCd ? -cd : 0, cd);
        return cdDb + Penalty.MostBetween(_mode.PmdPenalties, 0, pmd) + Penalty.MostBetween(_mode.PdlPenalties, 0, pdl);
    }

    /// <summary>Whether a lightpath may start or end at a node.</summary>
    private bool IsEnd(int node) => _design.Network.Nodes[node].Type != NodeType.Ila;

    private double Budget(double penaltyDb)
    {
        double allowedInReference = Decibel.ToLinear(-_neededDb - penaltyDb) - _endNoise;
        return allowedInReference * _mode.BaudGbd / ChannelFigures.ReferenceGhz;
    }

    /// <summary>Noise on the scale where it adds up, since each section multiplies 1 + growth × noise by a factor of its own.</summary>
    private double Additive(double noise) =>
        _growth > 0 && noise is > 0 and < Unreachable ? Math.Log(1 + (_growth * noise)) / _growth : noise;

    /// <summary>The median over the sections of the slope of ASE·u + NLI/u² at u = 1, over its value.</summary>
    private double UsualGrowth(NoiseTables[] views)
    {
        int slot = _design.Band.Slots / 4;
        IEnumerable<double> slopes =
            from section in _design.Sections
            let ase = views[^1].Levelled(section[0])[^1].Ase[slot]
            let nli = views[0].Levelled(section[0])[^1].Nli[slot]
            select (double)(ase - (2 * nli)) / (ase + nli);
        double[] sorted = [.. slopes.Where(double.IsFinite).Order()];
        return sorted.Length == 0 ? 0 : Math.Max(0, sorted[sorted.Length / 2]);
    }

    private bool IsFlat(int[] section) => section.All(fibre => _design.ElementsOf(fibre).All(element => element.IsFlat));

    private static (double Ase, double Nli) Inflated(double ase, double nli, double low, double high) =>
        (ase * (1 + (nli / (low * low))), nli * (1 + (nli / (low * low))) * Math.Pow(1 + (ase * high), 3));

    private double Pick(double a, double b) => _optimistic ? Math.Min(a, b) : Math.Max(a, b);

    private RoadmImpairments Extreme(IEnumerable<Roadm?> paths)
    {
        RoadmImpairments? extreme = null;
        foreach (Roadm? path in paths)
        {
            RoadmImpairments figures = (_optimistic ? path?.Least : path?.Most) ?? RoadmImpairments.None;
            RoadmImpairments soFar = extreme ?? figures;
            extreme = _optimistic ? RoadmImpairments.Least(soFar, figures) : RoadmImpairments.Most(soFar, figures);
        }

        return extreme ?? RoadmImpairments.None;
    }

    private (double Low, double High) CdRange(int fibre)
    {
        LinearImpairments line = _design.ImpairmentsOf(fibre);
        (double one, double other) = (line.CdAt(_design.Band.MinThz * 1000), line.CdAt(_design.Band.MaxThz * 1000));
        return (Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>The sections at whose end some channel may be too weak for a receiver.</summary>
    private IEnumerable<int[]> WeakEnds(NoiseTables tables, double[] least) => _design.Sections.Where(section =>
    {
        (int first, int last) = (section[0], section[^1]);
        double watts = Math.Min(tables.Levelled(first)[^1].LeastWatts * least[first], tables.Added(first)[^1].LeastWatts);
        return !ReceiverPower.IsSure(_mode, tables.Load.Template, _design.RoadmBetween(last, -1), watts);
    });

    /// <summary>The sections after which light can reach no receiver strongly enough, there or further on.</summary>
    private List<int[]> DeadEnds(NoiseTables[] views, double[] most)
    {
        bool MayReceive(int[] section)
        {
            if (views.Length > 1 && !_isAllFlat)
                return true;
            double watts = views.Max(tables => tables.Levelled(section[0])[^1].MostWatts) * most[section[0]];
            return ReceiverPower.IsPossible(_mode, views[0].Load.Template, _design.RoadmBetween(section[^1], -1), watts);
        }

        Dictionary<int, int[]> deadByLastFibre = _design.Sections.ToDictionary(section => section[^1]);
        Queue<int> leadOn = new(_design.Sections.Where(MayReceive).Select(section => section[^1]));
        while (leadOn.TryDequeue(out int last))
        {
            if (!deadByLastFibre.Remove(last, out int[]? section))
                continue;
            foreach (int from in _design.Predecessors(section[0]))
                leadOn.Enqueue(from);
        }

        return [.. deadByLastFibre.Values];
    }

    /// <returns>The section's PMD².</returns>
    private double SetTerms(int[] section, NoiseTables[] views, double least, double most)
    {
        int first = section[0];
        Roadm?[] passing = [.. _design.Predecessors(first).Select(from => _design.RoadmBetween(from, first))];
        Roadm? adding = _design.RoadmBetween(-1, first);
        RoadmImpairments entry = Extreme([adding, .. passing]);
        (double before, double pmdSquared) = (0, 0);

        // Raman transfer and tilt tie a channel's power to its neighbours'. Then the tables hold only for the load they were made with.
        bool isTabled = (views.Length == 1 && least == 1 && most == 1) || IsFlat(section);
        for (int hop = 0; hop < section.Length; hop++)
        {
            double untabled = _optimistic ? 0 : Unreachable;
            double noise = isTabled ? Noise(views[^1].Levelled(first)[hop], views[0].Levelled(first)[hop], least, most) : untabled;
            if (views[0].Added(first) != views[0].Levelled(first) && IsEnd(_design.Network.Fibres[first].From))
                noise = Pick(noise, Noise(views[^1].Added(first)[hop], views[0].Added(first)[hop], 1, 1));
            noise = Additive(noise) + (_optimistic ? 0 : Extreme(passing).Noise * _mode.BaudGbd / ChannelFigures.ReferenceGhz);
            LinearImpairments line = _optimistic && !_isAllFlat
                ? LinearImpairments.Of(_design.ElementsOf(section[hop]), leastOfBands: true)
                : _design.ImpairmentsOf(section[hop]);
            line += hop == 0 ? LinearImpairments.Of(entry) : default;
            (double low, double high) = CdRange(section[hop]);
            double cd = _optimistic ? Math.Max(low, 0) : Math.Max(high, -low);
            double roadms = hop == 0 && (adding is not null || !_optimistic) ? 1 : 0;
            double pmdTerm = _mode.PmdPenalties.IsEmpty ? 0 : line.PmdSquared;
            _terms[section[hop]] = new RouteTerms(
                Math.Max(noise - before, 0),
                _mode.CdPenalties.IsEmpty ? 0 : cd,
                _mode.PdlPenalties.IsEmpty ? 0 : line.PdlSquared,
                _countsRoadms ? roadms : pmdTerm);
            (before, pmdSquared) = (Math.Max(before, noise), pmdSquared + line.PmdSquared);
        }

        return pmdSquared;
    }

    /// <summary>
    /// The extreme of ASE·u + NLI/u² over the slots, and over every factor u by which a feasible signal can be weaker than nominal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Noise(NoiseTable aseTable, NoiseTable nliTable, double least, double most)
    {
        // Under total power, the noise that a signal brings with it does not change what a section does to it.
        double budget = _isTotal ? 0 : Math.Max(Budget(0), 0);
        (double low, double high) = (1 / most, Math.Min((1 + budget) / least, Unreachable));
        double extreme = _optimistic ? Unreachable : -1;
        for (int slot = 0; slot < aseTable.Ase.Length; slot++)
        {
            (double ase, double nli) = (aseTable.Ase[slot], nliTable.Nli[slot]);
            if (!double.IsFinite(ase) || (_starts is not null && !(slot < _starts.Length && _starts[slot])))
                continue;

            // Under total power each noise holds a little of the other, which does not scale with it.
            if (_isTotal && low < high)
                (ase, nli) = _optimistic ? (ase / (1 + nli), nli / Math.Pow(1 + ase, 3)) : Inflated(ase, nli, low, high);
            if (_isTotal && _optimistic)
                ase /= 1 + Math.Max(aseTable.Nli[slot] - nliTable.Nli[slot], 0);
            double atLow = (ase * low) + (nli / (low * low)), atHigh = (ase * high) + (nli / (high * high));
            if (_optimistic)
            {
                // The curve lies above its tangent at the lowest u. The result leaves out the growth that the sum puts back.
                double u = 2 * nli <= ase * low * low * low ? low : Math.Min(Math.Cbrt(2 * nli / ase), high);
                double slope = (ase * low) - (2 * nli / (low * low));
                double whenNoisiest = slope >= 0 ? atLow + (slope * budget) : (ase * u) + (nli / (u * u));
                extreme = Math.Min(extreme, Math.Min(atLow, whenNoisiest / (1 + (_growth * budget))));
            }
            else
            {
                extreme = Math.Max(extreme, Math.Max(atLow, atHigh));
            }
        }

        return extreme >= 0 ? Math.Min(extreme, Unreachable) : _optimistic ? 0 : Unreachable;
    }
}
