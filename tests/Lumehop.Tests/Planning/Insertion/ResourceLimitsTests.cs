using Lumehop.Physics;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning.Insertion;

/// <summary>Three jobs each hold a regenerator at node 0 and a price of 10. A fourth, the lightest, comes after them.</summary>
public sealed class ResourceLimitsTests
{
    private const int Newcomer = 3;
    private const int Ample = 100;

    private readonly Solution _solution;

    public ResourceLimitsTests()
    {
        Problem problem = new(Build.Network(("A", "B", 100)), [], Planned.Reach(1000));
        _solution = new Solution(new PhysicalLayer(problem, QualityModel.For(problem)), slots: 4, jobs: 4, established: []);
        float[] weights = [5, 2, 3, 1];
        weights.CopyTo(_solution.Weights, 0);
        for (int job = 0; job < Newcomer; job++)
            Place(job, regenerators: 1, price: 10);
    }

    [Theory]
    [InlineData(4, 1, false, 0)]
    [InlineData(3, 1, false, float.PositiveInfinity)]
    [InlineData(3, 1, true, 2)]
    [InlineData(3, 4, true, float.PositiveInfinity)]
    public void Regenerators_beyond_a_pool_cost_its_lightest_user(int pool, int count, bool mayEvict, float price) =>
        Assert.Equal(price, WithPool(pool).PriceOfRegeneratorsAt(node: 0, count, mayEvict));

    [Theory]
    [InlineData(5, new int[0])]
    [InlineData(4, new[] { 1 })]
    [InlineData(3, new[] { 1, 2 })]
    public void A_full_pool_evicts_the_lightest_others(int pool, int[] evicted)
    {
        Place(Newcomer, regenerators: 2, price: 0);

        AssertAffordedByEvicting(WithPool(pool), evicted);
    }

    [Theory]
    [InlineData(5, new int[0])]
    [InlineData(4, new[] { 1 })]
    [InlineData(2, new[] { 1, 2, 0 })]
    public void A_cap_on_regenerators_evicts_the_lightest_others(int cap, int[] evicted)
    {
        _solution.Usage.Regenerators.TryCap(cap);
        Place(Newcomer, regenerators: 2, price: 0);

        AssertAffordedByEvicting(WithPool(Ample), evicted);
    }

    [Fact]
    public void A_cap_on_the_price_leaves_alone_a_job_that_could_not_spend_less()
    {
        _solution.Usage.Price.SetLeast(job: 1, 10);
        _solution.Usage.Price.TryCap(35);
        Place(Newcomer, regenerators: 0, price: 10);

        AssertAffordedByEvicting(WithPool(Ample), [2]);
    }

    [Fact]
    public void A_job_that_alone_passes_a_cap_is_refused_and_evicts_nothing()
    {
        _solution.Usage.Price.TryCap(30);
        Place(Newcomer, regenerators: 0, price: 31);

        Assert.False(WithPool(Ample).TryAfford(Newcomer, mayEvict: true));
        Assert.Empty(_solution.Evicted);
    }

    [Fact]
    public void Spending_is_free_without_a_cap_and_gets_dearer_as_the_cap_comes_near()
    {
        (ResourceLimits limits, CappedResource price) = (WithPool(Ample), _solution.Usage.Price);
        float RateUnder(long cap) => price.TryCap(cap) ? limits.RateOf(price) : float.NaN;

        Assert.Equal(0, limits.RateOf(price));

        // With nothing spare, each 10 that is spent evicts the job of weight 2.
        Assert.Equal(0.2f, RateUnder(30));
        Assert.InRange(RateUnder(50), 0.01f, 0.19f);
    }

    private void AssertAffordedByEvicting(ResourceLimits limits, int[] evicted)
    {
        Assert.Equal(evicted.Length == 0, limits.TryAfford(Newcomer, mayEvict: false));
        Assert.Empty(_solution.Evicted);
        Assert.True(limits.TryAfford(Newcomer, mayEvict: true));
        Assert.Equal(evicted, _solution.Evicted);
    }

    private ResourceLimits WithPool(int pool) => new(_solution, [pool, 0], new SeededRandom(1));

    private void Place(int job, int regenerators, long price) =>
        _solution.Place(job, new Segment([0], budgets: default), slot: job, new Outlay(Format: null, price, regenerators));
}
