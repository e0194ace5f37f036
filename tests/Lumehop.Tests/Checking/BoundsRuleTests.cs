using Lumehop.Checking;
using Lumehop.Formats;

namespace Lumehop.Tests.Checking;

public sealed class BoundsRuleTests : IDisposable
{
    private const string OnFirstLink = """ "certificate": [{"link": "A-B", "from": "A", "weight": 2147483647}] """;

    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [Theory]
    [InlineData("")]
    [InlineData(""" "served": 2, "given": {"wavelengths": 3, "regenerators": 1, "sites": 1, "cost": 16.2} """)]
    [InlineData(""" "wavelengths": 3, "regenerators": 1, "sites": 1, "cost": 16.2 """)]
    [InlineData($""" "wavelengths": 2, {OnFirstLink} """)]
    [InlineData($""" "wavelengths": 1, "leftOut": ["d/2"], {OnFirstLink} """)]
    public void Sound_bounds_pass_with_or_without_a_certificate(string bounds) => Assert.Empty(PlanChecker.Check(Read(bounds)).Violations);

    [Theory]
    [InlineData($""" "wavelengths": 3, {OnFirstLink} """, "is 3, but its certificate proves only 2")]
    [InlineData($""" "wavelengths": 2, "leftOut": ["d/2"], {OnFirstLink} """, "proves only 1")]
    [InlineData(""" "wavelengths": 1, "certificate": [] """, "proves only 0")]
    [InlineData(""" "wavelengths": 1, "certificate": [{"link": "A-B", "from": "B", "weight": 1}] """, "proves only 0")]
    [InlineData(""" "wavelengths": 4 """, "'wavelengths' is 4, but the plan itself has 3")]
    [InlineData(""" "regenerators": 2 """, "'regenerators' is 2")]
    [InlineData(""" "sites": 2 """, "'sites' is 2")]
    [InlineData(""" "cost": 16.21 """, "'cost' is 16.21")]
    [InlineData(""" "served": 1 """, "'served' is 1, but the plan itself serves 2")]
    [InlineData(""" "given": {"wavelengths": 4} """, "'given.wavelengths' is 4, but the plan itself has 3")]
    [InlineData(""" "given": {"regenerators": 2} """, "'given.regenerators' is 2")]
    [InlineData(""" "given": {"sites": 2} """, "'given.sites' is 2")]
    [InlineData(""" "given": {"cost": 16.21} """, "'given.cost' is 16.21")]
    public void An_overstated_bound_is_a_violation(string bounds, string words)
    {
        Violation violation = Assert.Single(PlanChecker.Check(Read(bounds)).Violations);

        Assert.Equal(ViolationKind.Bounds, violation.Kind);
        Assert.Contains(words, violation.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_may_get_under_a_bound_only_by_blocking_what_it_counts()
    {
        Plan plan = Read(""" "regenerators": 1 """);
        BlockedConnection blocked = new("d/2", "A", "C", BlockingCause.Wavelengths, "");
        plan = plan with { Connections = [plan.Connections[0]], Blocked = [blocked] };

        Assert.Empty(PlanChecker.Check(plan).Violations);
        Assert.Single(PlanChecker.Check(plan with { Bounds = plan.Bounds! with { LeftOut = ["d/2"] } }).Violations);
        Assert.Single(PlanChecker.Check(plan with { Bounds = new() { Given = new() { Regenerators = 1 } } }).Violations);
    }

    [Fact]
    public void A_certificate_for_another_network_is_a_violation()
    {
        Plan plan = Read("") with { Bounds = new PlanBounds { Certificate = new WavelengthCertificate([1]) } };

        Assert.Equal(ViolationKind.Bounds, Assert.Single(PlanChecker.Check(plan).Violations).Kind);
    }

    [Theory]
    [InlineData("""{"link": "A-Z", "from": "A", "weight": 1}""", "no such fibre")]
    [InlineData("""{"link": "A-B", "from": "C", "weight": 1}""", "no such fibre")]
    [InlineData("""{"link": "A-B", "from": "A", "weight": -1}""", "negative")]
    [InlineData("""{"link": "A-B", "from": "A", "weight": 0.5}""", "whole number")]
    [InlineData("""{"link": "A-B", "from": "A", "weight": 1}, {"link": "A-B", "from": "A", "weight": 1}""", "twice")]
    public void A_malformed_certificate_is_bad_input(string entries, string words)
    {
        InputException refusal = Assert.Throws<InputException>(() => Read($"\"certificate\": [{entries}]"));

        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bounds_survive_the_file()
    {
        Plan stated = Read($""" "wavelengths": 1, "regenerators": 0, "cost": 2.5, "leftOut": ["d/2"], {OnFirstLink} """);
        PlanFile.Write(PlanChecker.Check(stated).Plan, _file);

        PlanBounds bounds = PlanFile.Read(_file).Bounds!;

        Assert.Equal((1, 0, (int?)null, 2.5), (bounds.Wavelengths, bounds.Regenerators, bounds.Sites, bounds.Cost));
        Assert.Equal("d/2", bounds.LeftOut.Single());
        Assert.Equal<int>([int.MaxValue, 0, 0, 0], bounds.Certificate!.Weights);
    }

    [Fact]
    public void Given_bounds_and_the_bound_on_what_is_served_survive_the_file()
    {
        Plan stated = Read(""" "served": 2, "given": {"wavelengths": 3, "regenerators": 0, "sites": 1, "cost": 2.5} """);
        PlanFile.Write(PlanChecker.Check(stated).Plan, _file);

        PlanBounds bounds = PlanFile.Read(_file).Bounds!;

        Assert.Equal((2, new GivenBounds { Wavelengths = 3, Regenerators = 0, Sites = 1, Cost = 2.5 }), (bounds.Served, bounds.Given));
    }

    private Plan Read(string bounds)
    {
        File.WriteAllText(_file, $$"""
            {
              "problem": {
                "settings": {"qot": "ideal"},
                "network": {
                  "nodes": [{"name": "A"}, {"name": "B"}, {"name": "C"}],
                  "links": [{"id": "A-B", "from": "A", "to": "B"}, {"id": "B-C", "from": "B", "to": "C"}]
                },
                "demands": [{"id": "d", "from": "A", "to": "C", "count": 2}]
              },
              "bounds": { {{bounds}} },
              "connections": [
                {"id": "d/1", "lightpaths": [{"nodes": ["A", "B", "C"], "wavelength": 3}]},
                {"id": "d/2", "lightpaths": [{"nodes": ["A", "B"], "wavelength": 1}, {"nodes": ["B", "C"], "wavelength": 2}]}
              ]
            }
            """);
        return PlanFile.Read(_file);
    }
}
