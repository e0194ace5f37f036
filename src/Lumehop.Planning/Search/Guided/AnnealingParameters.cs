using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Search.Guided;

/// <summary>
/// The tuning of the guided stage. Prices and temperatures are in regenerators, and a rate turns them into the weights of evictions.
/// </summary>
internal static class AnnealingParameters
{
    // ---- Following the guide

    /// <summary>The guide brings the best routes, so few rounds of others are needed.</summary>
    public const int PoolRounds = 12;

    /// <summary>High, so that the first plan evicts rather than pays.</summary>
    public const float FollowRate = 40;

    /// <summary>The weight of a lightpath that is not the guide's.</summary>
    public const float FollowDeviation = 15;

    /// <summary>An attempt ends after so many moves for each job with no new low of what is missing.</summary>
    public const long FollowPatiencePerJob = 10;

    public const int FollowAttempts = 8;

    /// <summary>From this attempt on any site may open, from the next each starts anew, and from the last no block is kept.</summary>
    public const int FirstOpenAttempt = 1, FirstFreshAttempt = 2, FirstUnalignedAttempt = 4;

    /// <summary>Each attempt makes slots so much dearer, which turns jobs to narrower modes and other routes.</summary>
    public const float DualShareGrowth = 1.25f;

    // ---- A step

    /// <summary>Saving a regenerator is worth a few evictions. Chains with more seldom end well.</summary>
    public const float Rate = 6;

    public const int LongestChain = 25;

    /// <summary>About a hop of a wide lightpath. It falls to 0 in even steps.</summary>
    public const double FirstTemperature = 0.05;

    /// <summary>A job is drawn as the dearest of so many.</summary>
    public const int Tournament = 5;

    /// <summary>How far a job's price over its least in an empty network counts in that draw, beside its reduced cost.</summary>
    public const double PlainExcessShare = 0.3;

    /// <summary>At full dual prices a job gains nothing by taking room that is free, so a first move gets up to this discount.</summary>
    public const float FirstDiscount = 0.8f;

    public const float LaterDiscount = 0.1f;

    /// <summary>The width of the noise on the logarithm of a move's rate.</summary>
    public const float RateNoise = 2;

    /// <summary>A chain with this many more jobs waiting than it began with will not end.</summary>
    public const int MostBacklog = 4;

    /// <summary>A chain ends once its reduced cost passes what may be accepted by this much.</summary>
    public const double MostHopeless = 1;

    /// <summary>How far dual prices count in accepting a step. It then pays a little to leave scarce slots free.</summary>
    public const double DualShareInEnergy = 0.3;

    /// <summary>Weights only have to keep a chain from turning back, so they fade fast.</summary>
    public const float WeightKept = 0.2f;

    /// <summary>The share of steps that may leave the blocks of a scarce band, and so fill the gaps between them.</summary>
    public const double UnalignedShare = 0.1;

    // ---- Effort

    /// <summary>Few enough that the steps of two annealers seldom move the same job.</summary>
    public const long RoundMoves = 300;

    public const long UsualMovesPerJob = 600;

    /// <summary>Some seconds on one core. A protected job's move takes about three times as long as another's.</summary>
    public const double MostUsualMoves = 240_000, WorkOfPair = 3;

    /// <summary>What is left of a given effort goes to the later objectives.</summary>
    public const double ShareOfEffort = 0.9;

    /// <summary>A default run ends at this ratio to the bound on cost.</summary>
    public const double NearCostRatio = 1.005;
}
