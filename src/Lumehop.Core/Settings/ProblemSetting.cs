using Lumehop.Model;

namespace Lumehop;

/// <summary>A command-line option of a setting: one that takes a value, or a switch that stands for <see cref="SwitchValue"/>.</summary>
internal sealed record SettingOption(string Flag, string Help, ValueSyntax? Syntax = null)
{
    public object SwitchValue { get; init; } = true;
}

/// <summary>A loaded problem and its inputs, from which the summary's notes on settings are worded.</summary>
internal sealed class SettingContext(Problem problem, ProblemInputs inputs)
{
    public Problem Problem => problem;

    public ProblemInputs Inputs => inputs;

    public ProblemSettings Settings => problem.Settings;

    public bool IsCoherent => Settings.Qot == QotModel.Coherent;

    public bool IsProtected { get; } = problem.Demands.Any(demand => problem.ProtectionOf(demand) != Protection.None);
}

/// <summary>How one property of <see cref="ProblemSettings"/> is given, checked, inherited and reported.</summary>
internal abstract class ProblemSetting
{
    /// <summary>At most one of them may be given. Errors name the setting by the first.</summary>
    public required ImmutableArray<SettingOption> Options { get; init; }

    public string Flag => Options[0].Flag;

    /// <summary>
    /// Whether growth takes the earlier plan's value if none is stated. It sees the settings before it already inherited.
    /// </summary>
    public Func<ProblemInputs, bool> IsInherited { get; init; } = _ => true;

    /// <summary>What the summary says if the value is neither stated nor inherited. Null says nothing.</summary>
    public Func<SettingContext, string?> DefaultNote { get; init; } = _ => null;

    /// <summary>What the summary says if the value is left to an earlier plan. Null says nothing.</summary>
    public Func<SettingContext, string?> InheritedNote { get; init; } = _ => null;

    public bool IsStated(ProblemInputs inputs) => inputs.Stated.Contains(this);

    /// <summary>The settings with the stated value, if there is one.</summary>
    public abstract ProblemSettings Apply(ProblemInputs inputs, ProblemSettings settings);

    /// <summary>The inputs with the earlier value, unless they state one or it is not inherited.</summary>
    public abstract ProblemInputs Inherit(ProblemInputs inputs, ProblemSettings earlier);

    /// <summary>The cure for a stated value that is out of range, and otherwise null.</summary>
    public abstract string? RangeCure(ProblemInputs inputs);

    /// <summary>Whether the stated value means something only under the coherent model.</summary>
    public abstract bool NeedsCoherentModel(ProblemInputs inputs);
}

internal sealed class ProblemSetting<T> : ProblemSetting
    where T : struct
{
    public required Func<ProblemSettings, T?> Get { get; init; }

    public required Func<ProblemSettings, T, ProblemSettings> Set { get; init; }

    /// <summary>Checks values from library callers, which no parser has seen.</summary>
    public (Func<T, bool> Contains, string Cure)? Range { get; init; }

    public Func<T, bool> IsCoherentOnly { get; init; } = _ => false;

    public override ProblemSettings Apply(ProblemInputs inputs, ProblemSettings settings) =>
        inputs.Stated.Get(this) is { } value ? Set(settings, value) : settings;

    public override ProblemInputs Inherit(ProblemInputs inputs, ProblemSettings earlier) =>
        !IsStated(inputs) && IsInherited(inputs) ? inputs.With(this, Get(earlier)) : inputs;

    public override string? RangeCure(ProblemInputs inputs) =>
        inputs.Stated.Get(this) is { } value && Range is { } range && !range.Contains(value) ? range.Cure : null;

    public override bool NeedsCoherentModel(ProblemInputs inputs) => inputs.Stated.Get(this) is { } value && IsCoherentOnly(value);
}
