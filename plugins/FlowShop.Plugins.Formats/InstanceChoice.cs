namespace FlowShop.Plugins.Formats;

/// <summary>Picks one of the instances in a file that may have several.</summary>
internal static class InstanceChoice
{
    /// <summary>The index of the one that the user asked for, or else of the first.</summary>
    /// <param name="names">Each instance's name, or else its number.</param>
    /// <param name="context">The request.</param>
    public static int Pick(List<string> names, ReaderContext context)
    {
        if (context.Request.Instance is { } wanted)
        {
            return NameOrNumber.Pick(wanted, names, "instance");
        }

        if (names.Count > 1)
        {
            var setting = context.SettingNames.Name(RequestSetting.Instance, "NAME");
            context.Settle(options => options with { Instance = "1" });
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"The file has {names.Count} instances, and the first was read. "
                    + $"To pick one of {Quoting.List(names)}, add {setting}.",
                new Location { File = context.Source }
            );
        }

        return 0;
    }
}
