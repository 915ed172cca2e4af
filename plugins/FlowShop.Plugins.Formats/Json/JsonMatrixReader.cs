using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads JSON from another program, in which the times are a list of lists.</summary>
/// <remarks>
/// The matrix stands alone or in an object. The object may also give the jobs and the machines, as names or as counts,
/// and the jobs' weights, releases and due dates:
/// <code>{ "p": [[12, 35], [25, 70], [9, 14]], "machines": ["Cut", "Weld"], "weights": [1, 2, 1] }</code>
/// </remarks>
internal sealed class JsonMatrixReader
{
    /// <summary>What a list of releases or due dates gives for a job that has none.</summary>
    private const decimal NoDate = -1;

    private const int MaxUnusedKeysNamed = 30;

    private readonly JsonPlace _root;
    private readonly ReaderContext _context;
    private readonly List<JsonMember> _members;
    private readonly JsonPlace _matrix;

    // Each of these two is a list of names or a count.
    private readonly JsonPlace? _jobs;
    private readonly JsonPlace? _machines;

    private readonly JsonPlace? _weights;
    private readonly JsonPlace? _releases;
    private readonly JsonPlace? _dueDates;

    private JsonMatrixReader(JsonPlace root, ReaderContext context)
    {
        _root = root;
        _context = context;
        _members = [.. root.Members()];
        RefuseOtherProblems();
        _matrix = JsonMatrixFinder.Find(root, _members);
        _jobs = FindMember(Meaning.Job);
        _machines = FindMember(Meaning.Machine);
        _weights = FindMember(Meaning.Weight);
        _releases = FindList(Meaning.Release);
        _dueDates = FindList(Meaning.Due);
    }

    public static Instance Read(JsonPlace root, ReaderContext context) => new JsonMatrixReader(root, context).Read();

    private static Meaning MeaningOf(string key) =>
        key switch
        {
            "n" or "n_jobs" => Meaning.Job,
            "m" or "n_machines" => Meaning.Machine,
            _ => Vocabulary.Of(key.Replace("names", "", StringComparison.OrdinalIgnoreCase)),
        };

    /// <summary>The length of a list or the value of a whole number; null for anything else.</summary>
    private static int? CountIn(JsonPlace? place) =>
        place?.Value.ValueKind switch
        {
            JsonValueKind.Array => place.Length,
            JsonValueKind.Number when place.Value.TryGetInt32(out var count) => count,
            _ => null,
        };

    private static void ReadForEachJob(JsonPlace? list, int jobs, Action<int, decimal> store)
    {
        if (list is null)
        {
            return;
        }

        if (list.IsList && list.Length != jobs)
        {
            throw list.Fault(
                InputDiagnostics.WrongCount,
                $"This has {list.Length} values, but there are {jobs} jobs. Give one for each."
            );
        }

        foreach (var (job, item) in list.Items().Index())
        {
            var number = item.ReadNumber();
            item.Store(() => store(job, number));
        }
    }

    private Instance Read()
    {
        var shape = FindShape();
        var attributes = FindAttributes(shape);
        ReportUnusedKeys();

        var builder = CreateBuilder(shape);
        ReadTimes(shape, builder);
        ReadForEachJob(_weights, shape.Jobs, (job, weight) => builder.SetWeight(job, weight));
        ReadForEachJob(_releases, shape.Jobs, (job, time) => builder.SetRelease(job, time == NoDate ? 0 : time));
        ReadForEachJob(_dueDates, shape.Jobs, (job, time) => builder.SetDue(job, time == NoDate ? null : time));
        foreach (var (name, list) in attributes)
        {
            foreach (var (job, item) in list.Items().Index())
            {
                builder.SetAttribute(job, name, item.ReadAttribute());
            }
        }

        return builder.Build();
    }

