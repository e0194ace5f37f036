namespace Lumehop.Studies;

/// <summary>Why one run has no result, in words fit for its user.</summary>
internal sealed class RunException(string message) : Exception(message);
