namespace Lumehop.Model;

/// <summary>How the quality of transmission of a lightpath is judged.</summary>
public enum QotModel
{
    /// <summary>The Q factor of 10 Gb/s on-off keying, with interference between lightpaths.</summary>
    Ook,

    /// <summary>A longest transparent distance.</summary>
    Reach,

    /// <summary>Every lightpath is good enough.</summary>
    Ideal,

    /// <summary>The generalised SNR of coherent signals, on the flexible grid.</summary>
    Coherent,
}
