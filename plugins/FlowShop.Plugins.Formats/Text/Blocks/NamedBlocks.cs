namespace FlowShop.Plugins.Formats;

/// <summary>Tells which of a text's named sections give which part of a shop, and accounts for the others.</summary>
internal sealed class NamedBlocks
{
    private readonly TextInput _input;
    private readonly ReaderContext _context;
    private readonly List<Section> _all;

    /// <summary>The sections with numbers that have no use yet.</summary>
    private readonly List<Section> _unused;

    public NamedBlocks(TextInput input, List<Section> sections, ReaderContext context)
    {
        _input = input;
        _context = context;
        _all = sections;
        _unused = sections.FindAll(section => section.Rows.Count > 0);
        if (SplitSize(_unused) is { } last)
        {
            // The times follow the size with no name of their own.
            var times = new Section("times", last.Rows[1]);
            times.Rows.AddRange(last.Rows.Skip(1));
            var count = new Section(last.Name, last.Heading);
            count.Rows.Add(last.Rows[0]);
            _unused[_unused.IndexOf(last)] = count;
            _unused.Add(times);
        }
    }

    /// <summary>The section in which the times follow the second of the two counts; null if there is none.</summary>
    public static Section? SplitSize(List<Section> sections) =>
        sections.FindAll(section => section.Kind is KeyKind.Jobs or KeyKind.Machines)
            is [{ IsScalar: true } first, { Rows: [{ WordCount: 1 }, { WordCount: > 1 }, ..] } second]
        && first.Kind != second.Kind
            ? second
            : null;

    /// <summary>Refuses the size that the start of a text gives, if it is past the limit.</summary>
    public void RequireSizeWithinLimit()
    {
        if (TakeSize() is var (size, _) && _unused.Exists(section => section.Kind == KeyKind.Setups))
        {
            InputLimits.CheckSetups(_context, size.Jobs, size.Machines);
        }
    }

    public ShopBlocks Find()
    {
        var stated = TakeSize();
        RefuseOtherProblems(stated?.Size);

        var times = TakeTimes(stated?.Size);
        TimesLayout.RequireRisingNumbers(_input, times);
        var (size, known) = stated is null
            ? FindUnstatedSize(times)
            : (stated.Value.Size, TimesLayout.JobsInOf(times, stated.Value.Size));
        var setups = Take(KeyKind.Setups);
        var indexesOfSetups = (setups?.Indexes ?? []).Select(index => TimesLayout.KindOfIndex(index, size)).ToList();
        var blocks = new ShopBlocks(_input, stated?.Line ?? times.Rows[0], size, times.Rows)
        {
            KnownJobsIn = known,
            UsualJobsIn = TimesLayout.IsTransposed(times) ? JobsIn.Columns : JobsIn.Rows,
            JobNumbers = [.. RowLabel.NumbersOf(times.Labels, areJobs: true).Distinct()],
            Setups = setups is null ? null : Block.Of(setups),
            MachineIndexOfSetups =
                indexesOfSetups.Count == 3 ? Math.Max(0, indexesOfSetups.IndexOf(KeyKind.Machines)) : 0,
        };
        KeyKind[] lists = [KeyKind.Releases, KeyKind.DueDates, KeyKind.Deadlines, KeyKind.Weights];
        foreach (var kind in lists)
        {
            if (Take(kind) is { } section)
            {
                blocks.Lists[kind] = Block.Of(section);
            }
        }

        ReportUnused(size);
        return blocks;
    }

    private Section? Take(KeyKind kind) => Take(section => section.Kind == kind);

    private Section? Take(Predicate<Section> isWanted)
    {
        var section = _unused.Find(isWanted);
        _unused.RemoveAll(other => ReferenceEquals(other, section));
        return section;
    }

    /// <summary>
    /// The size, from two named numbers or from the first numbers of the text; null if it gives none.
    /// </summary>
    private (SizeLine Size, Line Line)? TakeSize()
    {
        var isNamed = new[] { KeyKind.Jobs, KeyKind.Machines }.All(kind =>
            _unused.Exists(section => IsCountOf(section, kind))
        );
        if (isNamed)
        {
            var jobs = Take(section => IsCountOf(section, KeyKind.Jobs))!.Rows[0];
            var machines = Take(section => IsCountOf(section, KeyKind.Machines))!.Rows[0];
            return (SizeFrom(jobs, machines), jobs);
        }

        if (
            _unused is not [{ Kind: KeyKind.Unknown or KeyKind.Jobs or KeyKind.Machines } first, ..]
            || first.Rows.Sum(row => row.WordCount) != 2
        )
        {
            return null;
        }

        _unused.RemoveAt(0);
        var line = first.Rows[0];
        return (SizeFrom(line, first.Rows.Count == 2 ? first.Rows[1] : _input.WithoutFirstWord(line)), line);

        static bool IsCountOf(Section section, KeyKind kind) => section.Kind == kind && section.IsScalar;
    }

