namespace FlowShop;

/// <summary>The kinds of bad or doubtful input, shared by the model and by every reader.</summary>
public static class InputDiagnostics
{
    /// <summary>FS1001: the input cannot be opened.</summary>
    public static DiagnosticDescriptor Unreadable { get; } = Error("FS1001", "The input cannot be opened");

    /// <summary>FS1002: the input is empty.</summary>
    public static DiagnosticDescriptor Empty { get; } = Error("FS1002", "The input is empty");

    /// <summary>FS1003: the layout is not recognised.</summary>
    public static DiagnosticDescriptor UnknownLayout { get; } = Error("FS1003", "The layout is not recognised");

    /// <summary>FS1004: a value is not a number of zero or more.</summary>
    public static DiagnosticDescriptor InvalidValue { get; } =
        Error("FS1004", "A value is not a number of zero or more");

    /// <summary>FS1005: there are too few or too many values.</summary>
    public static DiagnosticDescriptor WrongCount { get; } = Error("FS1005", "There are too few or too many values");

    /// <summary>FS1006: the input passes a limit.</summary>
    public static DiagnosticDescriptor PastLimit { get; } = Error("FS1006", "The input passes a limit");

    /// <summary>FS1007: a name is blank or repeated.</summary>
    public static DiagnosticDescriptor InvalidName { get; } = Error("FS1007", "A name is blank or repeated");

    /// <summary>FS1008: a sequence is not an order of the jobs.</summary>
    public static DiagnosticDescriptor InvalidSequence { get; } =
        Error("FS1008", "A sequence is not an order of the jobs");

    /// <summary>FS1009: the input can be read in two ways, and the guess could change the plan.</summary>
    public static DiagnosticDescriptor Assumed { get; } =
        new("FS1009", "The input can be read in two ways", "Input", Severity.Warning);

    /// <summary>FS1010: part of the input is not used, and it could change the plan.</summary>
    public static DiagnosticDescriptor LeftOut { get; } =
        new("FS1010", "Part of the input is not used", "Input", Severity.Warning);

    /// <summary>FS1011: the input is another kind of shop.</summary>
    public static DiagnosticDescriptor OtherProblem { get; } = Error("FS1011", "The input is another kind of shop");

    /// <summary>FS1012: a saved plan has another value now.</summary>
    public static DiagnosticDescriptor PlanDiffers { get; } =
        new("FS1012", "A saved plan has another value now", "Input", Severity.Warning);

    /// <summary>FS1013: a request has no meaning for this shop.</summary>
    public static DiagnosticDescriptor NoMeaning { get; } = Error("FS1013", "A request has no meaning for this shop");

    /// <summary>FS1014: a date cannot be placed.</summary>
    public static DiagnosticDescriptor UnclearDate { get; } = Error("FS1014", "A date cannot be placed");

    /// <summary>FS1015: a saved plan had rules that the input lacks.</summary>
    public static DiagnosticDescriptor RulesDiffer { get; } =
        new("FS1015", "A saved plan had rules that the input lacks", "Input", Severity.Warning);

    /// <summary>FS1016: the due dates could not be read.</summary>
    /// <remarks>An objective that needs them then refuses the shop with this diagnostic's message.</remarks>
    public static DiagnosticDescriptor DueDatesUnread { get; } =
        new("FS1016", "The due dates could not be read", "Input", Severity.Warning);

    /// <summary>FS1017: jobs must come after each other in a cycle.</summary>
    public static DiagnosticDescriptor PrecedenceCycle { get; } = Error("FS1017", "The precedence runs in a cycle");

    /// <summary>FS1018: a result's order breaks a constraint, so it is no plan.</summary>
    public static DiagnosticDescriptor NotAllowed { get; } = Error("FS1018", "The order breaks a constraint");

    /// <summary>FS1019: a constraint may have been meant, and is not in force.</summary>
    public static DiagnosticDescriptor ConstraintUnread { get; } =
        new("FS1019", "A constraint was not read", "Input", Severity.Warning);

    /// <summary>FS1020: something about the reading that is certain, or cannot change the plan.</summary>
    /// <remarks>Give one short sentence. The host joins those of an input into one diagnostic.</remarks>
    public static DiagnosticDescriptor Noted { get; } = new("FS1020", "How the input was read", "Input", Severity.Info);

    /// <summary>FS1021: the reading drew a warning, and the request is strict.</summary>
    public static DiagnosticDescriptor GuessRefused { get; } = Error("FS1021", "A guess was refused");

    /// <summary>FS1022: some work finds no open hours that can hold it.</summary>
    public static DiagnosticDescriptor NeverOpen { get; } = Error("FS1022", "Some work finds no open hours");

    /// <summary>FS1023: what is said to have been done cannot have been.</summary>
    public static DiagnosticDescriptor ImpossibleProgress { get; } = Error("FS1023", "The progress is impossible");

    internal static IReadOnlyList<DiagnosticDescriptor> All =>
        [
            Unreadable,
            Empty,
            UnknownLayout,
            InvalidValue,
            WrongCount,
            PastLimit,
            InvalidName,
            InvalidSequence,
            Assumed,
            LeftOut,
            OtherProblem,
            PlanDiffers,
            NoMeaning,
            UnclearDate,
            RulesDiffer,
            DueDatesUnread,
            PrecedenceCycle,
            NotAllowed,
            ConstraintUnread,
            Noted,
            GuessRefused,
            NeverOpen,
            ImpossibleProgress,
        ];

    private static DiagnosticDescriptor Error(string id, string title) => new(id, title, "Input", Severity.Error);
}
