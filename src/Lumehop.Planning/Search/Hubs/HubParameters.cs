namespace Lumehop.Planning.Search.Hubs;

/// <summary>The tuning of the search for hubs. Temperatures are in regenerators.</summary>
internal static class HubParameters
{
    /// <summary>Every node needs walks to each candidate, and each costs a stage of the search.</summary>
    public const int MostCandidateHubs = 22;

    /// <summary>Grooming frees spectrum, so few walks are needed, unless some must avoid others.</summary>
    public const int PoolRounds = 3, PoolRoundsIfBound = 12;

    public const int SpareCarriers = 64;

    /// <summary>The number is fixed, so that a plan does not depend on the threads.</summary>
    public const int Searches = 2;

    public const long UsualStepsPerRider = 90, LeastUsualSteps = 16_000, MostUsualSteps = 120_000;

    /// <summary>The shares of the steps that close hubs one by one, and that then swap them. The rest cool the best plan.</summary>
    public const double ClosingShare = 0.4, SwappingShare = 0.3;

    /// <summary>The share of the candidates that closing is expected to go through.</summary>
    public const double ShareOfHubsClosed = 0.7;

    /// <summary>A swap gets this share of the steps of a closing.</summary>
    public const double StepsOfSwap = 0.5;

    /// <summary>Closing ends after so many in a row that each gave a dearer plan.</summary>
    public const int MostVainClosings = 4;

    public const double Temperature = 0.06;

    /// <summary>The riders that one step takes out, at most.</summary>
    public const int MostRuined = 50;

    /// <summary>
    /// One service never pays for a carrier to a hub, which others will share. So each step discounts those by up to this share.
    /// </summary>
    public const double MostHubDiscount = 0.7;

    /// <summary>The noise on the price of a new carrier.</summary>
    public const double PriceNoise = 0.12;

    /// <summary>A rider gives up after so many of its chains could not be lit.</summary>
    public const int MostChainsTried = 4;
}
