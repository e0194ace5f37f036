namespace Lumehop.Physics.Coherent;

/// <summary>One amplifier for each band, each seeing only its own channels. It blocks the rest, and has no coupler loss.</summary>
internal sealed class MultiBandAmplifier(string uid, IEnumerable<Amplifier> members) : Element(uid)
{
    /// <summary>By rising frequency. Their bands do not overlap.</summary>
    public ImmutableArray<Amplifier> Members { get; } = [.. members.OrderBy(member => member.Figure.Type.MinThz)];

    public override bool IsFlat => false;

    public override void Propagate(SpectralInformation light)
    {
        int next = 0;
        foreach (Amplifier member in Members)
        {
            Range passed = member.AmplifyOwnBand(light);
            if (passed.Start.Value > next)
                light.Block(next..passed.Start);
            next = Math.Max(next, passed.End.Value);
        }

        light.Block(next..);
    }
}
