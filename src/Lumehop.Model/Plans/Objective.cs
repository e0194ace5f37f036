namespace Lumehop.Model;

/// <summary>A figure of a plan that the joint search can make small.</summary>
public enum Objective
{
    /// <summary>The highest wavelength in use.</summary>
    Wavelengths,

    Regenerators,

    /// <summary>Nodes with at least one regenerator in use.</summary>
    Sites,

    /// <summary>Equipment, sites and spectrum, at the equipment's prices.</summary>
    Cost,
}
