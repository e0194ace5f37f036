using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>The keys of each object of an equipment file. Reading and writing both go by these lists.</summary>
internal static class EquipmentKeys
{
    public static readonly RecordKeys<OokSignal> Signal = new RecordKeys<OokSignal>()
        .Number("bitRateGbps", signal => signal.BitRateGbps, (signal, value) => signal with { BitRateGbps = value })
        .Number("channelSpacingGhz", signal => signal.ChannelSpacingGhz, (signal, value) => signal with { ChannelSpacingGhz = value })
        .Number("carrierThz", signal => signal.CarrierThz, (signal, value) => signal with { CarrierThz = value })
        .Number(
            "referenceBandwidthGhz",
            signal => signal.ReferenceBandwidthGhz,
            (signal, value) => signal with { ReferenceBandwidthGhz = value })
        .Number(
            "electricalBandwidthGhz",
            signal => signal.ElectricalBandwidthGhz,
            (signal, value) => signal with { ElectricalBandwidthGhz = value })
        .Number("opticalBandwidthGhz", signal => signal.OpticalBandwidthGhz, (signal, value) => signal with { OpticalBandwidthGhz = value })
        .Number("extinctionRatioDb", signal => signal.ExtinctionRatioDb, (signal, value) => signal with { ExtinctionRatioDb = value })
        .Number("oneDbPhaseRad", signal => signal.OneDbPhaseRad, (signal, value) => signal with { OneDbPhaseRad = value })
        .Number("minimumQDb", signal => signal.MinimumQDb, (signal, value) => signal with { MinimumQDb = value })
        .Number(
            "transparencyMarginDb",
            signal => signal.TransparencyMarginDb,
            (signal, value) => signal with { TransparencyMarginDb = value });

    public static readonly RecordKeys<OokLine> Line = new RecordKeys<OokLine>()
        .Number("longestSpanKm", line => line.LongestSpanKm, (line, value) => line with { LongestSpanKm = value })
        .Number("smfLossDbPerKm", line => line.SmfLossDbPerKm, (line, value) => line with { SmfLossDbPerKm = value })
        .Number(
            "smfDispersionPsPerNmKm",
            line => line.SmfDispersionPsPerNmKm,
            (line, value) => line with { SmfDispersionPsPerNmKm = value })
        .Number("smfGammaPerWKm", line => line.SmfGammaPerWKm, (line, value) => line with { SmfGammaPerWKm = value })
        .Number("smfLaunchDbm", line => line.SmfLaunchDbm, (line, value) => line with { SmfLaunchDbm = value })
        .Number("dcfLossDbPerKm", line => line.DcfLossDbPerKm, (line, value) => line with { DcfLossDbPerKm = value })
        .Number(
            "dcfDispersionPsPerNmKm",
            line => line.DcfDispersionPsPerNmKm,
            (line, value) => line with { DcfDispersionPsPerNmKm = value })
        .Number("dcfGammaPerWKm", line => line.DcfGammaPerWKm, (line, value) => line with { DcfGammaPerWKm = value })
        .Number("dcfLaunchDbm", line => line.DcfLaunchDbm, (line, value) => line with { DcfLaunchDbm = value })
        .Number("noiseFigureDb", line => line.NoiseFigureDb, (line, value) => line with { NoiseFigureDb = value })
        .Number("pmdPsPerSqrtKm", line => line.PmdPsPerSqrtKm, (line, value) => line with { PmdPsPerSqrtKm = value })
        .Number(
            "preCompensationPsPerNm",
            line => line.PreCompensationPsPerNm,
            (line, value) => line with { PreCompensationPsPerNm = value })
        .Number(
            "residualPerSpanPsPerNm",
            line => line.ResidualPerSpanPsPerNm,
            (line, value) => line with { ResidualPerSpanPsPerNm = value })
        .Numbers("noiseFigureOffsetsDb", line => line.NoiseFigureOffsetsDb, (line, value) => line with { NoiseFigureOffsetsDb = value });

    public static readonly RecordKeys<OokNode> Node = new RecordKeys<OokNode>()
        .Number("lossDb", node => node.LossDb, (node, value) => node with { LossDb = value })
        .Number("crosstalkDb", node => node.CrosstalkDb, (node, value) => node with { CrosstalkDb = value })
        .Number("filterPenaltyDb", node => node.FilterPenaltyDb, (node, value) => node with { FilterPenaltyDb = value });

    public static readonly RecordKeys<Prices> Prices = new RecordKeys<Prices>()
        .Number("transceiver", prices => prices.Transceiver, (prices, value) => prices with { Transceiver = value })
        .NumberOrNull("regenerator", prices => prices.Regenerator, (prices, value) => prices with { Regenerator = value })
        .Number("site", prices => prices.Site, (prices, value) => prices with { Site = value })
        .Number("channelOnLink", prices => prices.ChannelOnLink, (prices, value) => prices with { ChannelOnLink = value })
        .Number("opticalSwitch", prices => prices.OpticalSwitch, (prices, value) => prices with { OpticalSwitch = value })
        .NumberUnless(
            new Prices().HubPerGbps, "hubPerGbps", prices => prices.HubPerGbps, (prices, value) => prices with { HubPerGbps = value })
        .Text("currency", prices => prices.Currency, (prices, value) => prices with { Currency = value });
}
