using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Formats.Json;
using Lumehop.Formats.Plans;
using Lumehop.Model;
using Lumehop.Planning;
using static System.FormattableString;

namespace Lumehop.Studies.External;

/// <summary>Runs a user's command on a problem, then checks and scores its answer.</summary>
internal static class ExternalAlgorithm
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromMinutes(10);

    /// <param name="scratch">A folder for the problem and the answer. It is kept if the run fails, to show why.</param>
    public static Plan Solve(ExternalCommand command, Problem problem, PlanOptions options, string scratch, CancellationToken cancellation)
    {
        Directory.CreateDirectory(scratch);
        (string problemFile, string answerFile) = (Path.Combine(scratch, "problem.json"), Path.Combine(scratch, "answer.json"));
        WriteProblem(problemFile, problem, options.Seed);
        ExternalProcess.Run(command, [problemFile, answerFile], options.TimeLimit ?? DefaultTimeLimit, cancellation);
        if (!File.Exists(answerFile))
            throw new RunException($"'{command.Name}' wrote no answer. It must write to the path in its last argument.");

        Plan plan = Completed(ReadAnswer(answerFile, problem), command.Name);
        CheckResult result = PlanChecker.Check(plan with { Provenance = new Provenance(command.Name) { Seed = options.Seed } });
        if (!result.IsValid)
        {
            string first = Invariant($"Violation 1 of {result.Violations.Length}: {result.Violations[0].Message}");
            throw new RunException($"The answer of '{command.Name}' is not valid. {first}");
        }

        Directory.Delete(scratch, recursive: true);
        return result.Plan;
    }

    private static void WriteProblem(string path, Problem problem, long seed) => JsonLayout.WriteFile(path, json =>
    {
        PlanWriter.WriteMembers(json, new Plan(problem, [], []));
        json.Whole("seed", seed);
        json.Rows("requests", problem.Requests.Where(request => !problem.IsLive(request.Id)), request =>
        {
            json.Text("id", request.Id);
            json.Text("from", request.Demand.From);
            json.Text("to", request.Demand.To);
            json.Text("demand", request.Demand.Id);
            json.Number("gbps", request.Demand.Gbps);
        });
    });

    private static Plan ReadAnswer(string path, Problem problem)
    {
        using JsonSource source = JsonSource.Open(path);
        return new PlanReader().ReadConnections(source.Root.Fields(), problem);
    }

    /// <summary>Adds the live circuits that the answer does not repeat, and blocks the requests that it leaves out.</summary>
    private static Plan Completed(Plan answer, string name)
    {
        Problem problem = answer.Problem;
        HashSet<(string, ConnectionRole)> given = [.. answer.Connections.Select(connection => (connection.Id, connection.Role))];
        IEnumerable<Connection> omittedLive = problem.Live.Where(circuit => !given.Contains((circuit.Id, circuit.Role)));
        Plan plan = PlanNormaliser.Normalise(answer with { Connections = [.. omittedLive, .. answer.Connections] });

        HashSet<string> listed = [.. plan.Paths().SelectMany(connection => connection.RequestIds)];
        listed.UnionWith(plan.Blocked.Select(blocked => blocked.Id));
        string cure = $"'{name}' left it out, and gave no cause.";
        IEnumerable<BlockedConnection> omitted = problem.Requests
            .Where(request => !listed.Contains(request.Id))
            .Select(request => new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Wavelengths, cure));
        return plan with { Blocked = plan.Blocked.AddRange(omitted) };
    }
}
