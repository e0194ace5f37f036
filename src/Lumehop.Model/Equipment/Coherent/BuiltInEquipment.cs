namespace Lumehop.Model;

/// <summary>The generic parts that a plan uses where no equipment is given.</summary>
internal static class BuiltInEquipment
{
    public static ImmutableArray<TransceiverPart> Transceivers { get; } =
    [
        new()
        {
            Name = "generic",
            Modes =
            [
                new() { Name = "100G", Gbps = 100, BaudGbd = 32, SpacingGhz = 50, RequiredOsnrDb = 12 },
                new() { Name = "200G", Gbps = 200, BaudGbd = 64, SpacingGhz = 75, RequiredOsnrDb = 15 },
                new() { Name = "400G", Gbps = 400, BaudGbd = 64, SpacingGhz = 75, RequiredOsnrDb = 23 },
            ],
        },
    ];

    public static ImmutableArray<FibreType> Fibres { get; } = [new() { Name = "SSMF", PmdPsPerSqrtKm = 0.04 }];

    public static ImmutableArray<AmplifierType> Amplifiers { get; } =
    [
        new() { Name = "low-gain", GainMinDb = 8, GainMaxDb = 16, NfMinDb = 6.5, NfMaxDb = 11 },
        new() { Name = "medium-gain", GainMinDb = 15, GainMaxDb = 26, NfMinDb = 6, NfMaxDb = 10 },
        new() { Name = "high-gain", GainMinDb = 25, GainMaxDb = 35, NfMinDb = 5.5, NfMaxDb = 7 },
    ];
}
