namespace Lumehop.Model;

/// <summary>
/// The generic parts that a plan uses where no equipment is given. docs/equipment.md has the source or assumption behind each figure.
/// </summary>
internal static class BuiltInEquipment
{
    public const double FilterPenaltyDb = 0.15;

    public static ImmutableArray<TransceiverPart> Transceivers { get; } =
    [
        new()
        {
            Name = "pluggable",
            Price = 1,
            Modes =
            [
                Mode(gbps: 100, baudGbd: 31.57, spacingGhz: 50, osnrDb: 12, mostCd: 48_000, mostPmd: 30),
                Mode(gbps: 200, baudGbd: 31.57, spacingGhz: 50, osnrDb: 20.5, mostCd: 24_000, mostPmd: 30),
                Mode(gbps: 200, baudGbd: 63.1, spacingGhz: 87.5, osnrDb: 17, mostCd: 24_000, mostPmd: 25),
                Mode(gbps: 300, baudGbd: 63.1, spacingGhz: 87.5, osnrDb: 21, mostCd: 18_000, mostPmd: 25),
                Mode(gbps: 400, baudGbd: 63.1, spacingGhz: 87.5, osnrDb: 24, mostCd: 12_000, mostPmd: 20),
            ],
        },
        new()
        {
            Name = "long-haul",
            Price = 1.6,
            Modes =
            [
                Mode(gbps: 100, baudGbd: 32, spacingGhz: 50, osnrDb: 11.2, mostCd: 150_000, mostPmd: 30),
                Mode(gbps: 200, baudGbd: 64, spacingGhz: 75, osnrDb: 14.2, mostCd: 150_000, mostPmd: 30),
                Mode(gbps: 400, baudGbd: 64, spacingGhz: 75, osnrDb: 20.9, mostCd: 75_000, mostPmd: 30),
                Mode(gbps: 400, baudGbd: 95, spacingGhz: 112.5, osnrDb: 18.4, mostCd: 75_000, mostPmd: 30),
                Mode(gbps: 600, baudGbd: 95, spacingGhz: 112.5, osnrDb: 22.8, mostCd: 40_000, mostPmd: 30),
                Mode(gbps: 800, baudGbd: 95, spacingGhz: 112.5, osnrDb: 27.8, mostCd: 20_000, mostPmd: 30),
            ],
        },
    ];

    public static ImmutableArray<FibreType> Fibres { get; } =
    [
        new() { Name = "SSMF", LossDbPerKm = 0.2, DispersionPsPerNmKm = 16.7, EffectiveAreaUm2 = 83, PmdPsPerSqrtKm = 0.04 },
        new() { Name = "NZDF", LossDbPerKm = 0.22, DispersionPsPerNmKm = 5, EffectiveAreaUm2 = 72, PmdPsPerSqrtKm = 0.04 },
        new() { Name = "LOF", LossDbPerKm = 0.17, DispersionPsPerNmKm = 22, EffectiveAreaUm2 = 125, PmdPsPerSqrtKm = 0.04 },
    ];

    public static ImmutableArray<AmplifierType> Amplifiers { get; } =
    [
        new() { Name = "low-gain", GainMinDb = 8, GainMaxDb = 16, MaxPowerDbm = 23, NfMinDb = 6.5, NfMaxDb = 11 },
        new() { Name = "medium-gain", GainMinDb = 15, GainMaxDb = 26, MaxPowerDbm = 23, NfMinDb = 6, NfMaxDb = 10 },
        new() { Name = "high-gain", GainMinDb = 25, GainMaxDb = 35, MaxPowerDbm = 21, NfMinDb = 5.5, NfMaxDb = 7 },
    ];

    // Power in proportion to slot width keeps a full fibre's total the same for any mix of modes. This is -17 dBm in 50 GHz.
    public static ImmutableArray<RoadmType> Roadms { get; } =
    [
        new() { Target = new() { Value = 0.0004, Unit = PowerTargetUnit.MwPerSlotGhz }, AddDropOsnrDb = 38 },
    ];

    public static SpanRules Spans { get; } = new() { MaxLengthKm = 120, ConnectorInDb = 0.5, ConnectorOutDb = 0.5, AgeingDb = 1 };

    private static TransceiverMode Mode(double gbps, double baudGbd, double spacingGhz, double osnrDb, double mostCd, double mostPmd) =>
        new()
        {
            Name = FormattableString.Invariant($"{gbps}G-{baudGbd:0}GBd"),
            Gbps = gbps,
            BaudGbd = baudGbd,
            SpacingGhz = spacingGhz,
            RequiredOsnrDb = osnrDb,
            TxOsnrDb = 36,
            CdPenalties = [new(-1000, 0), new(4000, 0), new(mostCd, 0.5)],
            PmdPenalties = [new(10, 0), new(mostPmd, 0.5)],
            PdlPenalties = [new(1, 0.5), new(2, 1), new(4, 2.5)],
        };
}