    private void RefuseOtherProblems()
    {
        foreach (var (key, place) in _members)
        {
            var counts = (place.IsList ? place.Items() : [place]).Select(item => item.IsList ? null : CountIn(item));
            var finding = $"The JSON gives {Quoting.Quote(key)}";
            switch (KeyWords.KindOf(key))
            {
                case KeyKind.Factories when place.IsList ? place.Length > 1 && key.Length > 1 : counts.Single() > 1:
                    throw Refusals.SeveralFactories(finding, place.Location);
                case KeyKind.MachinesOfStages when counts.Any(count => count > 1):
                    throw Refusals.ParallelMachines(finding, place.Location);
            }
        }
    }

    /// <summary>The first member, other than the matrix, whose key has this meaning.</summary>
    private JsonPlace? FindMember(Meaning meaning)
    {
        foreach (var member in _members)
        {
            if (member.Place != _matrix && MeaningOf(member.Key) == meaning)
            {
                return member.Place;
            }
        }

        return null;
    }

    private JsonPlace? FindList(Meaning meaning) => FindMember(meaning) is { IsList: true } list ? list : null;

    /// <summary>Tells whether the inner lists are jobs or machines, from the request or the other members.</summary>
    private MatrixShape FindShape()
    {
        var rows = _matrix.Length;
        var columns = _matrix.Value[0].GetArrayLength();
        InputLimits.CheckOperations(_context, (long)rows * columns);

        var withJobRows = new MatrixShape(rows, columns, JobsIn.Rows);
        var withMachineRows = new MatrixShape(rows, columns, JobsIn.Columns);
        var requested = _context.Request.JobsIn;
        var rowsAreJobs = requested is null ? FitsOtherMembers(withJobRows) : requested == JobsIn.Rows;
        var shape = rowsAreJobs ? withJobRows : withMachineRows;
        if (!FitsOtherMembers(shape))
        {
            throw _matrix.Fault(
                InputDiagnostics.WrongCount,
                $"The matrix has {rows} lists of {columns} times, "
                    + "which does not fit the jobs, machines or weights that are given with it. Mend one of them."
            );
        }

        var fitsBothWays = FitsOtherMembers(withJobRows) && FitsOtherMembers(withMachineRows);
        if (fitsBothWays && requested is null)
        {
            var remedy = _context.SettingNames.Name(RequestSetting.JobsIn, JobsIn.Columns);
            var confirmation = _context.SettingNames.Name(RequestSetting.JobsIn, JobsIn.Rows);
            _context.Settle(options => options with { JobsIn = JobsIn.Rows });
            _context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"Each inner list was taken for a job. If that is right, add {confirmation}; "
                    + $"if they are machines, {remedy}.",
                _matrix.Location
            );
        }

