using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>A lightpath that a window may light.</summary>
internal sealed record WindowCandidate(LegCommodity LegCommodity, PathWavelength PathWavelength);

/// <summary>The LP over a few neighbouring wavelengths, with all others fixed, and its fixing and rounding.</summary>
internal sealed class WindowLp : IDisposable
{
    // Rounding tests every budget exactly, so the rows need only steer it, and need not all be found.
    private const int NoisePassesPerRound = 4;

    // Of the fractional variables. Rounding more at once saves solves, and blocks more.
    private const double RoundedShare = 0.02;

    private readonly Solver _solver = Simplex.Create();
    private readonly FixedLightpaths _light;
    private readonly NoiseRows _noise;
    private readonly List<Column> _open = [];

    public WindowLp(IEnumerable<WindowCandidate> offers, Func<WindowCandidate, double> worth, FixedLightpaths light)
    {
        _light = light;
        Dictionary<LegCommodity, Constraint> demandRows = [];
        Dictionary<(int Fibre, int Wavelength), Constraint> channelRows = [];
        Dictionary<(int Fibre, int Wavelength), Variable> uses = [];
        Objective objective = _solver.Objective();
        foreach (WindowCandidate offer in offers)
        {
            Column column = new(offer, _solver.MakeNumVar(0, 1, ""), worth(offer));
            _open.Add(column);
            objective.SetCoefficient(column.Variable, -column.Worth);
            if (!demandRows.TryGetValue(offer.LegCommodity, out Constraint? demand))
                demandRows[offer.LegCommodity] = demand = _solver.MakeConstraint(double.NegativeInfinity, offer.LegCommodity.Wanted);
            demand.SetCoefficient(column.Variable, 1);
            foreach ((int, int) channel in offer.PathWavelength.Path.Fibres.Select(fibre => (fibre, offer.PathWavelength.Wavelength)))
            {
                if (!channelRows.TryGetValue(channel, out Constraint? row))
                {
                    // The upper bound on a channel's use is what forbids a clash.
                    channelRows[channel] = row = _solver.MakeConstraint(0, 0);
                    row.SetCoefficient(uses[channel] = _solver.MakeNumVar(0, 1, ""), -1);
                }

                row.SetCoefficient(column.Variable, 1);
            }
        }

        _noise = new NoiseRows(_solver, uses, light);
    }

    /// <summary>Lights offers until no more fit, and hands each to its commodity.</summary>
    public void FixAndRound(CancellationToken cancellation)
    {
        while (_open.Count > 0)
        {
            List<(Column Column, double Value)> positive = Solve(cancellation);
            if (positive.Count == 0)
                return;
            int whole = positive.Count(entry => entry.Value > 1 - Simplex.Tolerance);
            int toFix = whole > 0 ? whole : (int)Math.Ceiling(positive.Count * RoundedShare);
            foreach ((Column column, _) in positive.Take(toFix))
                FixAtOneIfItFits(column);
            foreach (Column column in _open.Where(column => !column.IsFixed && !Fits(column.WindowCandidate)))
                column.Fix(0);
            _open.RemoveAll(column => column.IsFixed);
        }
    }

    public void Dispose() => _solver.Dispose();

    /// <summary>Returns the open variables above 0, largest first.</summary>
    private List<(Column Column, double Value)> Solve(CancellationToken cancellation)
    {
        for (int pass = 1; ; pass++)
        {
            Simplex.Optimise(_solver, cancellation);
            List<(Column Column, double Value)> positive = [.. _open
                .Select(column => (Column: column, Value: column.Variable.SolutionValue()))
                .Where(entry => entry.Value > Simplex.Tolerance)
                .OrderByDescending(entry => Math.Round(entry.Value / Simplex.Tolerance))
                .ThenByDescending(entry => entry.Column.Worth)];
            bool added = _noise.AddViolated(positive.Select(entry => (entry.Column.WindowCandidate.PathWavelength, entry.Column.Variable, entry.Value)));
            if (!added || pass == NoisePassesPerRound)
                return positive;
        }
    }

    private bool Fits(WindowCandidate offer) => offer.LegCommodity.Wanted > 0 && _light.Admits(offer.PathWavelength.Path, offer.PathWavelength.Wavelength);

    private void FixAtOneIfItFits(Column column)
    {
        if (!Fits(column.WindowCandidate))
            return;
        column.Fix(1);
        _light.Add(column.WindowCandidate.PathWavelength);
        _noise.Guard(column.WindowCandidate.PathWavelength);
        column.WindowCandidate.LegCommodity.Wanted--;
        column.WindowCandidate.LegCommodity.Unclaimed.Enqueue(column.WindowCandidate.PathWavelength);
    }

    private sealed class Column(WindowCandidate offer, Variable variable, double worth)
    {
        public WindowCandidate WindowCandidate { get; } = offer;

        public Variable Variable { get; } = variable;

        public double Worth { get; } = worth;

        public bool IsFixed { get; private set; }

        public void Fix(int value)
        {
            Variable.SetBounds(value, value);
            IsFixed = true;
        }
    }
}
