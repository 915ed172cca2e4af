namespace FlowShop.Plugins.Formats;

/// <summary>What the user is to be told of one table: notes, guesses and what is left out.</summary>
/// <remarks>
/// A workbook's sheets are looked at before one is chosen, and those that are not chosen must stay silent. So all is
/// held back until <see cref="Deliver"/> is called.
/// </remarks>
/// <param name="reader">The context of the reader's call.</param>
/// <param name="origin">The table's file and sheet.</param>
internal sealed class Findings(ReaderContext reader, Location origin)
{
    private const string AcceptOption = "table.accept";

    /// <summary>Null once all has been delivered.</summary>
    private List<Action>? _held = [];

    public ReaderContext Reader => reader;

    /// <summary>Findings that reach the user at once.</summary>
    public static Findings Delivered(ReaderContext reader, Location origin) => new(reader, origin) { _held = null };

    /// <summary>Tells the user what was held back, and from now on everything at once.</summary>
    public void Deliver()
    {
        var held = _held ?? [];
        _held = null;
        held.ForEach(tell => tell());
    }

    /// <summary>Something certain, or harmless, in one short sentence.</summary>
    public void Note(string sentence) => Report(InputDiagnostics.Noted, sentence);

    /// <summary>A guess that could change the plan. The message names the setting that settles it.</summary>
    public void Guess(string message, Location? place = null) => Report(InputDiagnostics.Assumed, message, place);

    /// <summary>Something unused that could change the plan.</summary>
    public void LeftOut(string message, Location? place = null) => Report(InputDiagnostics.LeftOut, message, place);

    /// <summary>A guess that has no setting of its own. It is only a note if the user accepts its kind.</summary>
    /// <param name="kind">Its kind.</param>
    /// <param name="finding">What was done, in one sentence.</param>
    /// <param name="remedy">What to do if that is wrong.</param>
    /// <param name="place">Where it shows.</param>
    /// <param name="isKept">Whether a row that is mostly left out, such as a total, was kept here.</param>
    public void Ask(GuessKind kind, string finding, string remedy, Location? place = null, bool isKept = false)
    {
        if (AcceptedKinds(reader.Options.Get<string>("accept")).Contains(kind))
        {
            Note(finding);
            return;
        }

        var isLeftOut =
            !isKept
            && kind
                is GuessKind.Totals
                    or GuessKind.Notes
                    or GuessKind.EmptyJobs
                    or GuessKind.OtherTables
                    or GuessKind.UnusedCalendars;
        var descriptor = isLeftOut ? InputDiagnostics.LeftOut : InputDiagnostics.Assumed;
        Tell(() =>
        {
            // The option has one value, so the last warning names every kind that was asked about.
            var kinds = "";
            reader.Settle(options =>
            {
                var soFar = options.Options.TryGetValue(AcceptOption, out var given) ? given : null;
                kinds = Accepting(kind, soFar ?? reader.Options.Get<string>("accept"));
                return WithOption(options, AcceptOption, kinds);
            });
            var option = reader.SettingNames.NameOption(AcceptOption, kinds);
            reader.ReportDiagnostic(descriptor, $"{finding} {remedy} If it is right, add {option}.", place ?? origin);
        });
    }

    public void Report(DiagnosticDescriptor descriptor, string message, Location? place = null) =>
        Tell(() => reader.ReportDiagnostic(descriptor, message, place ?? origin));

    public void Show(TableReading table) => Tell(() => reader.ReportTable(table));

    /// <inheritdoc cref="ReaderContext.Settle"/>
    public void Settle(Func<ReadOptions, ReadOptions> choose) => Tell(() => reader.Settle(choose));

    /// <summary>Records a choice that an option such as <c>table.header</c> can make.</summary>
    public void SettleOption(string key, string value) => Settle(options => WithOption(options, key, value));

    private static ReadOptions WithOption(ReadOptions options, string key, string value)
    {
        var others = options.Options.Where(option => !option.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
        return options with { Options = new Dictionary<string, string>(others) { [key] = value } };
    }

    private static string Accepting(GuessKind kind, string accepted) =>
        string.Join(',', AcceptedKinds(accepted).Append(kind).Distinct().Select(Identifier.Of));

    private static List<GuessKind> AcceptedKinds(string option)
    {
        var names = option.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. names.Where(name => !NoneKeyword.Matches(name)).Select(KindNamed)];
    }

    private static GuessKind KindNamed(string name) =>
        Identifier.Parse<GuessKind>(name)
        ?? throw new InputException(
            InputDiagnostics.NoMeaning,
            $"{AcceptOption} has no kind {Quoting.Quote(name)}. Use {Quoting.List(Identifier.All<GuessKind>())}."
        );

    private void Tell(Action tell)
    {
        if (_held is null)
        {
            tell();
        }
        else
        {
            _held.Add(tell);
        }
    }
}
