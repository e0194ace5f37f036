using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>What the live circuits and spare regenerators of a problem put into every plan.</summary>
internal sealed class Installed(Problem problem)
{
    public int HighestSlot { get; } = problem.Live.SelectMany(circuit => circuit.Lightpaths)
        .Select(lightpath => (lightpath.Channel is { IsPlausible: true } channel && problem.Band is { } band ? band.Covering(channel) : lightpath.Slots).Last).DefaultIfEmpty().Max();

    public long Regenerators { get; } = problem.Live.SelectMany(circuit => circuit.Joints).Sum(joint => (long)joint.Regenerators);

    public HashSet<string> Sites { get; } = [.. problem.Live.SelectMany(circuit => circuit.RegeneratorNodes)];

    public long Spares { get; } = problem.Settings.SpareRegenerators.Values.Sum(count => (long)count);

    /// <summary>The nodes that cost nothing to open.</summary>
    public int OpenSites => Sites.Union(problem.Settings.SpareRegenerators.Where(spare => spare.Value > 0).Select(spare => spare.Key)).Count();
}
