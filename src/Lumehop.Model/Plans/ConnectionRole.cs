namespace Lumehop.Model;

public enum ConnectionRole
{
    Working,

    /// <summary>The backup of the working connection with the same id.</summary>
    Protection,
}
