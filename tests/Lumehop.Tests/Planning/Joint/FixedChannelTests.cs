using Lumehop.Checking;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

/// <summary>Channels are written here by their edges, in steps of 6.25 GHz from 193.1 THz.</summary>
public class FixedChannelTests
{
    private static readonly Network Link = Build.Network(("A", "B", 50));
    private static readonly Network Line = Build.Network(("A", "B", 50), ("B", "C", 50));
    private static readonly int[] Widths = [1, 2, 3, 4, 6];

    [Theory]
    [InlineData("joint", ChannelLoad.Full)]
    [InlineData("joint", ChannelLoad.Actual)]
    [InlineData("ph", ChannelLoad.Full)]
    public void Legal_channels_are_all_served_unless_they_overlap(string algorithm, ChannelLoad load)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            SeededRandom random = new(seed);
            (int low, int high) = (-20 - (seed % 2), 20 + (seed / 2 % 2));
            FlexChannel[] channels = [.. FillBand(random, low, high, hasGaps: seed % 3 != 0)];
            Demand[] demands = [.. channels.Select((channel, index) => Fixed($"d{index}", channel, to: "C"))];
            ProblemSettings settings = Flex.Settings with { Load = load, Duplex = seed % 5 != 0 };

            Plan plan = Solve(new Problem(Line, demands, settings, Band(low, high)), algorithm);

            Assert.Equal(channels, plan.Connections.Select(path => path.Lightpaths.Single().Channel!.Value));
            Assert.Empty(plan.Bounds?.LeftOut ?? []);

            // It overlaps a channel by the least amount or more, on the first link only.
            FlexChannel victim = channels[random.Next(channels.Length)];
            FlexChannel intruder = Between(Math.Clamp(victim.HighEdge - 1 - random.Next(2), low, high - 2), slots: 1);
            Demand extra = Fixed("extra", intruder);

            Plan crowded = Solve(new Problem(Line, [.. demands, extra], settings, Band(low, high)), algorithm);

