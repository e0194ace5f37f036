using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Insertion;

/// <summary>A move that chooses route, regenerators and channels together.</summary>
internal interface IJointPlacer : IInserter
{
    CandidatePool CandidatePool { get; set; }

    InsertionCosts InsertionCosts { get; set; }
}
