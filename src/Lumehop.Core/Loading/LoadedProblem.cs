using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>A problem, and what its user should know about how it was read.</summary>
public sealed record LoadedProblem(Problem Problem)
{
    /// <summary>What looked odd in the input, or was ignored.</summary>
    public ImmutableArray<InputError> Warnings { get; init; } = [];

    /// <summary>Each default that shaped the problem, in words, with the option that changes it.</summary>
    public ImmutableArray<string> Defaults { get; init; } = [];
}
