using Lumehop.Planning.Search;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>A move that chooses route, regenerators and channels together.</summary>
internal interface IJointPlacer : IPlacer
{
    Catalogue Catalogue { get; set; }

    Taste Taste { get; set; }
}
