namespace FlowShop.Hosting;

/// <summary>The settings that speak of orders and their columns.</summary>
/// <remarks>A reader that has shown no table cannot have heeded them, whenever it was written.</remarks>
internal static class OrderSettings
{
    /// <summary>Throws if the options have any.</summary>
    public static void Refuse(ReadOptions options, SettingNames names, Plugin reader, InputContent input)
    {
        var setting = options switch
        {
            { RoutingsFile: not null } => names.Name(RequestSetting.RoutingsFile),
            { RoutingsSheet: not null } => names.Name(RequestSetting.RoutingsSheet),
            { QuantityColumn: not null } => names.Name(RequestSetting.QuantityColumn),
            { ProductColumn: not null } => names.Name(RequestSetting.ProductColumn),
            { TimeBasis: { } basis } => names.Name(RequestSetting.TimeBasis, basis),
            { Priority: not null } => names.Name(RequestSetting.Priority),
            { SkipFinished: true } => names.Name(RequestSetting.SkipFinished),
            { SkipStatuses.Count: > 0 } => names.Name(RequestSetting.SkipStatuses),
            { Columns.Count: > 0 } => names.Name(RequestSetting.ReadingFile),
            _ => null,
        };
        if (setting is not null)
        {
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"{setting} is for a table of orders, and the reader '{reader.Id}' found none here. "
                    + "Leave it out, or check the file.",
                new Location { File = input.Source }
            );
        }
    }
}