    private SizeLine SizeFrom(Line jobs, Line machines) =>
        SizeLine.Of(
            SizeLine.ReadCount(_input, jobs, "jobs"),
            SizeLine.ReadCount(_input, machines, "machines"),
            _input,
            jobs,
            _context
        );

    /// <summary>The section named as times, or else the only one with a number for each operation.</summary>
    private Section TakeTimes(SizeLine? size)
    {
        var named = Take(section => section.Kind == KeyKind.Times && (!section.IsScalar || size?.Operations == 1));
        if (named is not null)
        {
            return named;
        }

        // MiniZinc's models often call the durations d.
        var fitting = _unused.FindAll(section =>
            section.Kind is KeyKind.Unknown or KeyKind.DueDates or KeyKind.Jobs or KeyKind.Machines
            && size is { } stated
            && (
                section.ValueCount == stated.Operations
                || ShopBlocks.AreTimes(_input, section.Rows, stated)
                || (section.ValueCount == 2 * stated.Operations && ShopBlocks.ArePairs(_input, section.Rows))
            )
        );
        if (fitting is not [var only])
        {
            var names = Quoting.List(_all.Select(section => section.Name).Where(name => name.Length > 0));
            throw _input.Fault(
                InputDiagnostics.Empty,
                $"It is not clear which of {names} has the times. Call that section 'times'."
            );
        }

        _context.ReportDiagnostic(
            InputDiagnostics.Noted,
            $"{Quoting.Quote(only.Name)} gives the times.",
            _input.Locate(only.Heading)
        );
        return Take(section => ReferenceEquals(section, only))!;
    }

    private (SizeLine Size, JobsIn? Known) FindUnstatedSize(Section times)
    {
        var (size, known) = new UnstatedSize(_input, times, _unused, _context).Find();

        // A lone count is used if it agrees with the times. Otherwise it is left for a warning.
        Take(section =>
            section is { Kind: KeyKind.Jobs or KeyKind.Machines, IsScalar: true }
            && _input.AsWholeNumbers(section.Rows[0])[0] == (section.Kind == KeyKind.Jobs ? size.Jobs : size.Machines)
        );
        return (size, known);
    }

    private void RefuseOtherProblems(SizeLine? size)
    {
        NamedProblems.Check(_input, _all, _context);
        foreach (
            var section in _unused.FindAll(section =>
                section.Kind is KeyKind.Factories or KeyKind.Machines or KeyKind.MachinesOfStages
            )
        )
        {
            var numbers = section.Rows.SelectMany(_input.AsWholeNumbers).ToList();
            var finding = $"The text gives {Quoting.Quote(section.Name)}";
            var place = _input.Locate(section.Heading);
            var isCountOfStages =
                section.Kind == KeyKind.MachinesOfStages
                || (section.Rows.Count == 1 && numbers.Count == size?.Machines && !Route.IsValid(numbers));
            if (section.Kind == KeyKind.Factories && numbers.Exists(count => count > 1))
            {
                throw Refusals.SeveralFactories(finding, place);
            }

            if (isCountOfStages && numbers.Exists(count => count > 1))
            {
                throw Refusals.ParallelMachines(finding, place);
            }

            var routes = numbers.Chunk(size?.Machines ?? section.Rows[0].WordCount).ToList();
            var areRoutes = section.Kind == KeyKind.Machines && numbers.Count > 1 && routes.TrueForAll(Route.IsValid);
            if (areRoutes && routes.Exists(route => !route.SequenceEqual(routes[0])))
            {
                throw Refusals.JobShop($"{finding}, and the jobs visit them in different orders", place);
            }

            // One factory, one machine at each stage and one rising route all say that this is a plain flow shop.
            if (
                section.Kind == KeyKind.Factories
                || isCountOfStages
                || (areRoutes && routes[0].SequenceEqual(routes[0].Order()))
            )
            {
                Take(other => ReferenceEquals(other, section));
            }
        }
    }

    private void ReportUnused(SizeLine size)
    {
        var remarks = _unused.FindAll(IsHarmless);
        if (remarks.Count > 0)
        {
            _context.ReportDiagnostic(
                InputDiagnostics.Noted,
                $"Not used for the schedule: {ListOf(remarks)}.",
                _input.Locate()
            );
        }

        if (_unused.FindAll(section => !IsHarmless(section)) is [var first, ..] others)
        {
            _context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                $"The numbers of {ListOf(others)} are not used, and may matter. Remove them, "
                    + "or give each its name once: "
                    + "jobs, machines, times, release, due, deadline, weights or setups.",
                _input.Locate(first.Heading)
            );
        }

        bool IsHarmless(Section section) =>
            section.Kind == KeyKind.Remark && KnownAnswer.FitsUnderHeading(_input, section.Rows, size.Jobs);

        static string ListOf(List<Section> sections) =>
            Quoting.List(
                sections.Select(section => section.Name.Length > 0 ? section.Name : $"line {section.Heading.Number}")
            );
    }
}
