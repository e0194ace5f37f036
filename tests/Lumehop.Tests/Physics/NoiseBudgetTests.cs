using Lumehop.Physics;
using Lumehop.Physics.Ook;

namespace Lumehop.Tests.Physics;

public class NoiseBudgetTests
{
    private const int Mixes = 20;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_budget_is_negative_exactly_when_a_route_fails_alone(bool odd)
    {
        Case[] cases = Cases(odd);

        Assert.All(cases, item => Assert.Equal(item.Receiver.QDb(item.Terms) < item.Signal.MinimumQDb, item.Budget < 0));
        Assert.InRange(cases.Count(item => item.Budget < 0), cases.Length / 10, cases.Length * 9 / 10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_mix_of_noise_within_the_budget_keeps_Q_at_its_minimum(bool odd) =>
        Assert.All(Cases(odd).Where(item => item.Budget >= 0), item => Assert.True(item.Margins(item.Budget).Min() >= -1e-9));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Some_mix_of_noise_just_over_the_budget_fails(bool odd) =>
        Assert.All(Cases(odd).Where(item => item.Budget >= 0), item => Assert.True(item.Margins(item.Budget * 1.01).Min() < 0));

    [Fact]
    public void With_built_in_equipment_the_budget_wastes_little_Q_in_any_mix()
    {
        foreach (Case item in Cases(odd: false).Where(item => item.Budget >= 0))
            Assert.InRange(item.Margins(item.Budget).Max(), 0, item.Budget < 0.005 ? 0.15 : 1);
    }

    private static Case[] Cases(bool odd)
    {
        SeededRandom random = new(1);
        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        return [.. Enumerable.Range(0, 4000).Select(_ =>
        {
            double electricalGhz = Spread(0.1, 100);
            OokSignal signal = !odd ? new OokSignal() : new OokSignal
            {
                ExtinctionRatioDb = Spread(0.1, 100),
                MinimumQDb = Spread(0.1, 40),
                ElectricalBandwidthGhz = electricalGhz,
                OpticalBandwidthGhz = electricalGhz * Spread(1, 10),
                ReferenceBandwidthGhz = Spread(0.1, 1000),
            };
            double ase = Spread(odd ? 1e-7 : 1e-4, 0.1);
            RouteTerms terms = new(ase, ase * Spread(1e-4, odd ? 10 : 0.1), Spread(0.01, 3), Spread(0.01, 3));
            return new Case(signal, new OokReceiver(signal), terms);
        })];
    }

    private sealed record Case(OokSignal Signal, OokReceiver Receiver, RouteTerms Terms)
    {
        public double Budget => Receiver.NoiseBudget(Terms);

        /// <summary>Q over its minimum as the noise goes from all crosstalk to all XPM.</summary>
        public IEnumerable<double> Margins(double noise) => Enumerable.Range(0, Mixes + 1)
            .Select(step => (double)step / Mixes)
            .Select(share => Receiver.QDb(Terms, noise * share, noise * (1 - share) / Receiver.XpmPerCrosstalk) - Signal.MinimumQDb);
    }
}
