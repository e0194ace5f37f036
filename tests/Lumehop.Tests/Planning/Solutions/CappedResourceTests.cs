using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning.Solutions;

public sealed class CappedResourceTests
{
    private const int Jobs = 8;

    // The entry after the last job stands for what is established.
    private const int Established = Jobs;

    [Fact]
    public void After_any_changes_its_figures_are_those_of_a_recount()
    {
        SeededRandom random = new(1);
        CappedResource resource = new(Jobs);
        (long[] spent, long[] least) = (new long[Jobs], new long[Jobs]);
        for (int change = 0; change < 2000; change++)
        {
            (int job, int amount) = (random.Next(Jobs), random.Next(5));
            if (random.Next(3) == 0)
            {
                least[job] = amount;
                resource.SetLeast(job, amount);
            }
            else
            {
                resource.Add(job, amount - spent[job]);
                spent[job] = amount;
            }

            long[] excess = [.. spent.Zip(least, (has, needs) => Math.Max(0, has - needs))];
            Assert.Equal((spent.Sum(), excess.Sum()), (resource.Total, resource.Excess));
            Assert.Equal(excess, Enumerable.Range(0, Jobs).Select(resource.ExcessOf));
            Assert.Equal(excess.Where(held => held > 0).DefaultIfEmpty(1).Average(), resource.UsualExcess, tolerance: 1e-5);
            AssertLightestHolder(resource, excess, random);
        }
    }

    [Theory]
    [InlineData(12, true, 3)]
    [InlineData(9, true, 0)]
    [InlineData(7, true, -2)]
    [InlineData(6, false, -3)]
    public void A_cap_sets_aside_what_is_established_and_the_least_of_jobs_yet_to_be_placed(long cap, bool canBeMet, long spare)
    {
        CappedResource resource = new(Jobs);
        resource.Add(Established, 4);
        resource.SetLeast(job: 0, 1);
        resource.Add(job: 0, 3);
        resource.SetLeast(job: 1, 2);
        Assert.False(resource.IsCapped);

        Assert.Equal(canBeMet, resource.TryCap(cap));

        Assert.Equal((true, spare), (resource.IsCapped, resource.Spare));
    }

    [Fact]
    public void A_cap_can_be_lifted()
    {
        CappedResource resource = new(Jobs);
        resource.SetLeast(job: 0, 5);
        resource.TryCap(5);

        Assert.True(resource.TryCap(CappedResource.NoCap));

        Assert.False(resource.IsCapped);
    }

    private static void AssertLightestHolder(CappedResource resource, long[] excess, SeededRandom random)
    {
        float[] weights = [.. excess.Select(_ => 1 + (float)random.NextDouble())];
        (int needed, int spared) = (1 + random.Next(3), random.Next(Jobs));
        int expected = Enumerable.Range(0, Jobs)
            .Where(job => excess[job] > 0 && job != spared)
            .OrderBy(job => weights[job] / Math.Min(excess[job], needed))
            .FirstOrDefault(-1);

        Assert.Equal(expected, resource.LightestHolder(weights, needed, spared, random));
    }
}
