using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>What a plan hands on to the one that extends it.</summary>
internal sealed class EarlierPlan(string file, Plan stored)
{
    /// <summary>With the ids and links filled in that its file left out.</summary>
    public Plan Plan { get; } = Blame.File(file, () => PlanChecker.Check(stored).Plan);

    public Problem Problem => Plan.Problem;

    private ProblemSettings Settings => Problem.Settings;

    /// <summary>The inputs, with each choice that they leave open taken from the plan.</summary>
    public ProblemInputs Fill(ProblemInputs inputs)
    {
        if (inputs.Duplex is { } duplex && duplex != Settings.Duplex)
            throw new InputException(duplex ? "--duplex" : "--one-way", line: null, $"The circuits in '{file}' are {Direction}, and live circuits never change.", "Leave it out.");
        QotModel qot = inputs.StatedQot ?? Settings.Qot;
        if ((qot == QotModel.Coherent) != (Settings.Qot == QotModel.Coherent))
            throw new InputException("--qot", line: null, $"The circuits in '{file}' are on the grid of the {KebabCase.Of(Settings.Qot)} model, which the {KebabCase.Of(qot)} model does not have.", "Leave it out.");
        return inputs with
        {
            Qot = qot,
            ReachKm = inputs.ReachKm ?? (qot == QotModel.Reach ? Settings.ReachKm : null),
            Wavelengths = inputs.Wavelengths ?? (inputs.FewestWavelengths && qot != QotModel.Coherent ? null : Settings.Wavelengths),
            Duplex = Settings.Duplex,
            MaxFill = inputs.MaxFill ?? Settings.MaxFill,
            AllowSplit = inputs.AllowSplit ?? Settings.AllowSplit,
            Load = inputs.Load ?? (qot == QotModel.Coherent ? Settings.Load : null),
            Protection = inputs.Protection ?? Settings.Protection,
            Unprotectable = inputs.Unprotectable ?? Settings.Unprotectable,
            ProtectionStyle = inputs.ProtectionStyle ?? Settings.ProtectionStyle,
        };
    }

    /// <summary>The regenerators that stand unused: what is left of its pools, or of its own spares.</summary>
    public ImmutableSortedDictionary<string, int> Spares()
    {
        static Dictionary<string, int> Used(IEnumerable<Connection> circuits) =>
            circuits.SelectMany(circuit => circuit.Joints).AggregateBy(joint => joint.Node, 0, (sum, joint) => sum + joint.Regenerators).ToDictionary();

        (Dictionary<string, int> all, Dictionary<string, int> before) = (Used(Plan.Connections), Used(Problem.Live));
        IEnumerable<(string Node, int Left)> ofPools = (Settings.RegeneratorPools ?? ImmutableSortedDictionary<string, int>.Empty).Select(pool => (pool.Key, pool.Value - all.GetValueOrDefault(pool.Key)));
        IEnumerable<(string Node, int Left)> ofSpares = Settings.SpareRegenerators.Select(spare => (spare.Key, spare.Value - all.GetValueOrDefault(spare.Key) + before.GetValueOrDefault(spare.Key)));
        return ofPools.Concat(ofSpares).Where(site => site.Left > 0).GroupBy(site => site.Node, site => site.Left).ToImmutableSortedDictionary(site => site.Key, site => site.Max(), StringComparer.Ordinal);
    }

    /// <summary>What was carried over, in the manner of <see cref="LoadedProblem.Defaults"/>.</summary>
    public IEnumerable<string> Defaults(ProblemInputs given, Problem grown)
    {
        ProblemSettings now = grown.Settings;
        bool isCoherent = grown.Band is not null, isProtected = grown.Demands.Any(demand => grown.ProtectionOf(demand) != Protection.None);
        (bool IsCarried, string What, string Option)[] choices =
        [
            (!given.HasOwnNetwork, "the network", "--network"),
            (given.EquipmentFile is null && (!given.HasOwnNetwork || given.LibraryBesideNetwork is null), "the equipment and prices", "--equipment"),
            (given.StatedQot is null, $"the {KebabCase.Of(now.Qot)} quality model", "--qot"),
            (given.ReachKm is null && now.ReachKm is not null, Invariant($"a reach of {now.ReachKm} km"), "--reach-km"),
            (given.Wavelengths is null && now.Wavelengths is not null, Invariant($"{now.Wavelengths} {(isCoherent ? "slots" : "wavelengths")} in each fibre"), "--wavelengths"),
            (given.Duplex is null, $"{Direction} connections", "--existing"),
            (given.MaxFill is null && now.MaxFill < 1, Invariant($"a fill of at most {now.MaxFill}"), "--max-fill"),
            (given.Load is null && isCoherent, $"each lightpath judged at {KebabCase.Of(now.Load)} load", "--load"),
            (given.AllowSplit is null && now.AllowSplit, "any demand may be split", "--split"),
            (given.Protection is null && now.Protection != Protection.None, $"{KebabCase.Of(now.Protection)} protection", "--protect"),
            (given.Unprotectable is null && isProtected, $"'{KebabCase.Of(now.Unprotectable)}' where no disjoint pair exists", "--unprotectable"),
            (given.ProtectionStyle is null && isProtected, now.ProtectionStyle == ProtectionStyle.OpticalSwitch ? "backups fed by a switch" : "backups with their own transceivers", "--protection-style"),
            ((given.RegeneratorsFile ?? given.TransceiversFile) is null, now.RegeneratorPools is null ? "any number of regenerators at any node" : "the regenerator pools", "--regenerators"),
            (given.SpareRegeneratorsFile is null && !now.SpareRegenerators.IsEmpty, Invariant($"unused regenerators count as spare: {now.SpareRegenerators.Values.Sum(count => (long)count)}"), "--spare-regenerators"),
        ];
        return choices.Where(choice => choice.IsCarried).Select(choice => $"from the earlier plan, {choice.What} ({choice.Option})");
    }

    private string Direction => Settings.Duplex ? "duplex" : "one-way";
}
