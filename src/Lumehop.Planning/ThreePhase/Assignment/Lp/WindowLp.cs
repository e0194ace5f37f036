using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>A lightpath that a window may light.</summary>
internal sealed record WindowCandidate(LegCommodity Commodity, PathWavelength PathWavelength);

/// <summary>The LP over a few neighbouring wavelengths, with all others fixed, and its fixing and rounding.</summary>
internal sealed class WindowLp : IDisposable
{
    // Rounding tests every budget exactly, so the rows need only steer it, and need not all be found.
    private const int NoisePassesPerRound = 4;

    // Of the fractional variables. Rounding more at once saves solves, and blocks more.
    private const double RoundedShare = 0.02;

    private readonly Solver _solver = Simplex.Create();
    private readonly FixedLightpaths _fixed;
    private readonly NoiseRows _noise;
    private readonly List<Column> _open = [];

    public WindowLp(IEnumerable<WindowCandidate> candidates, Func<WindowCandidate, double> worth, FixedLightpaths fixedLightpaths)
    {
        _fixed = fixedLightpaths;
        Dictionary<LegCommodity, Constraint> demandRows = [];
        Dictionary<(int Fibre, int Wavelength), Constraint> channelRows = [];
        Dictionary<(int Fibre, int Wavelength), Variable> uses = [];
        Objective objective = _solver.Objective();
        foreach (WindowCandidate candidate in candidates)
        {
            Column column = new(candidate, _solver.MakeNumVar(0, 1, ""), worth(candidate));
            _open.Add(column);
            objective.SetCoefficient(column.Variable, -column.Worth);
            (LegCommodity commodity, (LpPath path, int wavelength)) = candidate;
            if (!demandRows.TryGetValue(commodity, out Constraint? demand))
                demandRows[commodity] = demand = _solver.MakeConstraint(double.NegativeInfinity, commodity.Wanted);
            demand.SetCoefficient(column.Variable, 1);
            foreach ((int, int) channel in path.Fibres.Select(fibre => (fibre, wavelength)))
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

        _noise = new NoiseRows(_solver, uses, fixedLightpaths);
    }

    /// <summary>Lights candidates until no more fit, and hands each to its commodity.</summary>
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
            foreach (Column column in _open.Where(column => !column.IsFixed && !Fits(column.Candidate)))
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
            bool added = _noise.AddViolated(
                from entry in positive
                select (entry.Column.Candidate.PathWavelength, entry.Column.Variable, entry.Value));
            if (!added || pass == NoisePassesPerRound)
                return positive;
        }
    }

    private bool Fits(WindowCandidate candidate) =>
        candidate.Commodity.Wanted > 0 && _fixed.Admits(candidate.PathWavelength.Path, candidate.PathWavelength.Wavelength);

    private void FixAtOneIfItFits(Column column)
    {
        if (!Fits(column.Candidate))
            return;
        column.Fix(1);
        _fixed.Add(column.Candidate.PathWavelength);
        _noise.Guard(column.Candidate.PathWavelength);
        column.Candidate.Commodity.Wanted--;
        column.Candidate.Commodity.Unclaimed.Enqueue(column.Candidate.PathWavelength);
    }

    private sealed class Column(WindowCandidate candidate, Variable variable, double worth)
    {
        public WindowCandidate Candidate { get; } = candidate;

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
