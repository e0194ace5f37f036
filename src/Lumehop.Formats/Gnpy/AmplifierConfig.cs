using Lumehop.Formats.Json;

namespace Lumehop.Formats.Gnpy;

/// <summary>The band, ripples and noise polynomial that an amplifier type takes from a file of its own.</summary>
internal sealed record AmplifierConfig
{
    public double? MinThz { get; init; }

    public double? MaxThz { get; init; }

    public ImmutableArray<double> Coefficients { get; init; } = [];

    public ImmutableArray<double> NfRippleDb { get; init; } = [];

    public ImmutableArray<double> GainRippleDb { get; init; } = [];

    /// <summary>Empty for the default shape.</summary>
    public ImmutableArray<double> DynamicGainTilt { get; init; } = [];

    public static AmplifierConfig Read(JsonItem item, string name, GroupedWarnings warnings)
    {
        JsonFields fields = item.Fields();
        ImmutableArray<double> Samples(string key) => fields.Optional(key)?.List(sample => sample.Number()) ?? [];

        warnings.UnknownKeys(fields, name, "f_min", "f_max", "nf_fit_coeff", "nf_ripple", "gain_ripple", "dgt");
        return new AmplifierConfig
        {
            Coefficients = fields.Optional("nf_fit_coeff")?.Coefficients() ?? [],
            NfRippleDb = Samples("nf_ripple"),
            GainRippleDb = Samples("gain_ripple"),
            DynamicGainTilt = Samples("dgt"),
        }
            .Set(fields, "f_min", (config, thz) => config with { MinThz = thz }, 1e-12)
            .Set(fields, "f_max", (config, thz) => config with { MaxThz = thz }, 1e-12);
    }
}
