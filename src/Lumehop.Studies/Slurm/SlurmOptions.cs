namespace Lumehop.Studies.Slurm;

/// <summary>What each run asks of the cluster, as sbatch spells it. Null leaves the cluster's default.</summary>
internal sealed record SlurmOptions(string? Partition, string? Time, string? Memory);
