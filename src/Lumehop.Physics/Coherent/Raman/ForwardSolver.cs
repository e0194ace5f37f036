using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// Solves Raman transfer where all waves travel one way, by the classical Runge-Kutta method on u = ln ρ. Steps lengthen as the light
/// fades, so that a span takes about 25 products with the coupling matrix, where <see cref="RelaxationSolver"/> takes 400.
/// </summary>
internal sealed class ForwardSolver(Waves waves)
{
    // The most that u may change in the first step.
    private const double FirstStepNp = 0.5;
    private const int MostSteps = 2000;

    private readonly PowerProfile _profile = new(waves);
    private readonly Lane[] _shares = waves.Blank();
    private readonly Lane[] _powers = waves.Blank();
    private readonly Lane[] _gains = waves.Blank();
    private readonly Lane[] _change = waves.Blank();

    public PowerProfile Solve()
    {
        Lane[] logGain = _profile.LogGain;
        double mostAlpha = Math.Max(Lanes.MostAbs(waves.AlphaPerM), 1e-9);
        foreach ((double metres, double lossNp) in waves.Interior.Parts(waves.LengthKm))
        {
            for (double left = metres, step; left > 0; left -= step)
            {
                Evaluate(aheadM: 0);
                double fading = Math.Pow(Math.Min(MostShare(), 1), -0.2);
                step = FirstStepNp * fading / (mostAlpha + Lanes.MostAbs(_gains));
                step = step < left ? Math.Min(Math.Max(step, metres / MostSteps), left) : left;
                Step((float)step);
            }

            for (int lane = 0; lane < logGain.Length; lane++)
                logGain[lane] -= Vector256.Create((float)lossNp);
        }

        return _profile;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float MostShare()
    {
        float most = 0;
        foreach (float share in _shares.Values()[..waves.Channels])
            most = share > most ? share : most;
        return most;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(float metres)
    {
        Accumulate(metres / 6);
        Evaluate(metres / 2);
        Accumulate(metres / 3);
        Evaluate(metres / 2);
        Accumulate(metres / 3);
        Evaluate(metres);
        Accumulate(metres / 6);
        for (int lane = 0; lane < _change.Length; lane++)
            (_profile.LogGain[lane], _change[lane]) = (_profile.LogGain[lane] + _change[lane], default);
    }

    /// <summary>Finds ρ and the gains some way into the step, along the slope that was found last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(float aheadM)
    {
        for (int lane = 0; lane < _shares.Length; lane++)
        {
            _shares[lane] = Vector256.Exp(_profile.LogGain[lane] + ((_gains[lane] - waves.AlphaPerM[lane]) * aheadM));
            _powers[lane] = _shares[lane] * waves.Watts[lane];
        }

        waves.Gains(_powers, _gains);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(float metres)
    {
        for (int lane = 0; lane < _shares.Length; lane++)
        {
            _change[lane] += (_gains[lane] - waves.AlphaPerM[lane]) * metres;
            _profile.EffectiveM[lane] += _shares[lane] * metres;
            _profile.SquaredM[lane] += _shares[lane] * _shares[lane] * metres;
        }
    }
}
