using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>A list of lists of times: alone, or in an object, perhaps with the jobs' and machines' names or counts and their weights, releases and due dates.</summary>
internal static class JsonMatrix
{
    public static Instance Read(JsonPlace root, ReaderContext context)
    {
        var members = root.Members.ToList();
        var matrices = root.IsList
            ? [root]
            : members
                .Select(member => member.Place)
                .Where(place => place.Length > 0 && place.Value[0].ValueKind == JsonValueKind.Array)
                .ToList();
        RefuseRoutes(matrices);
        if (
            matrices is not [{ Length: > 0 } matrix]
            || matrix.Value[0].ValueKind != JsonValueKind.Array
            || matrix.Value[0].GetArrayLength() == 0
        )
        {
            throw root.Fault(
                matrices.Count > 1 ? InputDiagnostics.UnknownLayout : InputDiagnostics.Empty,
                matrices.Count > 1
                    ? $"There are several matrices: {Requests.List(matrices.Select(place => place.Path))}. Keep only that of the times."
                    : "The JSON is empty of a matrix. Give a list with a list of times for each job, such as [[12, 35], [25, 70]]."
            );
        }

        JsonPlace? About(Meaning meaning) =>
            members.Find(member => member.Place != matrix && MeaningOf(member.Name) == meaning).Place;
        static int? Count(JsonPlace? place) =>
            place?.IsList == true ? place.Length
            : place?.Value.ValueKind == JsonValueKind.Number && place.Value.TryGetInt32(out var count) ? count
            : null;
        var (jobNames, machineNames, weights) = (About(Meaning.Job), About(Meaning.Machine), About(Meaning.Weight));
        var (releases, dues) = (
            About(Meaning.Release) is { IsList: true } first ? first : null,
            About(Meaning.Due) is { IsList: true } second ? second : null
        );
        var (rows, columns, jobs, machines) = (
            matrix.Length,
            matrix.Value[0].GetArrayLength(),
            Count(jobNames) ?? Count(weights ?? releases ?? dues),
            Count(machineNames)
        );
        Requests.RequireWithinLimit(context, (long)rows * columns);
        var (fitsRows, fitsColumns) = (
            (jobs ?? rows, machines ?? columns) == (rows, columns),
            (jobs ?? columns, machines ?? rows) == (columns, rows)
        );
        var byRows = context.Request.JobsIn is { } asked ? asked == JobsIn.Rows : fitsRows;
        if (!(byRows ? fitsRows : fitsColumns))
        {
            throw matrix.Fault(
                InputDiagnostics.WrongCount,
                $"The matrix has {rows} lists of {columns} times, which does not fit the jobs, machines or weights that are given with it. Mend one of them."
            );
        }

        if (fitsRows && fitsColumns && context.Request.JobsIn is null)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                "Each inner list was taken for a job. If they are machines, add --jobs-in columns.",
                matrix.Location
            );
        }

        if (
            members
                .Where(member =>
                    !new[] { matrix, jobNames, machineNames, weights, releases, dues }.Contains(member.Place)
                )
                .ToList()
            is [_, ..] unused
        )
        {
            context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                $"These keys are not used: {Requests.List(unused.Select(member => member.Name), 30)}.",
                root.Location
            );
        }

        var builder =
            machineNames?.IsList == true
                ? new InstanceBuilder(machineNames.Items.Select(name => name.Name))
                : new InstanceBuilder(byRows ? columns : rows);
        builder.Name = Path.GetFileNameWithoutExtension(context.Source);
        var zeros = new decimal[byRows ? columns : rows];
        _ =
            jobNames?.IsList == true
                ? jobNames.Items.Aggregate(builder, (shop, name) => shop.AddJob(name.Name, zeros))
                : builder.AddJobs(byRows ? rows : columns);
        Fill(matrix, builder, byRows, context);
        ForEachJob(weights, byRows ? rows : columns, (job, weight) => builder.SetWeight(job, weight));
        ForEachJob(releases, byRows ? rows : columns, (job, time) => builder.SetRelease(job, time == -1 ? 0 : time));
        ForEachJob(dues, byRows ? rows : columns, (job, time) => builder.SetDue(job, time == -1 ? null : time));
        return builder.Build();
    }

    private static void ForEachJob(JsonPlace? list, int jobs, Action<int, decimal> store)
    {
        if (list is { IsList: true } && list.Length != jobs)
        {
            throw list.Fault(
                InputDiagnostics.WrongCount,
                $"This has {list.Length} values, but there are {jobs} jobs. Give one for each."
            );
        }

        foreach (var (job, value) in (list?.Items ?? []).Index())
        {
            value.Store(() => store(job, value.Number));
        }
    }

    private static Meaning MeaningOf(string key) =>
        key switch
        {
            "n" or "n_jobs" => Meaning.Job,
            "m" or "n_machines" => Meaning.Machine,
            _ => Vocabulary.Of(key.Replace("names", "", StringComparison.OrdinalIgnoreCase)),
        };

    private static void Fill(JsonPlace matrix, InstanceBuilder builder, bool byRows, ReaderContext context)
    {
        var times = new decimal[matrix.Value[0].GetArrayLength()];
        foreach (var (row, list) in matrix.Items.Index())
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            list.ReadNumbers(times, byRows ? "machine" : "job");
            list.Store(() =>
            {
                for (var column = 0; column < times.Length; column++)
                {
                    builder.SetTime(byRows ? row : column, byRows ? column : row, times[column]);
                }
            });
        }
    }

    /// <summary>A job shop gives each job's machines, in a matrix of their own or in pairs with the times. One route for all says nothing, and is dropped.</summary>
    private static void RefuseRoutes(List<JsonPlace> matrices)
    {
        foreach (
            var matrix in matrices
                .ToList()
                .Where(matrix => matrix.Length > 0 && matrix.Value[0].ValueKind == JsonValueKind.Array)
        )
        {
            var hasPairs = matrix.Value[0].GetArrayLength() > 0 && matrix.Value[0][0].ValueKind == JsonValueKind.Array;
            if (hasPairs || (matrices.Count > 1 && matrix.Path.Contains("machine", StringComparison.OrdinalIgnoreCase)))
            {
                var routes = matrix.Items.Select(job =>
                    string.Join(
                        ' ',
                        job.Items.Select(step =>
                            (hasPairs ? step.Items.FirstOrDefault() ?? step : step).Value.GetRawText()
                        )
                    )
                );
                if (routes.Distinct().Skip(1).Any())
                {
                    throw Requests.JobShop("The jobs visit the machines in different orders", matrix.Location);
                }

                matrices.RemoveAll(other => other == matrix && !hasPairs);
            }
        }
    }
}
