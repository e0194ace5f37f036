// Usage: THREADS FOLDER. Writes both plans of each MixedCase into the folder.
using System.Globalization;
using Lumehop;
using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Tests.Support;

int threads = int.Parse(args[0], CultureInfo.InvariantCulture);
string folder = args[1];
for (int seed = 0; seed < MixedCase.Count; seed++)
{
    MixedCase mixed = new(seed);
    PlanOptions options = mixed.Options with { Threads = threads };
    Plan first = Planner.Solve(mixed.FirstHalf(), options);
    Plan grown = Planner.Solve(mixed.GrownFrom(first), options);
    PlanFile.Write(first, Path.Combine(folder, $"{seed}-first.json"));
    PlanFile.Write(grown, Path.Combine(folder, $"{seed}-grown.json"));
}
