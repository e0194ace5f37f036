using Lumehop.Cli;

namespace Lumehop.Tests.Cli;

public class WarmUpTests
{
    // Nothing reads its result in a real run, so only this would notice if it failed before it reached the checker.
    [Fact]
    public void The_tiny_problem_is_served() => Assert.Equal(2, WarmUp.Solve(TestContext.Current.CancellationToken).Connections.Length);

    [Fact]
    public void The_tiny_plan_is_written() =>
        Assert.Contains("lumehop-plan/", WarmUp.Output(TestContext.Current.CancellationToken), StringComparison.Ordinal);

    [Fact]
    public void The_tiny_request_is_quoted() => Assert.NotNull(WarmUp.Quote(TestContext.Current.CancellationToken).Options[0].Backup);
}
