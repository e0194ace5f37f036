namespace Lumehop.Planning.Search.Sites;

/// <summary>What a set of sites would give in an empty network. Any thread may ask.</summary>
internal interface ISiteModel
{
    /// <summary>Roughly how many steps <see cref="Rate"/> takes.</summary>
    long WorkToRate(int sites);

    /// <summary>The jobs left without a chain, and what the others spend, counted in regenerators.</summary>
    (long Stranded, double Regenerators) Rate(IReadOnlyList<int> sites);
}
