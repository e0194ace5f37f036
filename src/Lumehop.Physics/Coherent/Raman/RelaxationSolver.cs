using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// Solves Raman transfer with pumps at either end. It holds u = ln ρ at the ends of short steps, and integrates each wave from where
/// it enters, in the others' last profiles, until nothing moves.
/// </summary>
internal sealed class RelaxationSolver
{
    private const double LongestStepM = 2000;
    private const int MostRounds = 500;

    // Single precision resolves u to about a tenth of this, for each neper that the fibre loses.
    private const double Tolerance = 1e-5;

    private readonly Waves _waves;

    // A lumped loss is a step of no length.
    private readonly List<(float Metres, float LossNp)> _steps = [];
    private readonly Lane[][] _logs;
    private readonly Lane[][] _next;

    public RelaxationSolver(Waves waves)
    {
        _waves = waves;
        foreach ((double metres, double lossNp) in waves.Interior.Parts(waves.LengthKm))
        {
            int count = (int)Math.Ceiling(metres / LongestStepM);
            _steps.AddRange(Enumerable.Repeat(((float)(metres / count), 0f), count));
            if (lossNp > 0)
                _steps.Add((0, (float)lossNp));
        }

        _logs = [.. Enumerable.Range(0, _steps.Count + 1).Select(_ => waves.Blank())];
        _next = [.. _logs.Select(_ => waves.Blank())];
    }

    /// <returns>Null if the powers do not converge.</returns>
    public PowerProfile? Solve()
    {
        Integrate(_logs, withGain: false);
        double tolerance = Tolerance * Math.Max(Lanes.MostAbs(_logs[^1]), 4);
        (float share, float before) = (1, float.PositiveInfinity);
        for (int round = 0; round < MostRounds; round++)
        {
            Integrate(_next, withGain: true);
            float distance = Distance();
            if (!(distance < before))
                share = Math.Max(share / 2, 0.125f);
            Approach(share / Math.Max(distance, 1));
            if (distance < tolerance)
                return Profile();
            before = distance;
        }

        return null;
    }

    /// <summary>The mean of exp(u) over a step along which u is linear: exp of its middle, times the series of sinh(x)/x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane MeanExp(Lane start, Lane end)
    {
        Lane square = (end - start) * (end - start);
        return Vector256.Exp((start + end) * 0.5f) * (Lane.One + (square * (1f / 24)) + (square * square * (1f / 1920)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Integrate(Lane[][] logs, bool withGain)
    {
        (Lane[] powers, Lane[] gains) = (_waves.Blank(), _waves.Blank());
        Array.Clear(logs[0]);
        for (int step = 0; step < _steps.Count; step++)
        {
            (float metres, float lossNp) = _steps[step];
            if (withGain)
            {
                for (int lane = 0; lane < powers.Length; lane++)
                    powers[lane] = _waves.Watts[lane] * MeanExp(_logs[step][lane], _logs[step + 1][lane]) * metres;
                _waves.Gains(powers, gains);
            }

            for (int lane = 0; lane < gains.Length; lane++)
                logs[step + 1][lane] = logs[step][lane] + (gains[lane] - (_waves.AlphaPerM[lane] * metres) - Vector256.Create(lossNp));
        }

        // A pump from the far end gathers the same changes in the other order.
        for (int pump = 0; pump < _waves.Interior.Pumps.Length; pump++)
        {
            if (_waves.Interior.Pumps[pump].CoPropagating)
                continue;
            int wave = _waves.Channels + pump;
            float whole = logs[^1].Values()[wave];
            foreach (Lane[] point in logs)
                point.Values()[wave] = whole - point.Values()[wave];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Distance()
    {
        Lane most = default;
        for (int point = 0; point < _logs.Length; point++)
        {
            for (int lane = 0; lane < _logs[point].Length; lane++)
                most = Vector256.Max(most, Vector256.Abs(_next[point][lane] - _logs[point][lane]));
        }

        return Lanes.MostAbs([most]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Approach(float share)
    {
        for (int point = 0; point < _logs.Length; point++)
        {
            for (int lane = 0; lane < _logs[point].Length; lane++)
                _logs[point][lane] += (_next[point][lane] - _logs[point][lane]) * share;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PowerProfile Profile()
    {
        PowerProfile profile = new(_waves);
        _logs[^1].CopyTo(profile.LogGain, 0);
        for (int step = 0; step < _steps.Count; step++)
        {
            (Lane[] start, Lane[] end, float metres) = (_logs[step], _logs[step + 1], _steps[step].Metres);
            for (int lane = 0; lane < start.Length; lane++)
            {
                profile.EffectiveM[lane] += MeanExp(start[lane], end[lane]) * metres;
                profile.SquaredM[lane] += MeanExp(start[lane] * 2, end[lane] * 2) * metres;
                for (int pump = 0, wave = _waves.Channels; pump < profile.PumpOverlaps.Length; pump++, wave++)
                {
                    (Lane atStart, Lane atEnd) = (Vector256.Create(start.Values()[wave]), Vector256.Create(end.Values()[wave]));
                    float wattMetres = _waves.Watts.Values()[wave] * metres;
                    profile.PumpOverlaps[pump][lane] += MeanExp(atStart - start[lane], atEnd - end[lane]) * wattMetres;
                }
            }
        }

        return profile;
    }
}
