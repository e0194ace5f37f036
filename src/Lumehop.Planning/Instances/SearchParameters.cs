using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>
/// All the tuning of the joint search. The properties depend on the grid, and the constants do not. Work is counted in fibres
/// looked at or in moves, never in seconds, so that a run is repeatable. A weight of 1 is the least price of one eviction.
/// </summary>
internal sealed record SearchParameters
{
    // ---- Candidate walks

    /// <summary>The work for the main pool: about a second.</summary>
    public const long PoolWork = 30_000_000;

    /// <summary>A pool is rebuilt for each set of sites that is tried, and inherits most of its walks, so it gets little work.</summary>
    public const long NewSitesPoolWork = 300_000;

    /// <summary>Ties move few jobs, and mostly along the walks that they have.</summary>
    public const int PoolRoundsForTies = 2;

    /// <summary>Grooming needs only the least price of each rate, which the first rounds find.</summary>
    public const long GroomingPoolWork = 3_000_000;

    public const int GroomingPoolRounds = 12;

    /// <summary>A residual problem has few jobs, and each takes the first walk with room.</summary>
    public const long ResidualPoolWork = 1_000_000;

    public const int ResidualPoolRounds = 12;

    /// <summary>The last insertions look for a free route on so many channels, the emptiest first.</summary>
    public const int ChannelsToRouteOn = 32;

    /// <summary>The work for the walks of alternative jobs, most of which are never used.</summary>
    public const long AlternativesPoolWork = 3_000_000;

    /// <summary>Every attempt looks at each job, dormant or not, and each new set of sites needs walks for it.</summary>
    public const int MostAlternativeJobs = 2000;

    /// <summary>Up to so many jobs, alternatives cost too little to ask whether they can matter.</summary>
    public const int JobsToAlwaysRepack = 40;

    /// <summary>Carriers are gathered into one bundle while they hold no more requests than this.</summary>
    public const int RequestsInBundle = 16;

    /// <summary>In a bundle of up to so many requests, any of them may share.</summary>
    public const int RequestsForAllSubsets = 5;

    /// <summary>Once sharing is open, this share of the moves that serve more goes to chains that repack.</summary>
    public const double RepackingShare = 0.25;

    /// <summary>Where repacking comes second, serving gets this share of the effort left, times the share of jobs in bundles.</summary>
    public const double SecondServingShare = 0.5;

    /// <summary>A job that is left out is more often helped by repacking its own bundle than another.</summary>
    public const int OwnRepackingsPerOther = 3;

    /// <summary>The plan matters more than its cures, so their trials get a share of the search's moves.</summary>
    public const int SearchMovesPerTrialMove = 2;

    /// <summary>However short the search, a small problem gets all its cures.</summary>
    public const long FewestTrialMoves = 100_000;

    /// <summary>A trial also looks at fibres, to find walks and to judge lit lightpaths. About so many take as long as a move.</summary>
    public const int FibresPerTrialMove = 50;

    /// <summary>Finding the least spectrum for a request takes about so many insertions.</summary>
    public const int TrialMovesPerRequest = 8;

    /// <summary>Each kind of blocked request needs walks of its own, and those take longer to find on a larger network.</summary>
    public const int TrialFibresTimesKinds = 400_000;

    public const int FewestTrialKinds = 20;

    public const int MostTrialKinds = 2000;

    /// <summary>The fixed grid has no band to end it, so trials add two channels for each job, within these limits.</summary>
    public const int FewestTrialChannels = 32;

    public const int MostTrialChannels = 1000;

    /// <summary>Each move looks at every walk of a commodity, so more walks make slower moves.</summary>
    public const int MostWalks = 32;

    /// <summary>The path LP's routes leave room for some that it did not need.</summary>
    public const int MostGuidedWalks = 24;

    /// <summary>Disjoint pairs are dear to find, so they are sought in this many first rounds, and then once in as many.</summary>
    public const int PairRounds = 6;

    /// <summary>The labels kept at a node by a search that decides what can be served at all.</summary>
    public const int ExhaustiveLabels = 200;

    /// <summary>The labels kept at a node by a search that only adds variety.</summary>
    public const int UsualLabels = 8;

