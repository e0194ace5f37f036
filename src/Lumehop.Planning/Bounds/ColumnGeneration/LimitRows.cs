using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>The master's rows that are upper limits, by number, and the variables in them that are no columns.</summary>
internal sealed class LimitRows(Solver solver)
{
    private readonly List<Constraint> _rows = [];
    private readonly List<double> _limits = [];
    private readonly List<Auxiliary> _auxiliaries = [];

    public int Count => _rows.Count;

    public Constraint this[int row] => _rows[row];

    public int Add(double limit)
    {
        _rows.Add(solver.MakeConstraint(double.NegativeInfinity, limit));
        _limits.Add(limit);
        return _rows.Count - 1;
    }

    public Auxiliary AddAuxiliary(double price, double most)
    {
        Auxiliary auxiliary = new(solver.MakeNumVar(0, most, ""), price) { High = most };
        solver.Objective().SetCoefficient(auxiliary.Variable, price);
        _auxiliaries.Add(auxiliary);
        return auxiliary;
    }

    public void Use(Auxiliary? auxiliary, int row, double amount)
    {
        if (auxiliary is null)
            return;
        auxiliary.Uses.Add((row, amount));
        _rows[row].SetCoefficient(auxiliary.Variable, amount);
    }

    /// <summary>Takes the auxiliaries' values from the solver, and returns each row's price, which is at least 0.</summary>
    public double[] ReadSolution()
    {
        foreach (Auxiliary auxiliary in _auxiliaries)
            auxiliary.Value = auxiliary.Variable.SolutionValue();
        return [.. _rows.Select(row => Math.Max(0, -row.DualValue()))];
    }

    /// <summary>What the Lagrangian bound at some duals adds to the groups' least prices.</summary>
    public double LagrangianConstant(double[] duals)
    {
        double sum = -duals.Zip(_limits, (dual, limit) => dual * limit).Sum();
        foreach (Auxiliary auxiliary in _auxiliaries)
        {
            double reduced = auxiliary.Price + auxiliary.Uses.Where(use => use.Row < duals.Length).Sum(use => use.Amount * duals[use.Row]);
            sum += reduced * (reduced < 0 ? auxiliary.High : auxiliary.Low);
        }

        return sum;
    }
}

/// <summary>How far a site is open, or how many spares or reserved slots are used.</summary>
internal sealed record Auxiliary(Variable Variable, double Price)
{
    public List<(int Row, double Amount)> Uses { get; } = [];

    public double Low { get; set; }

    public double High { get; set; }

    public double Value { get; set; }
}
