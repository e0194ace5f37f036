using System.CommandLine;
using Lumehop.Benchmarks.Joint;

namespace Lumehop.Benchmarks;

/// <summary>Times short runs, in which nearly all goes to starting.</summary>
internal static class StartupCommand
{
    private const string Carrier = "examples/carrier";

    public static Command Create()
    {
        Option<string> tool = ToolProcess.CreateOption();
        Option<string?> baseline = new("--baseline") { Description = "The executable of another build of Lumehop, to time as well." };
        Option<string?> plan = new("--plan") { Description = $"A plan of {Carrier}, to quote on. Default: make one first." };
        Option<int> rounds = new("--rounds") { Description = "How often each runs.", DefaultValueFactory = _ => 9 };
        Command command = new("startup", "Time a plan of two nodes, and a quote, as whole processes.") { tool, baseline, plan, rounds };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(tool),
            parsed.GetValue(baseline),
            parsed.GetValue(plan),
            Require.Between(parsed.GetValue(rounds), 1, 1000, "--rounds")));
        return command;
    }

    private static void Run(string tool, string? baseline, string? carrierPlan, int rounds)
    {
        using ScratchFolder folder = new();
        (string links, string traffic) = (folder.PathOf("links.csv"), folder.PathOf("traffic.csv"));
        File.WriteAllText(links, "from,to,length_km\nA,B,80\n");
        File.WriteAllText(traffic, "from,to,gbps\nA,B,100\n");
        string[] plan = ["plan", "--network", links, "--traffic", traffic, "--out", folder.PathOf("plan.json")];
        Print("A plan of two nodes", plan, tool, baseline, rounds);

        string[] quote = ["quote", carrierPlan ?? PlanCarrier(tool, folder), "--from", "LIL", "--to", "NIC", "--gbps", "400"];
        Print("A quote on the carrier's network", quote, tool, baseline, rounds);
    }

    private static string PlanCarrier(string tool, ScratchFolder folder)
    {
        string plan = folder.PathOf("carrier.json");
        string[] files = ["--network", $"{Carrier}/network.xlsx", "--equipment", $"{Carrier}/equipment.json"];
        TimedProcess.Seconds(tool, ["plan", .. files, "--unprotectable", "best-effort", "--out", plan]);
        return plan;
    }

    private static void Print(string title, string[] arguments, string tool, string? baseline, int rounds)
    {
        Console.WriteLine($"\n### {title}\n");

        // The first run of each brings its files into memory, and is not counted.
        TimedProcess.Seconds(tool, arguments);
        List<(string Name, Func<double> Seconds)> runners = [("Lumehop", () => TimedProcess.Seconds(tool, arguments))];
        if (baseline is not null && CanRun(baseline, arguments))
            runners.Add(("Baseline", () => TimedProcess.Seconds(baseline, arguments)));
        Alternation.Print(runners, rounds);
    }

    /// <summary>An earlier version may lack the command.</summary>
    private static bool CanRun(string baseline, string[] arguments)
    {
        try
        {
            TimedProcess.Seconds(baseline, arguments);
            return true;
        }
        catch (ModelException failure)
        {
            Console.Error.WriteLine($"The baseline is left out. {failure.Message}");
            return false;
        }
    }
}
