using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>Lazy constraint generation: adds each noise constraint of a window's LP only once a solution violates it.</summary>
/// <param name="uses">The variable of each channel that the window may light. All other channels are constants.</param>
internal sealed class NoiseRows(Solver solver, Dictionary<(int Fibre, int Wavelength), Variable> uses, FixedLightpaths fixedLightpaths)
{
    private readonly HashSet<(NoiseBound Bound, int Wavelength)> _added = [];

    private readonly List<PathWavelength> _fixed = [.. uses.Keys
        .SelectMany(channel => fixedLightpaths.ExposedTo(channel.Fibre, channel.Wavelength))
        .Select(beam => beam.PathWavelength)
        .Distinct()];

    /// <summary>Includes in later checks a lightpath that has just been fixed at 1.</summary>
    public void Guard(PathWavelength placement) => _fixed.Add(placement);

    /// <summary>Checks the last solution, whose open variables above 0 are given. Returns whether it added a row.</summary>
    public bool AddViolated(IEnumerable<(PathWavelength PathWavelength, Variable Variable, double Value)> open)
    {
        // The solver forgets its solution as soon as the model changes.
        Dictionary<(int, int), double> values = uses.ToDictionary(use => use.Key, use => use.Value.SolutionValue());
        int before = _added.Count;
        foreach (PathWavelength placement in _fixed)
            AddIfViolated(placement, variable: null, value: 1, values);
        foreach ((PathWavelength placement, Variable variable, double value) in open)
            AddIfViolated(placement, variable, value, values);
        return _added.Count > before;
    }

    private void AddIfViolated(PathWavelength placement, Variable? variable, double value, Dictionary<(int, int), double> values)
    {
        foreach (NoiseBound bound in placement.Path.Bounds.Where(bound => !_added.Contains((bound, placement.Wavelength))))
        {
            (double room, double noise, double most) = (bound.Budget, 0, 0);
            foreach (NoiseTerm term in bound.Terms)
            {
                if (values.TryGetValue((term.Fibre, placement.Wavelength + term.Offset), out double use))
                    (noise, most) = (noise + (use * term.Noise), most + term.Noise);
                else if (fixedLightpaths.IsLit(term.Fibre, placement.Wavelength + term.Offset))
                    room -= term.Noise;
            }

            room = Math.Max(0, room);
            if (most > room && noise > room + ((most - room) * (1 - value)) + (most * Simplex.Tolerance))
                Add(bound, placement.Wavelength, variable, room, most);
        }
    }

    /// <summary>Adds noise ≤ room + (most − room)·(1 − variable), divided by most to keep the coefficients near 1.</summary>
    private void Add(NoiseBound bound, int wavelength, Variable? variable, double room, double most)
    {
        _added.Add((bound, wavelength));
        Constraint row = solver.MakeConstraint(double.NegativeInfinity, variable is null ? room / most : 1);
        if (variable is not null)
            row.SetCoefficient(variable, 1 - (room / most));
        foreach (NoiseTerm term in bound.Terms)
        {
            if (uses.TryGetValue((term.Fibre, wavelength + term.Offset), out Variable? use))
                row.SetCoefficient(use, row.GetCoefficient(use) + (term.Noise / most));
        }
    }
}
