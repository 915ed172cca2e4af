namespace FlowShop.Plugins.Formats;

/// <summary>Refuses a request that picks a part which the input cannot have, such as a sheet of a text file.</summary>
/// <remarks>The user expects another kind of input, so ignoring the setting could plan the wrong shop.</remarks>
internal static class UnusedSettings
{
    /// <summary>Throws for the first setting that this kind of input has no use for.</summary>
    /// <param name="context">The request.</param>
    /// <param name="kind">What the input is, to follow "This is" in the message.</param>
    /// <param name="hasSheets">Whether this kind of input has sheets to pick from.</param>
    /// <param name="hasColumns">Whether it has columns to pick from.</param>
    /// <param name="hasInstances">Whether it has instances to pick from.</param>
    public static void Refuse(
        ReaderContext context,
        string kind,
        bool hasSheets = false,
        bool hasColumns = false,
        bool hasInstances = false
    )
    {
        var request = context.Request;
        if (!hasSheets && request.Sheet is not null)
        {
            throw Refusal(context, kind, RequestSetting.Sheet);
        }

        // Every input has a first instance, so asking for that one is no mistake.
        if (!hasInstances && request.Instance is not (null or "1"))
        {
            throw Refusal(context, kind, RequestSetting.Instance);
        }

        if (!hasColumns && FirstColumnSettingOf(request) is { } columnSetting)
        {
            throw Refusal(context, kind, columnSetting);
        }
    }

    private static RequestSetting? FirstColumnSettingOf(ReadOptions request) =>
        request switch
        {
            { JobColumn: not null } => RequestSetting.JobColumn,
            { WeightColumn: not null } => RequestSetting.WeightColumn,
            { ReleaseColumn: not null } => RequestSetting.ReleaseColumn,
            { DueColumn: not null } => RequestSetting.DueColumn,
            { DeadlineColumn: not null } => RequestSetting.DeadlineColumn,
            { AfterColumn: not null } => RequestSetting.AfterColumn,
            { FamilyColumn: not null } => RequestSetting.FamilyColumn,
            { TimeColumn: not null } => RequestSetting.TimeColumn,
            { MachineColumns.Count: > 0 } => RequestSetting.MachineColumns,
            _ => null,
        };

    private static InputException Refusal(ReaderContext context, string kind, RequestSetting setting) =>
        new(
            InputDiagnostics.UnknownLayout,
            $"This is {kind}, which has nothing for {context.SettingNames.Name(setting)} to pick. "
                + "Leave it out, or check the file."
        );
}
