using System.CommandLine;
using System.Runtime.InteropServices;

namespace Lumehop.Benchmarks.Joint;

/// <summary>Measures the joint search, a table for each part.</summary>
internal static class JointCommand
{
    private static readonly string[] Published =
        ["min-rwa-w", "min-rwa-yz", "cost266", "large", "conus", "sites", "operator", "grooming"];

    private static readonly string[] Parts = ["geant", "paper", "default", .. Published];

    public static Command Create()
    {
        Option<string> only = new("--only")
        {
            Description = "The parts to run, separated by commas.",
            DefaultValueFactory = _ => string.Join(',', Parts),
        };
        Option<string?> data = new("--data")
        {
            Description = "The folder of published networks, with min-rwa, net2plan, topohub, gnpy, regenerator-location and "
                + "operator in it. Default: LUMEHOP_DATA.",
        };
        Option<double> seconds = new("--seconds")
        {
            Description = "The limit of a timed run. Sets Y and Z get twice this.",
            DefaultValueFactory = _ => 30,
        };
        Option<long?> iterations = new("--iterations")
        {
            Description = "Replaces the default effort of the runs with no time limit, for a quick trial.",
        };
        Option<long> seed = new("--seed") { Description = "The planner's seed.", DefaultValueFactory = _ => 1 };
        Option<string?> baseline = new("--baseline") { Description = "Another build's executable, to compare the operator cases with." };
        Option<string> tool = ToolProcess.CreateOption();
        Command command = new("joint", "Measure the joint search.") { only, data, seconds, iterations, seed, tool, baseline };
        command.SetAction(parsed =>
        {
            string[] parts = parsed.GetRequiredValue(only).Split(',', StringSplitOptions.TrimEntries);
            string folder = parsed.GetValue(data) ?? Environment.GetEnvironmentVariable("LUMEHOP_DATA") ?? "";
            double timeLimit = Require.Between(parsed.GetValue(seconds), 0.001, 100_000, "--seconds");
            Runner runner = new(timeLimit, parsed.GetValue(iterations), parsed.GetValue(seed), parsed.GetRequiredValue(tool));
            Run(parts, folder, runner, parsed.GetValue(baseline));
        });
        return command;
    }

    private static void Run(string[] parts, string data, Runner runner, string? baseline)
    {
        if (parts.Except(Parts).FirstOrDefault() is { } unknown)
            throw new ModelException($"--only: '{unknown}' is not one of {string.Join(", ", Parts)}.");
        if (parts.Intersect(Published).FirstOrDefault() is { } published && !Directory.Exists(data))
        {
            string cure = "Give their folder as --data, or choose other parts with --only.";
            throw new ModelException($"Part '{published}' needs the published networks. {cure}");
        }

        string platform = $"{RuntimeInformation.RuntimeIdentifier}, {RuntimeInformation.FrameworkDescription}";
        Console.WriteLine(FormattableString.Invariant($"{Environment.ProcessorCount} cores, {platform}, {runner}."));
        GeantTables geant = new(runner);
        MinRwaTables minRwa = new(runner, Path.Combine(data, "min-rwa"));
        Action[] tables =
        [
            geant.Objectives, geant.AgainstThePaper, geant.WithNoOptions, minRwa.SetW, minRwa.SetsYAndZ,
            () => Cost266Table.Print(runner, data), () => LargeTable.Print(runner, data), () => ConusTable.Print(runner, data),
            () => SitesTable.Print(runner, data), () => OperatorTable.Print(runner, data, baseline),
            () => GroomingTable.Print(runner, data),
        ];
        foreach ((_, Action print) in Parts.Zip(tables).Where(part => parts.Contains(part.First)))
            print();
    }
}
