namespace Lumehop.Planning.Joint;

/// <summary>What a move pays for the things that it takes, on the scale of the weights of the jobs that it evicts.</summary>
/// <param name="PerScarcity">For a hop on a fibre that limits the number of wavelengths, on top of <paramref name="PerHop"/>.</param>
/// <param name="PerFragileHop">For a hop of a lightpath that bears no neighbour, and so wastes the channels beside it.</param>
/// <param name="PerPrice">For each unit of the <see cref="Tariff"/>.</param>
internal readonly record struct Taste(float PerHop, float PerScarcity, float PerFragileHop, float PerRegenerator, float PerPrice);
