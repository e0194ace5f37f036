namespace Lumehop.Model;

/// <summary>One cure for all that a plan blocks. Each single cure serves only its own request, so those do not add up to one.</summary>
/// <param name="Cure">What to change, in words, or why no such cure is known.</param>
public sealed record CureForAll(string Cure)
{
    /// <summary>The cure as data. Null unless it was tried on the model and served every blocked request together.</summary>
    public Remedy? Remedy { get; init; }
}
