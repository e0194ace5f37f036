namespace Lumehop.Model;

/// <summary>What the two paths of a 1+1 protected connection may not share.</summary>
public enum Protection
{
    /// <summary>There is one path only.</summary>
    None,

    Link,

    /// <summary>No link, and no node but the two ends.</summary>
    Node,

    /// <summary>No link, and no shared-risk link group.</summary>
    Srlg,

    /// <summary>No link, no node but the two ends, and no shared-risk link group. Files spell it <c>node+srlg</c>.</summary>
    NodeSrlg,
}

/// <summary>What becomes of a protected demand that has no disjoint pair of paths.</summary>
public enum Unprotectable
{
    Block,

    /// <summary>It gets two paths that share as little as they can.</summary>
    BestEffort,
}

/// <summary>How the signal gets onto both paths.</summary>
public enum ProtectionStyle
{
    /// <summary>Each path has its own transceivers.</summary>
    Transceivers,

    /// <summary>One transceiver at each end feeds both paths through an optical switch.</summary>
    OpticalSwitch,
}
