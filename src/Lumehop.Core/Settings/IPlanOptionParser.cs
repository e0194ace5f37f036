using Lumehop.Planning;

namespace Lumehop;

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

    /// <summary>What the help says of an option, and the words that it takes, if it is a choice.</summary>
    (string Help, string[] Choices) Describe(string name);

    /// <summary>Why the option cannot take this value, or null if it can.</summary>
    string? FaultIn(string name, string value);

    /// <param name="options">A flag that is set has a null value.</param>
    /// <param name="openFile">As <see cref="ProblemInputs.OpenFile"/>.</param>
    /// <exception cref="Formats.InputException">The options do not go together.</exception>
    (ProblemInputs Inputs, PlanOptions Options) Parse(IReadOnlyDictionary<string, string?> options, Func<string, Stream?>? openFile = null);
}
