namespace Lumehop.Model;

/// <summary>A value, or a combination of values, that makes no sense. The message is fit to show to a user.</summary>
public sealed class ModelException(string message) : ArgumentException(message);
