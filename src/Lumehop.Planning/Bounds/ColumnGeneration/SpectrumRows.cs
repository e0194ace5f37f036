using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>The master's rows on spectrum: for each class of slots, one for each link, and one for each claw that was overfilled.</summary>
internal sealed class SpectrumRows
{
    private const double Violation = 0.01;

    private readonly PhysicalLayer _physical;
    private readonly Func<double, int> _addRow;
    private readonly QualityClasses _classes;
    private readonly int[][] _linkRows;
    private readonly Claw[] _claws;
    private readonly Dictionary<(int Level, Claw Claw), int> _clawRows = [];

    /// <param name="addRow">Adds a row with a limit, and returns its number.</param>
    public SpectrumRows(Infrastructure infrastructure, QualityClasses classes, Func<double, int> addRow)
    {
        (_physical, _classes, _addRow) = (infrastructure.PhysicalLayer, classes, addRow);
        _linkRows = [.. classes.FreeSlots(infrastructure.Live).Select(AddLinkRows)];
        _claws = [.. Claw.AllOf(_physical)];
    }

    /// <summary>Adds what some carriers on a lightpath take to the coefficients of the links' rows, and to the loads of turns.</summary>
    public void Count(
        Leg leg, double carriers, Dictionary<int, double> coefficients, Dictionary<(int Level, (int, int) Turn), double> turns)
    {
        double slots = carriers * leg.Option.Format.PaidSlots;
        for (int level = leg.Option.Level; level >= 0; level = _classes.ParentOf(level))
        {
            foreach (int fibre in leg.Fibres)
                coefficients.AddTo(_linkRows[level][fibre], slots);
            for (int hop = 1; hop < leg.Fibres.Length && _physical.Duplex; hop++)
                turns.AddTo((level, Claw.TurnOf(_physical, leg.Fibres[hop - 1], leg.Fibres[hop])), slots);
        }
    }

    /// <summary>The coefficients in the rows of claws, from a row on, of a column with these loads on turns.</summary>
    public IEnumerable<(int Row, double Slots)> InClaws(Dictionary<(int, (int, int)), double> turns, int firstRow) =>
        from claw in _clawRows
        where claw.Value >= firstRow
        let slots = LoadOf(claw.Key.Level, claw.Key.Claw, turns)
        where slots > 0
        select (claw.Value, slots);

    /// <summary>Adds a row for each claw that these loads on turns overfill.</summary>
    /// <param name="usable">The share of the slots that may be filled.</param>
    public void AddViolated(Dictionary<(int, (int, int)), double> turns, double usable)
    {
        for (int level = 0; level < _linkRows.Length; level++)
        {
            foreach (Claw claw in _claws.Where(claw => LoadOf(level, claw, turns) > (usable * _classes.SlotsIn(level)) + Violation))
            {
                if (!_clawRows.ContainsKey((level, claw)))
                    _clawRows[(level, claw)] = _addRow(_classes.SlotsIn(level));
            }
        }
    }

    /// <summary>By level. A level with no price of its own is the same object as its parent.</summary>
    public LevelPrices[] PricesAt(Func<int, double> dualOf)
    {
        LevelPrices[] levels = new LevelPrices[_linkRows.Length];
        for (int level = 0; level < levels.Length; level++)
        {
            levels[level] = level == 0 ? LevelPrices.Zero(_physical.FibreCount) : levels[_classes.ParentOf(level)];
            var claws = _clawRows.Where(claw => claw.Key.Level == level && dualOf(claw.Value) > 0).ToArray();
            if (claws.Length == 0 && !_linkRows[level].Any(row => dualOf(row) > 0))
                continue;
            LevelPrices prices = levels[level] = levels[level].Copy();
            for (int fibre = 0; fibre < _physical.FibreCount; fibre++)
                prices.OfFibre[fibre] += dualOf(_linkRows[level][fibre]);
            foreach (((int _, Claw claw), int row) in claws)
            {
                foreach ((int one, int other) in claw.Turns)
                {
                    (prices.OfTurn[_physical.Reverse[one]] ??= new double[_physical.FibreCount])[other] += dualOf(row);
                    (prices.OfTurn[_physical.Reverse[other]] ??= new double[_physical.FibreCount])[one] += dualOf(row);
                }
            }
        }

        return levels;
    }

    private static double LoadOf(int level, Claw claw, Dictionary<(int, (int, int)), double> turns) =>
        turns.GetValueOrDefault((level, (claw.First, claw.Second)))
        + turns.GetValueOrDefault((level, (claw.First, claw.Third)))
        + turns.GetValueOrDefault((level, (claw.Second, claw.Third)));

    /// <summary>The two fibres of a duplex link carry the same, so they have one row.</summary>
    private int[] AddLinkRows(int[] free)
    {
        int[] rows = new int[free.Length];
        for (int fibre = 0; fibre < rows.Length; fibre++)
        {
            int back = _physical.Duplex && _physical.Reverse[fibre] >= 0 ? _physical.Reverse[fibre] : fibre;
            rows[fibre] = back < fibre ? rows[back] : _addRow(Math.Min(free[fibre], free[back]));
        }

        return rows;
    }
}
