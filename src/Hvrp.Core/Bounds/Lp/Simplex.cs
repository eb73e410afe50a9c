using Google.OrTools.LinearSolver;
using Hvrp.Model;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Hvrp.Bounds.Lp;

/// <summary>OR-Tools' GLOP, set up to minimise a growing LP again and again from its last basis.</summary>
/// <remarks>
/// GLOP keeps its basis only without presolve and scaling, and only if nothing but rows was added before a dual run, or nothing
/// but columns before a primal one. So the columns that new rows will need are set aside at the start.
/// </remarks>
internal sealed class Simplex : IDisposable
{
    // Measured on LPs of 100 and 200 targets. It turns pivots into counted work.
    private const double SecondsPerPivotAndRow = 4e-8;

    // In units. Costlier arcs are as good as absent, and would only cost the solver its precision.
    private const double MostCost = 1e7;

    private readonly Glop glop = new("flow", Glop.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly MPSolverParameters parameters = new();
    private readonly Google.OrTools.LinearSolver.Objective objective;
    private readonly Stack<Variable> spares = [];
    private readonly double unit;

    /// <param name="unit">A typical arc's cost. GLOP's tolerances are absolute, so it sees costs in this unit.</param>
    /// <param name="spareVariables">How many columns to set aside.</param>
    public Simplex(double unit, int spareVariables)
    {
        (this.unit, objective) = (unit, glop.Objective());
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        for (int i = 0; i < spareVariables; i++)
        {
            spares.Push(NewVariable(cost: 0));
        }
    }

    public int SpareVariables => spares.Count;

    public double Value => objective.Value() * unit;

    public Variable TakeSpareVariable() => spares.Pop();

    public Variable NewVariable(double cost)
    {
        var variable = glop.MakeNumVar(0, double.PositiveInfinity, "");
        objective.SetCoefficient(variable, Math.Min(cost / unit, MostCost));
        return variable;
    }

    /// <summary>A row saying that the variables yet to be put into it sum to at least this one.</summary>
    public Constraint NewRow(Variable least)
    {
        var row = glop.MakeConstraint(0, double.PositiveInfinity);
        row.SetCoefficient(least, -1);
        return row;
    }

    /// <summary>A row whose terms are yet to be put into it.</summary>
    public Constraint NewRow(double least, double most) => glop.MakeConstraint(least, most);

    public void RequireSumOfOne(IEnumerable<Variable> terms)
    {
        var row = glop.MakeConstraint(1, 1);
        foreach (var term in terms)
        {
            row.SetCoefficient(term, 1);
        }
    }

    public double MultiplierOf(Constraint row) => row.DualValue() * unit;

    /// <returns>False if the budget ran out or GLOP gave up.</returns>
    public bool Solve(bool dual, WorkBudget budget)
    {
        double secondsPerPivot = SecondsPerPivotAndRow * (glop.NumConstraints() + 500);
        while (!budget.IsSpent)
        {
            // GLOP cannot see a cancellation, so it works in slices of a few seconds.
            long pivots = 1 + (long)((budget.IsCounted ? Math.Min(3, budget.SecondsLeft) : 3) / secondsPerPivot);
            double seconds = budget.IsCounted ? 1e9 : budget.SecondsLeft;
            glop.SetSolverSpecificParametersAsString(FormattableString.Invariant(
                $"use_scaling:false use_dual_simplex:{(dual ? 1 : 0)} max_number_of_iterations:{pivots} max_time_in_seconds:{seconds:F6}"));
            var status = glop.Solve(parameters);
            budget.Spend((glop.Iterations() + 100) * secondsPerPivot * WorkBudget.IterationsPerSecond);
            if (status == Glop.ResultStatus.OPTIMAL || glop.Iterations() < pivots)
            {
                return status == Glop.ResultStatus.OPTIMAL;
            }
        }

        return false;
    }

    public void Dispose()
    {
        parameters.Dispose();
        glop.Dispose();
    }
}
