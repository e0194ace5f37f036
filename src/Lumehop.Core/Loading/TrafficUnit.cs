namespace Lumehop;

/// <summary>What a volume of traffic stands for, where its file gives no unit.</summary>
public enum TrafficUnit
{
    Count,
    Gbps,
}
