namespace FlowShop.Cli;

/// <summary>Has the libraries' messages name the tool's flags.</summary>
internal sealed class FlagNames : SettingNames
{
    public override string Name(RequestSetting setting) =>
        setting switch
        {
            RequestSetting.DateOrder => "--dates",
            RequestSetting.SetupsFile => "--setups",
            RequestSetting.MaxBytes => "--max-megabytes",
            RequestSetting.StartFrom => "--sequence",
            RequestSetting.SavedPlan => "--plan",
            _ => $"--{Identifier.Of(setting)}",
        };

    public override string Name(RequestSetting setting, object value)
    {
        var text = value is Enum ? System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}") : value;
        return $"{Name(setting)} {text}";
    }

    public override string NameOption(string key, string value) => $"--set {key}={value}";
}
