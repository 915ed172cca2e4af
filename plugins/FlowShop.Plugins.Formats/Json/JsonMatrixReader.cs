namespace FlowShop.Plugins.Formats;

/// <summary>Reads JSON from another program, in which the times are a list of lists.</summary>
/// <remarks>
/// The matrix stands alone or in an object. The object may also give the jobs and the machines, as names or as counts,
/// and the jobs' weights, releases, due dates and setups:
/// <code>{ "p": [[12, 35], [25, 70], [9, 14]], "machines": ["Cut", "Weld"], "weights": [1, 2, 1] }</code>
/// </remarks>
internal sealed class JsonMatrixReader
{
    /// <summary>What a list of releases or due dates gives for a job that has none.</summary>
    private const decimal NoDate = -1;

    private readonly JsonPlace _root;
    private readonly ReaderContext _context;
    private readonly JsonPlace _matrix;
    private readonly JsonPlace? _routes;

    /// <summary>The members that speak of this instance, its own first.</summary>
    private readonly List<JsonMember> _members;

    /// <summary>The members beside several instances. They may be meant for any of those, so none is used.</summary>
    private readonly List<JsonMember> _ofCollection;

    // Each of these two is a list of names or a count.
    private readonly JsonPlace? _jobs;
    private readonly JsonPlace? _machines;

    private readonly JsonPlace? _weights;
    private readonly JsonPlace? _releases;
    private readonly JsonPlace? _dueDates;

    private JsonMatrixReader(JsonInstance instance, ReaderContext context)
    {
        _root = instance.Place;
        _context = context;
        _members = [.. _root.Members(), .. instance.IsOnlyOne ? instance.Beside : []];
        _ofCollection = instance.IsOnlyOne ? [] : instance.Beside;
        JsonOtherProblems.Refuse(_members);
        (_matrix, _routes) = JsonMatrixFinder.Find(_root);
        _jobs = FindNamesOrCount(Meaning.Job, KeyKind.Jobs);
        _machines = FindNamesOrCount(Meaning.Machine, KeyKind.Machines);
        _weights = FindMember(Meaning.Weight);
        _releases = FindList(Meaning.Release);
        _dueDates = MembersOf(Meaning.Due).Where(place => place.IsList).OrderBy(AreDeadlines).FirstOrDefault();
    }

    public static Instance Read(JsonInstance instance, ReaderContext context) =>
        new JsonMatrixReader(instance, context).Read();

    private static Meaning MeaningOf(string key) =>
        key switch
        {
            "n" or "n_jobs" => Meaning.Job,
            "m" or "n_machines" => Meaning.Machine,
            _ => Vocabulary.Of(key.Replace("names", "", StringComparison.OrdinalIgnoreCase)),
        };

    /// <summary>The length of a list or the value of a whole number; null for anything else.</summary>
    private static int? CountIn(JsonPlace? place) => place is { IsList: true } ? place.Length : place?.WholeNumber;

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
        ReportDoubtfulLists();
        var route = ReadRoute();
        var unused = FindUnusedMembers();
        var setups = JsonSetups.Find(unused, shape);
        unused.RemoveAll(member => member.Place == setups?.Place);
        var attributes = FindAttributes(unused, shape);
        new JsonUnusedKeys(shape.Jobs, shape.Machines).Report([.. unused, .. _ofCollection], _root.Location, _context);

        var builder = CreateBuilder(shape, route);
        ReadTimes(shape, builder);
        setups?.Read(shape, JobNames(shape), builder, _context);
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

    /// <summary>The members other than the matrices, whose keys have this meaning.</summary>
    private IEnumerable<JsonPlace> MembersOf(Meaning meaning) =>
        _members
            .Where(member => member.Place != _matrix && member.Place != _routes && MeaningOf(member.Key) == meaning)
            .Select(member => member.Place);

    private JsonPlace? FindMember(Meaning meaning) => MembersOf(meaning).FirstOrDefault();

