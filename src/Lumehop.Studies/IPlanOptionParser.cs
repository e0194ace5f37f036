using Lumehop.Planning;

namespace Lumehop.Studies;

internal enum OptionKind
{
    Value,
    Flag,
    File,
}

/// <summary>The options of 'plan', which the command line owns. Names have no dashes in front.</summary>
internal interface IPlanOptionParser
{
    IReadOnlyDictionary<string, OptionKind> Kinds { get; }

    /// <summary>Why the option cannot take this value, or null if it can.</summary>
    string? FaultIn(string name, string value);

    /// <param name="options">A flag that is set has a null value.</param>
    /// <exception cref="Formats.InputException">The options do not go together.</exception>
    (ProblemInputs Inputs, PlanOptions Options) Parse(IReadOnlyDictionary<string, string?> options);
}
