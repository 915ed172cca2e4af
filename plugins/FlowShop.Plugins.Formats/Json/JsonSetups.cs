namespace FlowShop.Plugins.Formats;

/// <summary>The setups in another program's JSON: a square matrix for all machines, or one for each.</summary>
/// <remarks>A row is the job that comes before.</remarks>
internal sealed class JsonSetups
{
    private readonly List<JsonPlace> _matrices;

    private JsonSetups(JsonPlace place)
    {
        Place = place;
        _matrices = place.IsMatrix ? [place] : [.. place.Items()];
    }

    public JsonPlace Place { get; }

    /// <summary>The first member that is called setups and has their form; null if there is none.</summary>
    public static JsonSetups? Find(IEnumerable<JsonMember> members, MatrixShape shape) =>
        members
            .Where(member => member.Place.IsListOfLists && KeyWords.KindOf(member.Key) == KeyKind.Setups)
            .Select(member => new JsonSetups(member.Place))
            .FirstOrDefault(setups => setups.Fit(shape));

    public void Read(MatrixShape shape, List<string> jobNames, InstanceBuilder builder, ReaderContext context)
    {
        InputLimits.CheckSetups(context, shape.Jobs, shape.Machines);

        var times = new decimal[shape.Jobs];
        foreach (var (index, matrix) in _matrices.Index())
        {
            int? machine = _matrices.Count == 1 ? null : index;
            foreach (var (from, row) in matrix.Items().Index())
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                row.ReadNumbers(times, noun: "job");
                row.Store(() =>
                {
                    // No job follows itself, and some files mark that with a negative or a huge number.
                    foreach (var to in Enumerable.Range(0, shape.Jobs).Where(to => to != from))
                    {
                        builder.SetSetup(jobNames[from], jobNames[to], times[to], machine);
                    }
                });
            }
        }

        if (HasTimesOnDiagonal())
        {
            context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                "The setups from a job to itself are not used. If they mean nothing, make them 0. "
                    + "If they come before the first job, give them as 'first' in a .shop.json.",
                Place.Location
            );
        }
    }

    private bool Fit(MatrixShape shape)
    {
        var isForAllOrEach = _matrices.Count == 1 || _matrices.Count == shape.Machines;
        var areSquare = _matrices.TrueForAll(matrix =>
            matrix.IsMatrix && matrix.Length == shape.Jobs && matrix.Items().All(row => row.Length == shape.Jobs)
        );

        // In a square shop, a setup for each job and machine has this form too. Only the diagonal tells them apart.
        var isSquareShop = shape.Jobs == shape.Machines;
        return isForAllOrEach && areSquare && !(isSquareShop && HasTimesOnDiagonal());
    }

    private bool HasTimesOnDiagonal() =>
        _matrices.Exists(matrix =>
            matrix.Items().Index().Any(row => (row.Item with { Value = row.Item.Value[row.Index] }).Number > 0)
        );
}
