using System.CommandLine;
using Lumehop.Benchmarks;
using Lumehop.Benchmarks.Joint;
using Lumehop.Benchmarks.Stopping;
using Lumehop.Formats;

RootCommand root = new("Measures Lumehop and prints Markdown tables. Run it from the root of the checkout.")
{
    JointCommand.Create(),
    LimitsCommand.Create(),
    PeerCommand.Create(),
    Phase2Command.Create(),
    ReadingCommand.Create(),
    StartupCommand.Create(),
    WorkbenchCommand.Create(),
};
try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (Exception error) when (error is InputException or ModelException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
