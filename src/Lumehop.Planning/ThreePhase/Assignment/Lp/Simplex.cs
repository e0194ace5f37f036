using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>Runs GLOP, the back end of OR-Tools that starts warm, gives true duals and can be interrupted.</summary>
internal static class Simplex
{
    /// <summary>A value this near a whole number counts as whole.</summary>
    public const double Tolerance = 1e-6;

    public static Solver Create()
    {
        Solver solver = new("phase2", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);

        // Presolve would discard the last basis, which stays dual feasible when bounds tighten and rows are added.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true");
        return solver;
    }

    /// <summary>Solves an LP that is known to have an optimum.</summary>
    /// <exception cref="OperationCanceledException">The solve was interrupted.</exception>
    public static void Optimise(Solver solver, CancellationToken cancellation)
    {
        using CancellationTokenRegistration interrupt = cancellation.Register(() => solver.InterruptSolve());
        if (TrySolve(solver, cancellation))
            return;

        // A warm basis can be too ill-conditioned to finish from.
        solver.Reset();
        solver.SetSolverSpecificParametersAsString("use_preprocessing:true use_dual_simplex:false");
        if (!TrySolve(solver, cancellation))
            throw new InvalidOperationException("The LP solver failed on numerical grounds. Use another seed, or another phase 2 method.");
    }

    private static bool TrySolve(Solver solver, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Solver.ResultStatus status = solver.Solve();
        cancellation.ThrowIfCancellationRequested();
        return status == Solver.ResultStatus.OPTIMAL;
    }
}
