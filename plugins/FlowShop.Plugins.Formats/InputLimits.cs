namespace FlowShop.Plugins.Formats;

/// <summary>Refuses an input that is larger than the request allows, before memory is taken for it.</summary>
internal static class InputLimits
{
    public static void CheckOperations(ReaderContext context, long operations)
    {
        var limit = context.Request.MaxOperations;
        if (operations <= limit)
        {
            return;
        }

        var setting = context.SettingNames.Name(RequestSetting.MaxOperations);
        throw new InputException(
            InputDiagnostics.PastLimit,
            $"The input has more than the limit of {limit} operations. "
                + $"Check that it is the right file, or raise {setting}."
        );
    }

    /// <summary>Holds the number of setups, one for each pair of families on each machine, to the same limit.</summary>
    public static void CheckSetups(ReaderContext context, int families, int machines)
    {
        var limit = context.Request.MaxOperations;
        var setups = (double)families * families * machines;
        if (setups <= limit)
        {
            return;
        }

        var setting = context.SettingNames.Name(RequestSetting.MaxOperations);
        throw new InputException(
            InputDiagnostics.PastLimit,
            $"The setups between {families} jobs or families on {machines} machines "
                + $"are more than the limit of {limit}. Group the jobs into fewer families, or raise {setting}."
        );
    }
}
