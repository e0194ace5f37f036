using Lumehop.Model;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.ThreePhase;

/// <summary>Phases 2 and 3 on some number of wavelengths.</summary>
/// <param name="IsAmple">Whether more wavelengths would serve no more.</param>
internal sealed record Attempt(PlanBuilder PlanBuilder, Lazy<bool> IsAmple);

/// <summary>Finds the fewest wavelengths that serve all that unlimited channels would, by bisection over whole runs.</summary>
internal static class FewestWavelengths
{
    private const double CBandGhz = 4800;

    /// <summary>One of the plans that <paramref name="attempt"/> made. When cancelled, the best so far.</summary>
    public static PlanBuilder Find(Problem problem, TransparentTraffic traffic, Func<int, Attempt> attempt, CancellationToken cancellation)
    {
        Attempt generous = attempt(Math.Min((2 * ShortestRouteLoad(traffic)) + 2, Limits.Wavelengths));
        while (!cancellation.IsCancellationRequested && MayNeedMore(generous))
        {
            Attempt wider = attempt(Math.Min(2 * generous.PlanBuilder.Wavelengths, Limits.Wavelengths));
            if (!cancellation.IsCancellationRequested || wider.PlanBuilder.ServedCount > generous.PlanBuilder.ServedCount)
                generous = wider;
        }

        PlanBuilder best = generous.PlanBuilder;
        int tooFew = EndNodeBound(problem, best) - 1;
        int step = 1;
        while (tooFew + 1 < best.Wavelengths && !cancellation.IsCancellationRequested)
        {
            // Galloping search: a good run's highest wavelength is near the answer, so probes leave it in doubling steps, then bisect.
            int top = best.Lightpaths.Select(lit => lit.Slots.Last).DefaultIfEmpty(1).Max();
            int guess = top > tooFew
                ? Math.Max(top - step, (tooFew + top + 1) / 2)
                : Math.Min(tooFew + step, (tooFew + best.Wavelengths) / 2);
            int probe = Math.Clamp(guess, tooFew + 1, best.Wavelengths - 1);
            PlanBuilder builder = attempt(probe).PlanBuilder;
            (best, tooFew) = builder.ServedCount >= best.ServedCount ? (builder, tooFew) : (best, probe);
            step = Math.Min(2 * step, Limits.Wavelengths);
        }

        return best;
    }

    /// <summary>A warning if the wavelengths do not fit in a C band.</summary>
    public static string? BandNote(Problem problem, int wavelengths)
    {
        double spacingGhz = problem.Equipment.Ook.Signal.ChannelSpacingGhz;
        int channels = (int)(CBandGhz / spacingGhz);
        if (problem.Settings.Qot == QotModel.Ideal || wavelengths <= channels)
            return null;
        return FormattableString.Invariant(
            $"The plan needs {wavelengths} wavelengths, more than the {channels} channels of {spacingGhz} GHz that a C band holds.");
    }

    private static int ShortestRouteLoad(TransparentTraffic traffic) => traffic.Legs
        .SelectMany(legs => legs)
        .SelectMany(leg => leg.Candidates[0].Fibres)
        .CountBy(fibre => fibre)
        .Select(load => load.Value)
        .DefaultIfEmpty()
        .Max();

    private static bool MayNeedMore(Attempt attempt) =>
        !attempt.IsAmple.Value && attempt.PlanBuilder.Wavelengths < MostUseful(attempt.PlanBuilder);

    // With three channels for each lightpath that there could be, none disturbs another.
    private static long MostUseful(PlanBuilder builder)
    {
        long mostForUnserved = builder.Unserved.LongCount() * builder.Problem.Network.Nodes.Length;
        return Math.Min(Limits.Wavelengths, 3 * (builder.Lightpaths.LongCount() + mostForUnserved));
    }

    /// <summary>The wavelengths that the served connections need just to leave their sources and enter their destinations.</summary>
    private static int EndNodeBound(Problem problem, PlanBuilder builder)
    {
        Request[] served = [.. problem.Requests.Where((_, index) => builder.Chains[index] is not null)];
        IEnumerable<double> PerFibre(Func<Request, int> end, Func<int, ImmutableArray<int>> fibresAt) =>
            served.CountBy(end).Select(node => (double)node.Value / fibresAt(node.Key).Length);
        IEnumerable<double> leaving = PerFibre(request => request.From, problem.Network.FibresFrom);
        IEnumerable<double> entering = PerFibre(request => request.To, problem.Network.FibresTo);
        return (int)Math.Ceiling(leaving.Concat(entering).Append(1).Max());
    }
}
