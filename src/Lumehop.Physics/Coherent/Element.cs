namespace Lumehop.Physics.Coherent;

/// <summary>A part of a designed line.</summary>
internal abstract class Element(string uid)
{
    public string Uid => uid;

    /// <summary>Whether it treats all channels alike, whatever their frequencies and neighbours, short of saturation.</summary>
    public virtual bool IsFlat => true;

    /// <summary>Itself if it is an amplifier, or the members of a multi-band one.</summary>
    public ImmutableArray<Amplifier> Amplifiers => this switch { Amplifier one => [one], MultiBandAmplifier set => set.Members, _ => [] };

    /// <summary>Itself if it is an amplifier, or the members of a multi-band one that carry any of some carriers.</summary>
    public IEnumerable<Amplifier> AmplifiersFor(IEnumerable<Carrier> carriers) => Amplifiers.Where(member =>
        member == this || carriers.Any(carrier => carrier.Thz >= member.Figure.Type.MinThz && carrier.Thz <= member.Figure.Type.MaxThz));

    public abstract void Propagate(SpectralInformation light);
}

/// <summary>A passive joint.</summary>
internal sealed class FusedJoint(string uid, double lossDb) : Element(uid)
{
    public double LossDb => lossDb;

    public override void Propagate(SpectralInformation light) => ChannelVectors.Scale(light.Powers, Decibel.ToLinear(-lossDb));
}
