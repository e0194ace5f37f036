using Lumehop.Report.Wording;

namespace Lumehop.Tests.Cli;

public sealed class BoundWordsTests
{
    private static readonly PlanBounds Plain = new() { Regenerators = 8, Sites = 2, Wavelengths = 20, Cost = 100 };

    [Fact]
    public void Only_the_first_objective_has_a_gap_to_its_plain_bound()
    {
        BoundWords words = WordsFor(Plain);

        Assert.Equal("; bound 8, gap 2 (25.0%)", words.After(Objective.Regenerators));
        Assert.Equal("; bound 2 if minimised first", words.After(Objective.Sites));
        Assert.Equal("; bound 100 if minimised first", words.After(Objective.Cost));
    }

    [Fact]
    public void A_later_objective_that_meets_its_plain_bound_is_optimal_and_an_unstated_one_is_not()
    {
        BoundWords words = WordsFor(Plain with { Sites = 5, Cost = 150, Given = new() { Sites = 4, Cost = 150 } });

        Assert.Equal("; bound 5, optimal", words.After(Objective.Sites));
        Assert.Equal("; bound 150 if minimised first", words.After(Objective.Cost));
    }

    [Fact]
    public void A_later_objective_has_a_gap_to_the_better_of_its_bounds_if_one_is_given()
    {
        PlanBounds bounds = Plain with { Given = new() { Sites = 5, Wavelengths = 10 } };

        Assert.Equal((5, "bound 5 given the regenerators, optimal"), WordsFor(bounds).Of(Objective.Sites));
        Assert.Equal((20, "bound 20 given the regenerators and sites, gap 10 (50.0%)"), WordsFor(bounds).Of(Objective.Wavelengths));
        Assert.Equal("; stated bound 5, not verified", WordsFor(bounds, areProved: false).After(Objective.Sites));
    }

    [Fact]
    public void Under_overload_only_a_given_bound_has_a_gap()
    {
        BoundWords words = WordsFor(Plain with { Given = new() { Regenerators = 5 } }, blocked: 3);

        Assert.Equal("; bound 5 given the number served, gap 5 (100.0%)", words.After(Objective.Regenerators));
        Assert.Equal("; bound 2 to serve all but what is proved impossible", words.After(Objective.Sites));
    }

    [Theory]
    [InlineData(0, 10, true, "")]
    [InlineData(3, null, true, "; 3 BLOCKED")]
    [InlineData(3, 7, true, "; 3 BLOCKED; no plan serves more")]
    [InlineData(3, 9, true, "; 3 BLOCKED; no plan serves more than 9")]
    [InlineData(3, 7, false, "; 3 BLOCKED; stated bound 7, not verified")]
    public void The_bound_on_what_is_served_shows_while_something_is_blocked(int blocked, int? most, bool areProved, string expected) =>
        Assert.Equal($"of 10 connections{expected}", WordsFor(Plain with { Served = most }, blocked, areProved).Served());

    private static BoundWords WordsFor(PlanBounds bounds, int blocked = 0, bool areProved = true)
    {
        Problem problem = new(Build.Network(("A", "B", 80)), Build.Demands(("A", "B", 10)), new ProblemSettings());
        PlanSummary figures = new() { Wavelengths = 30, Regenerators = 10, Sites = 5, PurchaseCost = 150 };
        Plan plan = new(problem, [], [])
        {
            Summary = figures with { Requested = 10, Served = 10 - blocked, Blocked = blocked },
            Provenance = new("joint") { Minimize = [Objective.Regenerators, Objective.Sites, Objective.Wavelengths] },
            Bounds = bounds,
        };
        return new BoundWords(plan, areProved);
    }
}