            Assert.NotEmpty(crowded.Blocked);
            Assert.All(crowded.Blocked, blocked => Assert.Equal(BlockingCause.Wavelengths, blocked.Cause));
            string[] overlapped = [.. demands.Where(demand => demand.FixedChannel!.Value.Overlaps(intruder)).Select(demand => demand.Id)];
            Assert.Subset(overlapped.Append("extra").ToHashSet(), crowded.Blocked.Select(blocked => blocked.Id).ToHashSet());
        }
    }

    [Fact]
    public void New_channels_fill_the_gaps_between_live_ones()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            FlexChannel[] channels = [.. FillBand(new SeededRandom(seed), -21, 21, hasGaps: seed % 2 == 0)];
            Demand[] demands = [.. channels.Select((channel, index) => Fixed($"d{index}", channel))];
            Plan first = Solve(new Problem(Link, demands.Where((_, index) => index % 2 == 0), Flex.Settings, Band(-21, 21)));

            Plan next = Solve(new Problem(Link, demands, Flex.Settings, Band(-21, 21)) { Live = first.Connections });

            Assert.Equal(channels, next.Connections.Select(path => path.Lightpaths.Single().Channel!.Value));
        }
    }

    [Fact]
    public void Open_channels_make_way_for_fixed_ones_and_keep_off_their_half_slots()
    {
        Demand open = new("open", "A", "B") { Mode = "m1", Count = 6 };
        Demand[] demands = [open, Fixed("a", Between(3, slots: 1)), Fixed("b", Between(5, slots: 1))];

        Plan plan = Solve(new Problem(Link, demands, Flex.Settings, Band(0, 18)));

        Assert.Empty(plan.Blocked);
        Assert.Equal(9, plan.Summary!.Wavelengths);
    }

    [Theory]
    [InlineData(ProtectionStyle.Transceivers)]
    [InlineData(ProtectionStyle.OpticalSwitch)]
    public void Protected_channels_touch_on_both_paths(ProtectionStyle style)
    {
        Network ring = Build.Network(("A", "B", 50), ("B", "C", 50), ("C", "A", 50));
        FlexChannel[] channels = [.. FillBand(new SeededRandom(seed: 1), -21, 21, hasGaps: false)];
        ProblemSettings settings = Flex.Settings with { Protection = Protection.Link, ProtectionStyle = style };

        Plan plan = Solve(new Problem(ring, channels.Select((channel, index) => Fixed($"d{index}", channel)), settings, Band(-21, 21)));

        Assert.Equal(2 * channels.Length, plan.Connections.Length);
    }

    [Fact]
    public void A_channel_of_two_half_slots_fits_where_no_whole_slot_is_free()
    {
        Demand[] demands = [Fixed("low", Between(-1, slots: 2)), Fixed("high", Between(5, slots: 2)), Fixed("new", Between(3, slots: 1))];
        Plan first = Solve(new Problem(Link, demands[..2], Flex.Settings, Band(-1, 9)));

        Plan next = Solve(new Problem(Link, demands, Flex.Settings, Band(-1, 9)) { Live = first.Connections });

        Assert.Empty(next.Blocked);
        Assert.Equal((4, 4), (next.Summary!.Wavelengths, next.Bounds!.Wavelengths));
    }

    [Fact]
    public void The_free_half_of_a_barred_slot_is_not_taken()
    {
        Demand[] demands = [Fixed("live", Between(1, slots: 1)), Fixed("new", Between(3, slots: 1))];
        Plan first = Solve(new Problem(Link, demands[..1], Flex.Settings, Band(0, 18)));
        Network barred = new(Link.Nodes, [Link.Links[0] with { Barred = [new SlotRange(2, 1)] }]);

        Plan next = Solve(new Problem(barred, demands, Flex.Settings, Band(0, 18)) { Live = first.Connections });

        Assert.Equal("new", next.Blocked.Single().Id);
    }

    [Theory]
    [InlineData(-22, "n = -17.")]
    [InlineData(14, "n = 17.")]
    public void A_channel_one_step_outside_the_band_is_blocked_for_that_cause(int edge, string nearest)
    {
        Plan plan = Solve(new Problem(Link, [Fixed("d", Between(edge, slots: 4))], Flex.Settings, Band(-21, 21)));

        Assert.Equal(BlockingCause.OutOfBand, plan.Blocked.Single().Cause);
        Assert.Contains("outside the band (192.96875 to 193.23125 THz).", plan.Blocked[0].Cure, StringComparison.Ordinal);
        Assert.Contains(nearest, plan.Blocked[0].Cure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-8, 8)]
    [InlineData(-7, 9)]
    [InlineData(5, 5)]
    [InlineData(4, 4)]
    public void Both_ends_of_the_tuning_range_are_served_and_nothing_beyond(int lowest, int highest)
    {
        Equipment wide = Band(-40, 40);
        TransceiverPart part = wide.Coherent.Transceivers[0] with { MinThz = Thz(lowest), MaxThz = Thz(highest) };
        Equipment equipment = wide with { Coherent = wide.Coherent with { Transceivers = [part] } };
        Plan PlanAt(int centre) => Solve(new Problem(Link, [Fixed("d", new FlexChannel(centre, 4))], Flex.Settings, equipment));

        Assert.Empty(PlanAt(lowest).Blocked.Concat(PlanAt(highest).Blocked));
        foreach (BlockedConnection blocked in (BlockedConnection[])[PlanAt(lowest - 1).Blocked[0], PlanAt(highest + 1).Blocked[0]])
        {
            Assert.Equal(BlockingCause.OutOfBand, blocked.Cause);
            Assert.Contains("is outside the tuning range of transceiver 'T'", blocked.Cure, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Several_carriers_reach_the_half_slot_at_the_top()
    {
        Demand split = Fixed("d", Between(5, slots: 8)) with { Mode = "m4", Gbps = 200, MaySplit = true };

        Plan plan = Solve(new Problem(Link, [split], Flex.Settings, Band(-21, 21)));

        Assert.Equal(2, plan.Connections.Single().Lightpaths.Single().Carriers);
    }

    [Fact]
    public void A_channel_outside_the_band_of_the_amplifiers_names_their_link()
    {
        // The built-in amplifiers end at 196.125 THz, which is step 484.
        Plan PlanAt(int edge) => Solve(new Problem(Link, [Fixed("d", Between(edge, slots: 4))], Flex.Settings, Band(400, 500)));

        BlockedConnection blocked = PlanAt(477).Blocked.Single();

        Assert.Equal(BlockingCause.OutOfBand, blocked.Cause);
        Assert.Contains($"outside the band of the amplifiers on link '{Link.Links[0].Id}'", blocked.Cure, StringComparison.Ordinal);
        Assert.Contains("n = 480.", blocked.Cure, StringComparison.Ordinal);
        Assert.Empty(PlanAt(476).Blocked);
    }

    [Fact]
    public void The_first_rules_leave_out_the_half_slot_at_the_end_of_the_band()
    {
        Plan plan = Solve(new Problem(Link, [Fixed("d", Between(-21, slots: 4))], Flex.Settings, Band(-21, 21)));
        Problem older = plan.Problem.With(plan.Problem.Settings with { Rules = ProblemSettings.FirstRules });

        CheckResult result = PlanChecker.Check(new Plan(older, plan.Connections, plan.Blocked));

        Assert.Equal(ViolationKind.Wavelength, result.Violations.Single().Kind);
    }

    /// <summary>Channels from the low end upwards, the last of which reaches the high end if a whole slot is left for it.</summary>
    private static IEnumerable<FlexChannel> FillBand(SeededRandom random, int low, int high, bool hasGaps)
    {
        for (int edge = low; edge + 2 <= high;)
        {
            int[] fitting = [.. Widths.Where(slots => edge + (2 * slots) <= high)];
            int width = fitting[random.Next(fitting.Length)];
            bool isLast = edge + (2 * width) + 2 > high;
            FlexChannel channel = Between(isLast ? high - (2 * width) : edge, width);
            yield return channel;
            edge = channel.HighEdge + (hasGaps && random.Next(3) == 0 ? 1 : 0);
        }
    }

    private static FlexChannel Between(int lowEdge, int slots) => new(lowEdge + slots, slots);

    private static double Thz(int steps) => 193.1 + (steps * 0.00625);

    private static Demand Fixed(string id, FlexChannel channel, string to = "B") =>
        new(id, "A", to) { Mode = $"m{channel.M}", FixedChannel = channel };

    private static Equipment Band(int low, int high)
    {
        static TransceiverMode Mode(int slots) =>
            new() { Name = $"m{slots}", Gbps = 100, BaudGbd = 10 * slots, SpacingGhz = 12.5 * slots, RequiredOsnrDb = 5 };
        TransceiverPart part = new() { Name = "T", Price = 1, Modes = [.. Widths.Select(Mode)] };
        return new Equipment { Coherent = new CoherentEquipment { BandMinThz = Thz(low), BandMaxThz = Thz(high), Transceivers = [part] } };
    }

    // The planner returns only what the checker has passed, bounds included.
    private static Plan Solve(Problem problem, string algorithm = "joint") =>
        Planner.Solve(problem, new PlanOptions { Algorithm = algorithm, Iterations = 60 }, TestContext.Current.CancellationToken);
}