    /// <summary>Where one round looks at more fibres than <see cref="LargeRoundWork"/>, fewer labels keep it affordable.</summary>
    public const int LargeRoundLabels = 2;

    public const int LargeRoundWork = 500_000;

    /// <summary>The direction of a link waypoint is drawn at random, so one try can miss a walk that exists.</summary>
    public const int TriesForRules = 6;

    /// <summary>Once in so many rounds a job ignores its disjoint partners, so that they have to avoid it in turn.</summary>
    public const int RoundsPerFreeChoice = 4;

    /// <summary>The cost of a fibre that breaks disjointness. It is more than any route costs, and still allows a best effort.</summary>
    public const float SharedRiskCost = 1e5f;

    /// <summary>Passing a node twice takes a regenerator to turn at, so it is the last resort before a shared risk.</summary>
    public const float RevisitCost = 1e4f;

    /// <summary>Each way to pass huts and spans costs a search. This covers two waypoints, each on two pairs, either way.</summary>
    public const int MostSectionChoices = 16;

    /// <summary>A regenerator in the rounds that look for the fewest. It is more than a usual detour costs.</summary>
    public const float DearRegeneratorCost = 1000;

    /// <summary>Some rounds make this share of the sites ten times dearer, which finds walks through other sites.</summary>
    public const double AvoidedSiteShare = 0.3;

    /// <summary>The width of the noise on the logarithm of a fibre's cost. It grows by round, to find ever less obvious routes.</summary>
    public const double FirstCostNoise = 0.5;

    public const double CostNoiseGrowth = 5;

    /// <summary>Added to a fibre's length in mean lengths, so that of two equal routes the one with fewer hops wins.</summary>
    public const double HopCostByLength = 0.1;

    /// <summary>How many hops the scarcest fibre is worth, in the rounds that go by dual prices.</summary>
    public const int HopsPerDualPrice = 8;

    /// <summary>The rounds that spread the load count dual prices half as much, and avoid the fibres of earlier rounds' walks.</summary>
    public const int HopsPerDualPriceUnderLoad = 4;

    public const int HopsForBusiestFibre = 12;

    // ---- Insertion

    /// <summary>Exact prices take most of a move's time, so only the chains that look cheapest get one.</summary>
    public const int ChainsToPrice = 4;

    /// <summary>Without evictions an exact price is quick, and a free chain must not be missed.</summary>
    public const int ChainsToPriceWithoutEviction = 16;

    /// <summary>Where most nodes are sites a long walk has too many segments, so only the short and the longest are kept.</summary>
    public const int ShortSegmentHops = 6;

    public const int LongestSegments = 4;

    /// <summary>Scales the eviction of a disjoint partner that would have no route left. Two would otherwise take turns for ever.</summary>
    public const int TrapFactor = 10;

    /// <summary>What a new regenerator or site adds where some are installed, in regenerators. It makes spares the first choice.</summary>
    public const float NewEquipmentPriceShare = 0.25f;

    public const float NewEquipmentCountShare = 0.01f;

    /// <summary>Without evictions the best pair of walks may have no room, and a pair that has must not be missed.</summary>
    public const int PairsToTry = 64;

    /// <summary>Two walks that each have room may have none on one channel, so several switched pairs get an exact price.</summary>
    public const int SwitchedPairsToPrice = 8;

    /// <summary>Once a switched pair of walks has some way to be lit, no more than this many of its ends get an exact price.</summary>
    public const int SwitchedEndsToPrice = 12;

    /// <summary>The two paths of a switched pair may spoil each other, which shows only as they are lit.</summary>
    public const int SwitchedEndsToLight = 8;

    /// <summary>A move that may evict always finds some pair, so it estimates only a sample of the walks.</summary>
    public const int WalksInPairSample = 24;

    /// <summary>The estimate of a walk outside that sample: dearer than any inside it, and still usable.</summary>
    public const float UnsampledWalkCost = 1e5f;

    /// <summary>The hops that a narrow corridor allows beyond the shortest route. Longer routes take spectrum and seldom help.</summary>
    public const int NarrowDetour = 2;

    /// <summary>The mean cells that a plain move spends on the wide corridor: always in a small problem, seldom in a large one.</summary>
    public const float WideCorridorCells = 2000;

