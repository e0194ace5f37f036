using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>The three lists of candidates in a plan's problem: on offer, bought by this plan, and built by earlier ones.</summary>
internal static class CandidatesJson
{
    private const string Offered = "candidates", Bought = "bought", Built = "built";

    public static string[] Keys { get; } = [Offered, Bought, Built];

    public static void WriteMembers(JsonLayout json, Problem problem)
    {
        foreach ((string key, ImmutableArray<Candidate> list) in Keys.Zip([problem.Candidates, problem.Bought, problem.Built]))
        {
            if (!list.IsEmpty)
                json.Rows(key, list, candidate => Write(json, candidate));
        }
    }

    public static Problem Read(JsonFields fields, Problem problem)
    {
        if (Keys.Select(fields.Optional).FirstOrDefault(list => list is not null) is not { } first)
            return problem;
        ImmutableArray<Candidate> ListOf(string key) => fields.Optional(key)?.List(item => item.Build(_ => Read(item, problem))) ?? [];
        return first.Build(_ => problem.On(new Plant(problem.Network, problem.Equipment), ListOf(Offered), ListOf(Bought), ListOf(Built)));
    }

    private static void Write(JsonLayout json, Candidate candidate)
    {
        json.Text("from", candidate.From);
        json.Text("to", candidate.To);
        json.Text("kind", KebabCase.Of(candidate.Kind));
        json.Number("km", candidate.Km);
        json.Number("price", candidate.Price);
    }

    private static Candidate Read(JsonItem item, Problem problem)
    {
        JsonFields fields = item.Fields().AllowOnly("from", "to", "kind", "km", "price");
        string NodeAt(string key) => KnownNames.Node(problem.Network, fields.Required(key).Text(), fields.Required(key));
        CandidateKind kind = fields.Required("kind").Choice<CandidateKind>();
        Candidate candidate = new(NodeAt("from"), NodeAt("to"), kind, fields.Required("price").Number())
        {
            Km = fields.Optional("km")?.Number(),
        };
        return CandidateRules.Obstacle(problem, candidate) is var (cause, cure) ? throw item.Error(cause, cure) : candidate;
    }
}
