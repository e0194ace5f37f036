using Lumehop.Report;

namespace Lumehop.Tests.Report;

public sealed class FailureAnalysisTests
{
    [Theory]
    [InlineData(RiskKind.Link, "A-B", "", "p1 p2", "", "")]
    [InlineData(RiskKind.Link, "B-C", "bare", "p1 p2", "", "")]
    [InlineData(RiskKind.Link, "C-D", "bare", "", "p1 p2", "")]
    [InlineData(RiskKind.Node, "B", "", "p1 p2", "", "bare")]
    [InlineData(RiskKind.Node, "C", "bare", "", "", "p1 p2")]
    [InlineData(RiskKind.Srlg, "duct", "p1 p2", "", "", "")]
    public void Each_request_meets_one_fate(RiskKind kind, string id, string lost, string survived, string exposed, string endingThere)
    {
        Failure failure = FailureAnalysis.Of(Ring.Protected()).Single(failure => failure.Risk == new Risk(kind, id));

        ImmutableArray<string>[] outcomes = [failure.Lost, failure.Survived, failure.Exposed, failure.EndingThere];
        Assert.Equal([lost, survived, exposed, endingThere], outcomes.Select(ids => string.Join(' ', ids)));
    }

    [Fact]
    public void Every_risk_is_listed_once_and_the_worst_first()
    {
        ImmutableArray<Failure> failures = FailureAnalysis.Of(Ring.Protected());

        Assert.Equal([2, 1, 1, 1, 0, 0, 0, 0, 0], failures.Select(failure => failure.Lost.Length));
        Assert.Equal(["p1", "p2"], failures.SelectMany(failure => failure.LostWithBackup));
    }

    [Fact]
    public void An_invalid_plan_is_refused()
    {
        Plan plan = Ring.Protected();

        Assert.Throws<ModelException>(() => FailureAnalysis.Of(plan with { Connections = plan.Connections.RemoveAt(2) }));
    }
}
