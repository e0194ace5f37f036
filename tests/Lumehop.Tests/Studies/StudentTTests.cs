using Lumehop.Studies.Charts;

namespace Lumehop.Tests.Studies;

public class StudentTTests
{
    /// <summary>The values are SciPy's stats.t.ppf(0.975, degrees).</summary>
    [Theory]
    [InlineData(1, 12.706205)]
    [InlineData(2, 4.302653)]
    [InlineData(3, 3.182446)]
    [InlineData(4, 2.776445)]
    [InlineData(9, 2.262157)]
    [InlineData(30, 2.042272)]
    [InlineData(99, 1.984217)]
    [InlineData(10000, 1.960201)]
    public void The_quantile_is_the_tabulated_one(int degrees, double expected) =>
        Assert.Equal(expected, StudentT.TwoSidedQuantile(0.95, degrees), 1e-6);

    [Fact]
    public void Equal_runs_have_no_spread() => Assert.Equal(0, Estimate.Of([0.1, 0.1, 0.1]).Margin);
}