    private JsonPlace? FindNamesOrCount(Meaning meaning, KeyKind kind) =>
        MembersOf(meaning).FirstOrDefault(place => CountIn(place) is not null)
        ?? _members.Where(member => IsCount(member, kind)).Select(member => member.Place).FirstOrDefault();

    /// <summary>A key such as "nb_jobs" is known less surely, so its number must be a side of the matrix.</summary>
    private bool IsCount(JsonMember member, KeyKind kind)
    {
        var count = member.Place.WholeNumber;
        var isSide = count == _matrix.Length || count == _matrix.Value[0].GetArrayLength();
        var namesNothing = WordSplitter.WordsOfHeading(member.Key).TrueForAll(HeadingWords.IsFiller);
        return isSide && !namesNothing && KeyWords.KindOf(member.Key) == kind;
    }

    private JsonPlace? FindList(Meaning meaning) => FindMember(meaning) is { IsList: true } list ? list : null;

    private bool AreDeadlines(JsonPlace list) =>
        _members.Exists(member => member.Place == list && KeyWords.KindOf(member.Key) == KeyKind.Deadlines);

    private void ReportDoubtfulLists()
    {
        if (_dueDates is not null && AreDeadlines(_dueDates))
        {
            _context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                "The deadlines were read as due dates, which a plan may miss. If that is right, call them 'due_dates'.",
                _dueDates.Location
            );
        }

        if (_machines is not null && JsonOtherProblems.MayCountMachines(_machines))
        {
            _context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                "These numbers were taken for the machines' names, and not for how many each stage has. "
                    + "If that is right, put them in quotes.",
                _machines.Location
            );
        }
    }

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
        JsonPlace?[] used = [_matrix, _routes, _jobs, _machines, _weights, _releases, _dueDates];
        return _members.FindAll(member => !used.Contains(member.Place));
    }

    /// <summary>The unused lists that have a plain value for each job.</summary>
    private static List<JsonMember> FindAttributes(List<JsonMember> unused, MatrixShape shape)
    {
        var lists = unused.Where(member => member.Place.Length == shape.Jobs);
        var ofPlainValues = lists.Where(member => !member.Place.Items().Any(item => item.IsList || item.IsObject));
        var named = ofPlainValues.Where(member => !string.IsNullOrWhiteSpace(member.Key));
        return [.. named.DistinctBy(member => member.Key, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The route that all jobs take, if one is given and it does not just count the machines up.</summary>
    private List<string>? ReadRoute()
    {
        if (_routes is null)
        {
            return null;
        }

        var route = JsonRoutes.ReadCommonRoute(_routes);
        var countsUp = CountsUpFrom(0) || CountsUpFrom(1);
        var isAsListed = _machines is { IsList: true } && route.SequenceEqual(_machines.ReadNames());
        if (countsUp || isAsListed)
        {
            return null;
        }

        _context.ReportDiagnostic(
            InputDiagnostics.Assumed,
            $"Each job visits the machines {Quoting.List(route)}, and its times were taken to be in that order. "
                + "To settle it, write the times in the order of the visits, and list the machines only once.",
            _routes.Location
        );
        return route;

        bool CountsUpFrom(int first) => route.SequenceEqual(Enumerable.Range(first, route.Count).Select(n => $"{n}"));
    }

    private List<string> JobNames(MatrixShape shape) =>
        _jobs is { IsList: true } ? _jobs.ReadNames() : [.. Enumerable.Range(1, shape.Jobs).Select(job => $"{job}")];

    /// <summary>Starts a shop that has its machines and its jobs, with all times 0.</summary>
    private InstanceBuilder CreateBuilder(MatrixShape shape, List<string>? route)
    {
        var listed = _machines is { IsList: true } ? _machines.ReadNames() : null;
        var names = route?.Count == shape.Machines ? route : listed;
        var builder = names is null ? new InstanceBuilder(shape.Machines) : new InstanceBuilder(names);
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
            builder,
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