    /// <summary>A corridor's fibres are ordered from source to destination, so one sweep settles nearly every route.</summary>
    public const int NarrowCorridorSweeps = 1;

    public const int WideCorridorSweeps = 2;

    /// <summary>The first plan looks this far above its top slot: four lightpaths, each with two empty neighbours.</summary>
    public const int HeadroomSlots = 12;

    /// <summary>With no limit on wavelengths, the first plan gets twice their bound and this many more, which nearly always do.</summary>
    public const int SpareSlotsAtFirst = 32;

    /// <summary>Where slots are alike, a working plan holds no more than this, or than a multiple of what the first plan took.</summary>
    public const int PlentyOfSlots = 1024;

    /// <summary>Fewer sites crowd their fibres, so the search may go this many times as high as its first plan.</summary>
    public const int SlotsPerSlotOfFirstPlan = 4;

    /// <summary>The weight that stands for "impossible" under a cap. A higher one would round the other weights away.</summary>
    public const float ProhibitiveWeight = 300;

    /// <summary>A cap evicts the lightest of a sample of jobs, so that a move does not read them all.</summary>
    public const int HoldersInSample = 24;

    /// <summary>A move along walks prefers short routes and slack fibres, but by less than one eviction for a usual route.</summary>
    public const float WalkHopCost = 0.1f;

    public const float WalkDualCost = 0.2f;

    public const float WalkFragileHopCost = 0.1f;

    public const float WalkRegeneratorCost = 0.05f;

    /// <summary>With no physics, spectrum is all that limits a plan, so a hop costs nearly an eviction.</summary>
    public const float PlainHopCost = 0.7f;

    public const float PlainDualCost = 1.4f;

    /// <summary>The cost of a regenerator where the objective alone is to decide. It outweighs all hops.</summary>
    public const float DecisiveCost = 1000;

    // ---- Ejection chains

    /// <summary>A job's weight grows by this and a random amount up to 1 at each move, so that hard jobs settle.</summary>
    public const float LeastWeightGain = 0.5f;

    /// <summary>The share of learnt weight that a fading keeps. Without fading, weights would drown all other costs.</summary>
    public const float WeightKept = 0.9f;

    /// <summary>Plain problems are the tightest, and need a longer memory.</summary>
    public const float PlainWeightKept = 0.97f;

    /// <summary>Added to the number of jobs wherever it scales an effort, so that a tiny problem gets enough moves.</summary>
    public const int ExtraJobsForEffort = 20;

    /// <summary>The noise on eviction prices, as a share of the moving job's weight. It lets the gaps between heavy jobs shift.</summary>
    public const float JitterPerWeight = 0.1f;

    /// <summary>A run that serves blocked jobs ends after so many moves for each job without progress.</summary>
    public const long ServingPatiencePerJob = 10;

    /// <summary>Few live circuits may move, so a chain should rather evict this many new jobs than one of them.</summary>
    public const float LeastWeightOfLive = 4;

    /// <summary>How many sets of victims a review of moves tries, to rid one new job of a regenerator.</summary>
    public const int TriesToMakeRoom = 16;

    /// <summary>Under overload a long run's queue only grows, so short chains bring in one job at a time.</summary>
    public const int ShortChainMoves = 30;

    /// <summary>A short chain with this many more jobs waiting than at its best will not recover.</summary>
    public const int ShortChainBacklog = 4;

    /// <summary>A short chain may leave out a job up to this share smaller than the one it brought in, which lets it wander.</summary>
    public const double ShortChainSizeTolerance = 0.3;

    /// <summary>A regenerator is the easiest way to find room, and is slow to shed later. So it costs a few evictions.</summary>
    public const float RegeneratorToll = 4;

    /// <summary>The toll halves after a round that leaves more than this share of the blocked jobs blocked.</summary>
    public const double MostStillBlocked = 0.75;

    /// <summary>Rounds grow long, so one with no gain at all cuts the toll further.</summary>
    public const float TollCutWithNoGain = 8;

    // ---- Tightening a limit

    /// <summary>The moves for each job that an attempt may go without progress.</summary>
    public const float UsualPatience = 100;

    /// <summary>A set of sites that does not work soon seldom works at all, and there are others to try.</summary>
    public const float SitePatience = 3;

