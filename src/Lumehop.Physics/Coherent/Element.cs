namespace Lumehop.Physics.Coherent;

/// <summary>A part of a designed line.</summary>
internal abstract class Element(string uid)
{
    public string Uid => uid;

    /// <summary>Whether it treats all channels alike, whatever their frequencies and neighbours, short of saturation.</summary>
    public virtual bool IsFlat => true;

    public abstract void Propagate(SpectralInformation light);
}

/// <summary>A passive joint.</summary>
internal sealed class FusedJoint(string uid, double lossDb) : Element(uid)
{
    public double LossDb => lossDb;

    public override void Propagate(SpectralInformation light) => ChannelVectors.Scale(light.Powers, Decibel.ToLinear(-lossDb));
}
