using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Reads a problem from files, or from the streams of <see cref="ProblemInputs.OpenFile"/>.</summary>
public static class ProblemLoader
{
    internal const long DefaultTrafficSeed = 1;

    /// <summary>The problem has no demands if neither a traffic file nor the network file gives any.</summary>
    /// <exception cref="InputException">
    /// A file or a choice cannot be used. Errors name a choice by its command-line option.
    /// </exception>
    public static LoadedProblem Load(ProblemInputs inputs) => Load(inputs, source => source.ReadTraffic());

    internal static LoadedProblem Load(ProblemInputs inputs, Func<NetworkSource, List<Demand>> readTraffic)
    {
        inputs = inputs.WithHeadings();
        LiveNetworkFile? liveFile = inputs.ExistingFile is { } file ? new LiveNetworkFile(inputs, file) : null;
        return new ProblemAssembler(liveFile?.Inputs ?? inputs, liveFile, readTraffic).Assemble() with { Existing = liveFile?.Existing };
    }
}
