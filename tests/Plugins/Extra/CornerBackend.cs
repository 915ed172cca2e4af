namespace Extra;

/// <summary>An LP backend that is small enough to read, for programs in the plane.</summary>
/// <remarks>
/// Each row and each variable's lower bound is a half-plane. An optimum lies at a corner, where the edges of two of
/// them cross. A corner is optimal if it is in every half-plane and the duals of those two are not negative.
/// </remarks>
[ExportLpBackend(
    "corners",
    "Tries every corner of a program of two variables whose rows and bounds are all lower bounds."
)]
public sealed class CornerBackend : ILpBackend
{
    private const double Tolerance = 1e-9;

    public LinearProgram Create(LpBackendContext context) =>
        new PlanarProgram(context.Variables[0], context.Variables[1]);

    /// <summary>The points (x, y) with A·x + B·y ≥ Least.</summary>
    private sealed record HalfPlane(double A, double B, double Least)
    {
        public bool Contains(double x, double y) => (A * x) + (B * y) >= Least - Tolerance;
    }

    private sealed class PlanarProgram(LpVariable xVariable, LpVariable yVariable) : LinearProgram
    {
        private const int VariableCount = 2;

        // The variables' bounds come first, and then the rows.
        private readonly List<HalfPlane> _halfPlanes = [new(1, 0, xVariable.Lower), new(0, 1, yVariable.Lower)];

        public override void AddRow(LpRow row) =>
            _halfPlanes.Add(new HalfPlane(Coefficient(row, variable: 0), Coefficient(row, variable: 1), row.Lower));

        public override LpResult Solve(TimeSpan? timeLimit)
        {
            for (var first = 0; first < _halfPlanes.Count; first++)
            {
                for (var second = 0; second < _halfPlanes.Count; second++)
                {
                    if (OptimumAtCorner(first, second) is { } optimum)
                    {
                        return optimum;
                    }
                }
            }

            return new LpResult(LpStatus.Failed);
        }

        private static double Coefficient(LpRow row, int variable)
        {
            var term = row.Variables.IndexOf(variable);
            return term >= 0 ? row.Coefficients[term] : 0;
        }

        /// <summary>Finds the corner and its duals by Cramer's rule. Returns null if it is not optimal.</summary>
        private LpResult? OptimumAtCorner(int firstIndex, int secondIndex)
        {
            var first = _halfPlanes[firstIndex];
            var second = _halfPlanes[secondIndex];

            // Parallel edges have no corner. A pair with a negative determinant is also tried the other way round.
            var determinant = (first.A * second.B) - (first.B * second.A);
            if (determinant <= Tolerance)
            {
                return null;
            }

            var x = ((first.Least * second.B) - (first.B * second.Least)) / determinant;
            var y = ((first.A * second.Least) - (first.Least * second.A)) / determinant;
            var isFeasible = _halfPlanes.TrueForAll(halfPlane => halfPlane.Contains(x, y));

            var duals = new double[_halfPlanes.Count];
            duals[firstIndex] = ((xVariable.Cost * second.B) - (yVariable.Cost * second.A)) / determinant;
            duals[secondIndex] = ((first.A * yVariable.Cost) - (first.B * xVariable.Cost)) / determinant;

            var isOptimal = isFeasible && duals.Min() >= 0;
            if (!isOptimal)
            {
                return null;
            }

            var dualsOfRows = duals[VariableCount..];
            return new LpResult(LpStatus.Optimal) { Values = [x, y], Duals = [.. dualsOfRows] };
        }
    }
}