        return shape;
    }

    private bool FitsOtherMembers(MatrixShape shape)
    {
        var jobs = CountIn(_jobs) ?? CountIn(_weights ?? _releases ?? _dueDates);
        var machines = CountIn(_machines);
        var fitsJobs = jobs is null || jobs == shape.Jobs;
        var fitsMachines = machines is null || machines == shape.Machines;
        return fitsJobs && fitsMachines;
    }

    private List<JsonMember> FindUnusedMembers()
    {
        JsonPlace?[] used = [_matrix, _jobs, _machines, _weights, _releases, _dueDates];
        return _members.FindAll(member => !used.Contains(member.Place));
    }

    /// <summary>The unused lists that have a plain value for each job.</summary>
    private List<JsonMember> FindAttributes(MatrixShape shape)
    {
        var lists = FindUnusedMembers().Where(member => member.Place.Length == shape.Jobs);
        var ofPlainValues = lists.Where(member => !member.Place.Items().Any(item => item.IsList || item.IsObject));
        var named = ofPlainValues.Where(member => !string.IsNullOrWhiteSpace(member.Key));
        return [.. named.DistinctBy(member => member.Key, StringComparer.OrdinalIgnoreCase)];
    }

    private void ReportUnusedKeys()
    {
        var unused = FindUnusedMembers();
        if (unused.Count == 0)
        {
            return;
        }

        var doubtful = unused.FindAll(MayChangePlan);
        if (unused.Except(doubtful).ToList() is [_, ..] harmless)
        {
            _context.ReportDiagnostic(
                InputDiagnostics.Noted,
                $"Not used for the schedule: {ListOf(harmless)}.",
                _root.Location
            );
        }

        if (doubtful.Count > 0)
        {
            var message =
                $"The numbers of {ListOf(doubtful)} are not used for the schedule, and may matter. "
                + "Remove them, or call them 'weights', 'releases' or 'due_dates'.";
            _context.ReportDiagnostic(InputDiagnostics.LeftOut, message, _root.Location);
        }

        // Such a list does not say whether it counts the jobs from 0 or from 1.
        foreach (var member in unused.Where(member => PrecedenceColumn.MayBeHeading(member.Key)))
        {
            _context.ReportDiagnostic(
                InputDiagnostics.ConstraintUnread,
                "Precedence is not read from another program's JSON, so the plan may break it. "
                    + "Save the shop as a .shop.json, and give each job its 'after' there.",
                member.Place.Location
            );
        }
    }

    private static string ListOf(List<JsonMember> members) =>
        Quoting.List(members.Select(member => member.Key), MaxUnusedKeysNamed);

    /// <summary>
    /// Whether a member has numbers or a switch, and is not known as an answer, a count or a mere detail.
    /// </summary>
    private static bool MayChangePlan(JsonMember member)
    {
        var value = member.Place.Length > 0 ? member.Place.Value[0] : member.Place.Value;
        var isData = value.ValueKind is JsonValueKind.Number or JsonValueKind.Array or JsonValueKind.True;
        var isHarmless =
            KeyWords.KindOf(member.Key)
                is KeyKind.Remark
                    or KeyKind.Jobs
                    or KeyKind.Machines
                    or KeyKind.Factories
                    or KeyKind.MachinesOfStages
            || Vocabulary.Of(member.Key) is Meaning.Other or Meaning.Id
            || PrecedenceColumn.MayBeHeading(member.Key);
        return isData && !isHarmless;
    }

    /// <summary>Starts a shop that has its machines and its jobs, with all times 0.</summary>
    private InstanceBuilder CreateBuilder(MatrixShape shape)
    {
        var builder = _machines is { IsList: true }
            ? new InstanceBuilder(_machines.ReadNames())
            : new InstanceBuilder(shape.Machines);
        builder.Name = Path.GetFileNameWithoutExtension(_context.Source) + _root.Path;

        if (_jobs is not { IsList: true })
        {
            return builder.AddJobs(shape.Jobs);
        }

        var zeros = new decimal[shape.Machines];
        foreach (var job in _jobs.Items())
        {
            builder.AddJob(job.ReadName(), zeros);
        }

        return builder;
    }

    private void ReadTimes(MatrixShape shape, InstanceBuilder builder)
    {
        var rowsAreJobs = shape.JobsIn == JobsIn.Rows;
        var times = new decimal[shape.Columns];
        var rounding = new Rounding(
            () => _matrix.Items().SelectMany(row => row.Items()).Sum(time => (double)time.ReadNumber()),
            shape.Jobs
        );
        foreach (var (row, list) in _matrix.Items().Index())
        {
            _context.CancellationToken.ThrowIfCancellationRequested();
            list.ReadNumbers(times, noun: rowsAreJobs ? "machine" : "job");
            list.Store(() =>
            {
                for (var column = 0; column < times.Length; column++)
                {
                    var job = rowsAreJobs ? row : column;
                    var machine = rowsAreJobs ? column : row;
                    builder.SetTime(job, machine, rounding.Down(times[column]));
                }
            });
        }

        rounding.Report(_context);
    }
}
