namespace FlowShop.Plugins.Formats;

/// <summary>What every reader owes to the user's request.</summary>
internal static class Requests
{
    /// <summary>Refuses a flag that this kind of input has no use for, since the user expects another kind.</summary>
    public static void RefuseUnused(
        ReaderContext context,
        string kind,
        bool hasSheets = false,
        bool hasColumns = false,
        bool hasInstances = false
    )
    {
        var request = context.Request;
        var flag =
            request.Sheet is not null && !hasSheets ? "--sheet"
            : request.Instance is not (null or "1") && !hasInstances ? "--instance"
            : hasColumns ? null
            : request.JobColumn is not null ? "--job-column"
            : request.WeightColumn is not null ? "--weight-column"
            : request.ReleaseColumn is not null ? "--release-column"
            : request.DueColumn is not null ? "--due-column"
            : request.FamilyColumn is not null ? "--family-column"
            : request.TimeColumn is not null ? "--time-column"
            : request.MachineColumns.Count > 0 ? "--machine-columns"
            : null;
        if (flag is not null)
        {
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"This is {kind}, which has nothing for {flag} to pick. Leave it out, or check the file."
            );
        }
    }

    public static void RequireWithinLimit(ReaderContext context, long operations)
    {
        if (operations > context.Request.MaxOperations)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"The input has more than the limit of {context.Request.MaxOperations} operations. Check that it is the right file, or raise --max-operations."
            );
        }
    }

    public static void RequireSetupsWithinLimit(ReaderContext context, int families, int machines)
    {
        if ((double)families * families * machines > context.Request.MaxOperations)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"The setups between {families} jobs or families on {machines} machines are more than the limit of {context.Request.MaxOperations}. Group the jobs into fewer families, or raise --max-operations."
            );
        }
    }

    public static InputException JobShop(string finding, Location? place = null) =>
        new(
            InputDiagnostics.OtherProblem,
            $"{finding}, so this is a job shop. FlowShop schedules only shops where all jobs take one route.",
            place
        );

    /// <summary>Users' texts for a message: quoted, cut if long, and only the first few.</summary>
    public static string List(IEnumerable<string> texts, int most = 8)
    {
        var all = texts.ToList();
        return string.Join(", ", all.Take(most).Select(Quote))
            + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string Quote(string text) =>
        text.Length <= 40 ? $"'{text}'" : $"'{text[..(char.IsHighSurrogate(text[39]) ? 39 : 40)]}…'";

    /// <summary>Picks by name in any letter case, or else by number from 1.</summary>
    public static int Pick(string wanted, IReadOnlyList<string> names, string noun)
    {
        var index = names
            .ToList()
            .FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index
            : int.TryParse(wanted, System.Globalization.CultureInfo.InvariantCulture, out var number)
            && number >= 1
            && number <= names.Count
                ? number - 1
            : throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"There is no {noun} {Quote(wanted)}. Give a number from 1 to {names.Count}, or one of {List(names, 40)}."
            );
    }
}
