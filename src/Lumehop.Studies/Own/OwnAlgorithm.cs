using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Formats.Json;
using Lumehop.Formats.Plans;
using Lumehop.Model;
using Lumehop.Planning;
using static System.FormattableString;

namespace Lumehop.Studies.Own;

/// <summary>Puts a problem to a user's command, and checks and scores the answer.</summary>
internal static class OwnAlgorithm
{
    private static readonly TimeSpan UsualLimit = TimeSpan.FromMinutes(10);

    /// <param name="scratch">A folder for the problem and the answer. It is kept if the run fails, to show why.</param>
    public static Plan Solve(OwnCommand command, Problem problem, PlanOptions options, string scratch, CancellationToken cancellation)
    {
        Directory.CreateDirectory(scratch);
        (string question, string answer) = (Path.Combine(scratch, "problem.json"), Path.Combine(scratch, "answer.json"));
        WriteQuestion(question, problem, options.Seed);
        OwnProcess.Run(command, [question, answer], options.TimeLimit ?? UsualLimit, cancellation);
        if (!File.Exists(answer))
            throw new RunException($"'{command.Name}' wrote no answer. It must write to the path in its last argument.");

        CheckResult result = PlanChecker.Check(Completed(ReadAnswer(answer, problem), command.Name) with { Provenance = new Provenance(command.Name) { Seed = options.Seed } });
        if (!result.IsValid)
            throw new RunException(Invariant($"The answer of '{command.Name}' is not valid. Violation 1 of {result.Violations.Length}: {result.Violations[0].Message}"));
        Directory.Delete(scratch, recursive: true);
        return result.Plan;
    }

    private static void WriteQuestion(string path, Problem problem, long seed) => JsonLayout.WriteFile(path, json =>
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
        Plan plan = PlanNormaliser.Normalise(answer with { Connections = [.. problem.Live.Where(circuit => !given.Contains((circuit.Id, circuit.Role))), .. answer.Connections] });
        HashSet<string> listed = [.. plan.Connections.SelectMany(connection => connection.RequestIds), .. plan.Blocked.Select(blocked => blocked.Id)];
        return plan with
        {
            Blocked = plan.Blocked.AddRange(problem.Requests.Where(request => !listed.Contains(request.Id)).Select(request =>
                new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Wavelengths, $"'{name}' left it out, and gave no cause."))),
        };
    }
}