    /// <summary>Added to the number of jobs in a patience, for tiny problems.</summary>
    public const int ExtraJobsForPatience = 5;

    /// <summary>Each failure in a row adds this share to the patience, since the last gains are the hardest.</summary>
    public const double PatienceGrowth = 0.25;

    public const int MostFailuresCounted = 40;

    /// <summary>A long step is cheap to retry shorter, so it gets one move for so many jobs, and a few more.</summary>
    public const int JobsPerLongStepMove = 4;

    public const int LeastLongStepMoves = 10;

    /// <summary>The step doubles after a gain that took less than one move for so many jobs.</summary>
    public const int JobsPerMoveOfEasyGain = 20;

    public const int LongestStep = 1 << 20;

    /// <summary>How many fibres or jobs looked at take as long as one move.</summary>
    public const int WorkPerMove = 100;

    // ---- Islands

    /// <summary>The number is fixed, so that a plan does not depend on the threads.</summary>
    public const int Islands = 4;

    /// <summary>Rounds start short, since many problems end early, and grow by a third each.</summary>
    public const int FirstRoundMoves = 100;

    /// <summary>Longer rounds would let islands that are behind waste their moves.</summary>
    public const int LongestRoundMoves = 10_000;

    /// <summary>The first gains are much the same on every island, so the leader makes them alone.</summary>
    public const int LeaderMovesPerJob = 15;

    public const long ExtraJobsForLeader = 200;

    /// <summary>Under the cost objective, islands first spend so many moves for each job on the leader's sites.</summary>
    public const long MovesPerJobBeforeNewSites = 2;

    /// <summary>Cost seldom meets its bound, so a default run may end at this ratio to it, once it has made some moves.</summary>
    public const double NearCostRatio = 1.035;

    public const int MovesBeforeSettling = 1500;

    /// <summary>A first plan that is dearer than this, sites aside, does not come near the bound in a few moves.</summary>
    public const double HopefulCostRatio = 1.06;

    /// <summary>Up to this size a first plan takes less time than loading the LP solver, so it is tried before that.</summary>
    public const int MostRequestsAtOnce = 20, MostLinksAtOnce = 50;

    /// <summary>With fewer requests the path LP is quick anyway.</summary>
    public const int RequestsToTryEasily = 200;

    /// <summary>
    /// A case is not easy if it takes more moves than this to come near the bound, or its first plan blocks more requests.
    /// </summary>
    public const int MostEasyMoves = 6000, MostBlockedIfEasy = 10;

    /// <summary>A run that only time bounds and that gets this far is not repeatable anyway, so it takes one island a thread.</summary>
    public const int MovesBeforeIslandPerThread = 100_000;

    // ---- Sharing out the effort

    /// <summary>Each stage gets most of what is left, and hands on what it does not need.</summary>
    public const double StageShare = 0.75;

    /// <summary>The stated objectives leave a little for the ties.</summary>
    public const double StatedShare = 0.95;

    /// <summary>After annealing, only a small problem gains from the islands' other sites and walks, and its moves are quick.</summary>
    public const int JobsToSearchAfterAnnealing = 60;

    /// <summary>Bounds stop at this share of a time limit, which leaves the search the most.</summary>
    public const int TimeLimitsPerBoundsTime = 3;

    /// <summary>Under a time limit, the rounds that vary the walks leave at least half of the time that is left to the search.</summary>
    public const int TimesLeftPerPoolTime = 2;

    /// <summary>Enough for a small problem to settle.</summary>
    public const int UsualMovesPerJob = 600;

    /// <summary>What a default run may spend, in fibres times vectors of slots: some seconds.</summary>
    public const double UsualWork = 6e8;

    /// <summary>Beyond this many jobs the usual work grows with the square root of their number, up to a limit.</summary>
    public const double JobsInUsualWork = 1000;

    public const int MostUsualWorkGrowth = 4;

    /// <summary>A move for a protected job reads each walk about three times, as it can rule out none unseen.</summary>
    public const int WorkOfPair = 3;

    /// <summary>Nobody asked for a tie to be broken, so it gets a small part of the usual moves.</summary>
    public const int UsualMovesPerTieMove = 8;

