namespace FlowShop;

/// <summary>
/// Names the settings that a message asks the user to change, in the words of the program that they use.
/// </summary>
/// <remarks>
/// This class gives the library's own names, such as <c>ReadOptions.Sheet</c>. A program with other names for them,
/// such as flags or the labels of a form, derives from it. It must be thread-safe.
/// </remarks>
public class SettingNames
{
    /// <summary>The library's own names.</summary>
    public static SettingNames Library { get; } = new();

    /// <summary>Names a setting.</summary>
    public virtual string Name(RequestSetting setting) =>
        setting switch
        {
            RequestSetting.Objective or RequestSetting.StartFrom => $"SolveRequest.{setting}",
            RequestSetting.SavedPlan => "SavedPlan.Load",
            RequestSetting.Now or RequestSetting.Progress or RequestSetting.LeastGain => $"{setting}",
            _ => $"ReadOptions.{setting}",
        };

    /// <summary>
    /// Names a setting with a value: a member of an enumeration, a text, or a placeholder such as <c>NAME</c>.
    /// </summary>
    public virtual string Name(RequestSetting setting, object value) =>
        value is Enum ? $"{Name(setting)} = {value.GetType().Name}.{value}" : $"{Name(setting)} = {value}";

    /// <summary>Names a plugin's option with a value.</summary>
    /// <param name="key">The option, as <c>PLUGIN.OPTION</c>.</param>
    /// <param name="value">Its value, or a placeholder.</param>
    public virtual string NameOption(string key, string value) => $"the option {key}={value}";
}
