namespace Lumehop.Planning.Diagnosis;

/// <summary>Where a trial may put regenerators, from the smallest change to the greatest.</summary>
internal enum SiteFreedom
{
    AsGiven,

    /// <summary>Any node that can regenerate may gain regenerators.</summary>
    LargerPools,

    /// <summary>So may a ROADM that the input bars from regenerating.</summary>
    AnyRoadm,
}