    /// <summary>A default order's later objective ends after such a part of the usual moves with no gain. Sites gain in leaps.</summary>
    public const int UsualMovesPerLaterPatience = 40, UsualMovesPerSitePatience = 8, LeastLaterPatience = 3000;

    /// <summary>As the last tie, cost differs only in hops and seldom meets its bound.</summary>
    public const int MostMovesForTiedCost = 2500;

    /// <summary>Plans that differ seldom cost the same, so ties after cost have little to find.</summary>
    public const int MostMovesForEqualCost = 400;

    /// <summary>Other channels cost the same, so the spectrum can be packed low at equal cost. Each job may have to move.</summary>
    public const long PackingMovesPerJob = 12;

    // ---- Sites

    /// <summary>The swaps that a search of the reach graph makes for each possible site, and the most steps they may take.</summary>
    public const int SiteSwapsPerNode = 1000;

    public const long SiteSwapWork = 150_000_000;

    /// <summary>A closed site stays closed for a random number of swaps, up to this many.</summary>
    public const int MostSiteTabuSteps = 3;

    /// <summary>The steps of a site model that one proposal may take, and how many of them take as long as one move.</summary>
    public const long SiteProposalWork = 20_000_000;

    public const int SiteWorkPerMove = 20_000;

    /// <summary>Annealing has converged long before it has tried each node this often.</summary>
    public const int AnnealingStepsPerNode = 150;

    /// <summary>The first temperature, in regenerators. It is also what a stranded job and a site weigh where sites come first.</summary>
    public const double SiteTemperature = 20;

    /// <summary>The last temperature, as a share of the first. By then only improvements are accepted.</summary>
    public const double FinalTemperatureShare = 0.03;

    /// <summary>Under the cost objective annealing starts at half a site's price, and at no less than this.</summary>
    public const double LeastSiteTemperature = 0.1;

    /// <summary>Where sites come first, regenerators only break ties.</summary>
    public const double RegeneratorWeightAfterSites = 0.01;

    /// <summary>With more sites than this, closing some is the likeliest gain.</summary>
    public const int ManySites = 16;

    /// <summary>The order in which little-used sites close gets noisier with each attempt, up to this many.</summary>
    public const int MostNoisyAttempts = 8;

    /// <summary>Once more than one commodity in so many has route rules or protection, only a model on walks rates sites well.</summary>
    public const int CommoditiesPerConstrained = 20;

    /// <summary>The price model keeps a table of all pairs for each set of modes, of at most this many entries in all.</summary>
    public const int MostSitePricePairs = 500_000;

    /// <summary>A job that saves less than this share of a regenerator by any site does not count in the choice of sites.</summary>
    public const float NegligibleSaving = 0.2f;

    /// <summary>The share of a site's spectrum that regenerated lightpaths can have. Others pass through, and fibres never fill.</summary>
    public const double SpectrumShareForRegenerators = 0.35;

    /// <summary>Most walks pass no site that a step changes, and their figure is remembered, so a step reads one hop in three.</summary>
    public const int HopsPerSiteModelStep = 3;

    private static readonly SearchParameters OnFixedGrid = new()
    {
        PoolRounds = 96,
        NewSitesPoolRounds = 24,
        UsualWorkFactor = 1,
    };

    private static readonly SearchParameters OnFlexibleGrid = new()
    {
        PoolRounds = 18,
        NewSitesPoolRounds = 12,
        UsualWorkFactor = 2,
        SettlesForNearCost = true,
        OverlapsBounds = true,
    };

    /// <summary>Interference on the fixed grid calls for many different routes. Without it, fewer do as well.</summary>
    public required int PoolRounds { get; init; }

    public required int NewSitesPoolRounds { get; init; }

    /// <summary>With no interference, bitsets answer most questions about slots, so the same time buys more work.</summary>
    public required double UsualWorkFactor { get; init; }

    /// <summary>Whether a default run ends at <see cref="NearCostRatio"/>.</summary>
    public bool SettlesForNearCost { get; init; }

    /// <summary>Whether the bounds run beside the grooming. On the fixed grid there is no grooming to wait for.</summary>
    public bool OverlapsBounds { get; init; }

    public static SearchParameters For(SpectrumGrid grid) => grid.IsFlexible ? OnFlexibleGrid : OnFixedGrid;
}
