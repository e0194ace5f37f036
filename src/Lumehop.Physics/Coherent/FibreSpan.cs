using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lumehop.Model;
using static Lumehop.Physics.PhysicalConstants;

namespace Lumehop.Physics.Coherent;

/// <summary>A fibre with its connectors.</summary>
/// <param name="inputLossDb">The input connector and <paramref name="padDb"/>.</param>
internal sealed class FibreSpan(
    string uid, FibreProperties properties, double lengthKm, double inputLossDb, double outputLossDb, double padDb = 0) : Element(uid)
{
    private const double GroupIndex = 1.468;
    private const double BoltzmannJPerK = 1.380649e-23;

    // Fitted to GNPy's numerical model. It is about what a roll-off of 0.15 removes.
    private const float ProfileFormFactor = 0.955f;

    private readonly double _input = Decibel.ToLinear(-inputLossDb);
    private readonly double _rest = Decibel.ToLinear(-(properties.LossDbPerKm * lengthKm) - outputLossDb);
    private readonly double _effectiveLengthM = (1 - Math.Exp(-properties.AlphaPerM * lengthKm * 1000)) / properties.AlphaPerM;

    public FibreProperties Properties => properties;

    public double LengthKm => lengthKm;

    public double PadDb => padDb;

    /// <summary>The input connector and the pad.</summary>
    public double InputLossDb => inputLossDb;

    public FibreInterior Interior { get; init; } = FibreInterior.None;

    public bool IsPumped => !Interior.Pumps.IsEmpty;

    public override bool IsFlat => !HasRaman && !properties.HasLossTable;

    /// <summary>At 1550 nm, with connectors, lumped losses, ageing and pad, and without Raman gain.</summary>
    public double LossDb => inputLossDb + (properties.LossDbPerKm * lengthKm) + Interior.LossDb + outputLossDb;

    public double LatencyMs => lengthKm * 1e6 * GroupIndex / LightMPerS;

    /// <summary>At 1550 nm.</summary>
    public double CdPsPerNm => properties.Type.DispersionPsPerNmKm * lengthKm;

    public double CdSlopePsPerNm2 => properties.Type.SlopePsPerNm2Km.GetValueOrDefault() * lengthKm;

    public double PmdSquared => properties.Type.PmdPsPerSqrtKm * properties.Type.PmdPsPerSqrtKm * lengthKm;

    private bool HasRaman => IsPumped || properties.Effects.Raman != RamanTransfer.Off;

    public FibreSpan Padded(double extraDb) =>
        new(Uid, properties, lengthKm, inputLossDb + extraDb, outputLossDb, padDb + extraDb) { Interior = Interior };

    /// <summary>The same fibre with no connectors, ageing or pad.</summary>
    public FibreSpan Bare() => new(Uid, properties, lengthKm, inputLossDb: 0, outputLossDb: 0) { Interior = Interior };

    public override void Propagate(SpectralInformation light)
    {
        ChannelVectors.Scale(light.Powers, _input);
        if (IsFlat && properties.Effects.Form == NliForm.Analytic)
        {
            AddAnalyticInterference(light);
            ChannelVectors.Scale(light.Powers, Interior.Losses.IsEmpty ? _rest : _rest * Decibel.ToLinear(-Interior.LossDb));
        }
        else if (light.Comb.Count > 0)
        {
            PropagateByProfile(light);
        }

        ChannelVectors.Add(light.CdPsPerNm, CdPsPerNm);
        ChannelVectors.AddScaled(light.CdPsPerNm, light.Comb.DetuningNm, CdSlopePsPerNm2);
        ChannelVectors.Add(light.PmdSquared, PmdSquared);
    }

    private void AddAnalyticInterference(SpectralInformation light)
    {
        Span<double> watts = light.Watts(properties.Effects.Power);
        light.Comb.WeightsIn(properties).Shares(watts, _effectiveLengthM, light.CrossShare, light.Scratch);
        light.AddInterference(light.Scratch, properties.Effects.Power);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PropagateByProfile(SpectralInformation light)
    {
        Waves waves = WavesOf(light);
        PowerProfile profile = Solve(waves);
        if (properties.Effects.Form == NliForm.Analytic && !properties.HasLossTable)
            AddAnalyticInterference(light);
        else
            AddInterferenceByChannel(light, waves, profile);
        for (int pump = 0; pump < Interior.Pumps.Length; pump++)
            AddPumpNoise(light, Interior.Pumps[pump], waves.Coupling!.From[waves.Channels + pump], profile.PumpOverlaps[pump]);
        Span<double> factors = light.Scratch;
        double output = Decibel.ToLinear(-outputLossDb);
        for (int i = 0; i < waves.Channels; i++)
            factors[i] = Math.Exp(profile.LogGain.Values()[i]) * output;
        light.Scale(factors, ..waves.Channels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Waves WavesOf(SpectralInformation light)
    {
        (Comb comb, ImmutableArray<RamanPump> pumps) = (light.Comb, Interior.Pumps);
        int count = comb.Count + pumps.Length;
        (Lane[] watts, Lane[] alphas) = (Lanes.For(count), Lanes.For(count));
        Span<double> channelWatts = light.Watts(NliPower.Total);
        double perDbPerKm = Decibel.AttenuationPerKm(1) / 1000;
        for (int wave = 0; wave < count; wave++)
        {
            RamanPump? pump = wave < comb.Count ? null : pumps[wave - comb.Count];
            watts.Values()[wave] = (float)(pump is null ? channelWatts[wave] : pump.PowerMw / 1000);
            alphas.Values()[wave] = (float)(properties.LossDbPerKmAt(pump?.Thz ?? comb.Carriers[wave].Thz) * perDbPerKm);
        }

        return new Waves(comb.Count, watts, alphas, HasRaman ? comb.CouplingIn(properties, pumps) : null, Interior, lengthKm);
    }

    private PowerProfile Solve(Waves waves)
    {
        if (IsPumped)
        {
            return new RelaxationSolver(waves).Solve()
                ?? throw new ModelException($"The Raman powers in '{Uid}' do not converge. Lower the power of its pumps.");
        }

        bool isExpanded = properties.Effects is { Raman: RamanTransfer.SecondOrder, Form: NliForm.Analytic } && Interior.Losses.IsEmpty;
        return isExpanded ? SecondOrderSolver.Solve(waves) : new ForwardSolver(waves).Solve();
    }

    /// <summary>The profile form swaps the GN kernel for the Lorentzian of the same peak and area, whence its La.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddInterferenceByChannel(SpectralInformation light, Waves waves, PowerProfile profile)
    {
        (Lane[] strengths, Lane[] asymptoticM) = (waves.Blank(), waves.Blank());
        Span<double> watts = light.Watts(properties.Effects.Power);
        for (int i = 0; i < waves.Channels; i++)
            strengths.Values()[i] = (float)watts[i];
        bool byProfile = properties.Effects.Form == NliForm.Profile;
        for (int lane = 0; lane < strengths.Length; lane++)
        {
            Lane alpha = waves.AlphaPerM[lane];
            Lane effectiveM = byProfile ? profile.EffectiveM[lane] : (Lane.One - Vector256.Exp(alpha * (float)(-1000 * lengthKm))) / alpha;
            Lane lengthM = byProfile ? effectiveM * effectiveM / (profile.SquaredM[lane] * 2) : Lane.One / alpha;

            // A fibre of no length has no profile.
            asymptoticM[lane] = Vector256.MaxNumber(lengthM, Lane.One);
            Lane wattMetres = strengths[lane] * effectiveM;
            strengths[lane] = wattMetres * wattMetres * (byProfile ? ProfileFormFactor : 1);
        }

        light.Comb.ProfileWeightsIn(properties).Shares(strengths, asymptoticM, light.CrossShare, light.Scratch);
        light.AddInterference(light.Scratch, properties.Effects.Power);
    }

    /// <summary>Spontaneous Raman scattering into the channels below a pump, referred to the fibre's input.</summary>
    private void AddPumpNoise(SpectralInformation light, RamanPump pump, Lane[] coupling, Lane[] overlaps)
    {
        for (int i = 0; i < light.Comb.Count && light.Comb.Carriers[i].Thz < pump.Thz; i++)
        {
            Carrier carrier = light.Comb.Carriers[i];
            double phonons = 1 / (Math.Exp(PlanckJs * (pump.Thz - carrier.Thz) * 1e12 / (BoltzmannJPerK * Interior.TemperatureK)) - 1);
            double quantumWatts = PlanckJs * carrier.Ghz * carrier.BaudGbd * 1e18;
            light.Ase[i] += 2 * quantumWatts * (1 + phonons) * coupling.Values()[i] * overlaps.Values()[i];
        }
    }
}
