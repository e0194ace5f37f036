namespace Lumehop.Physics.Coherent;

/// <summary>The gain that an amplifier loses because its load would pass its greatest output. The default is none.</summary>
internal readonly record struct Saturation(Amplifier? Amplifier, double LostDb);
