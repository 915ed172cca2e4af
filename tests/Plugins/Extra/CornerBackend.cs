namespace Extra;

[ExportLpBackend(
    "corners",
    "Tries every corner of a program of two variables whose rows and bounds are all lower bounds."
)]
public sealed class CornerBackend : ILpBackend
{
    public LinearProgram Create(LpBackendContext context) => new Corners(context.Variables[0], context.Variables[1]);

    private sealed class Corners(LpVariable first, LpVariable second) : LinearProgram
    {
        // Each line is X·x + Y·y ≥ Least; the variables' bounds come first.
        private readonly List<(double X, double Y, double Least)> _lines = [(1, 0, first.Lower), (0, 1, second.Lower)];

        public override void AddRow(LpRow row) => _lines.Add((Coefficient(row, 0), Coefficient(row, 1), row.Lower));

        public override LpResult Solve(TimeSpan? timeLimit)
        {
            foreach (
                var ((i, a), (j, b)) in _lines.Index().SelectMany(one => _lines.Index().Select(other => (one, other)))
            )
            {
                var determinant = (a.X * b.Y) - (a.Y * b.X);
                var (x, y) = (
                    ((a.Least * b.Y) - (a.Y * b.Least)) / determinant,
                    ((a.X * b.Least) - (a.Least * b.X)) / determinant
                );
                var duals = new double[_lines.Count];
                (duals[i], duals[j]) = (
                    ((first.Cost * b.Y) - (second.Cost * b.X)) / determinant,
                    ((a.X * second.Cost) - (a.Y * first.Cost)) / determinant
                );
                if (
                    determinant > 1e-9
                    && duals.Min() >= 0
                    && _lines.TrueForAll(line => (line.X * x) + (line.Y * y) >= line.Least - 1e-9)
                )
                {
                    return new(LpStatus.Optimal) { Values = [x, y], Duals = [.. duals[2..]] };
                }
            }

            return new(LpStatus.Failed);
        }

        private static double Coefficient(LpRow row, int variable) =>
            row.Variables.IndexOf(variable) is >= 0 and var term ? row.Coefficients[term] : 0;
    }
}
