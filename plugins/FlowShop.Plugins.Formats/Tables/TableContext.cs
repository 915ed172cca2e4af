namespace FlowShop.Plugins.Formats;

/// <summary>What the steps that turn one table into a shop all need.</summary>
/// <param name="Reader">The context of the reader's call.</param>
/// <param name="Origin">The table's file and sheet.</param>
/// <param name="Numbers">Reads the table's cells as numbers.</param>
/// <param name="ChangeoverKeys">
/// The <see cref="NameKey"/> of each cell of the changeover table; empty if the shop has none.
/// </param>
internal sealed record TableContext(
    ReaderContext Reader,
    Location Origin,
    NumberReader Numbers,
    HashSet<string> ChangeoverKeys
)
{
    public ReadOptions Request => Reader.Request;

    /// <summary>How a message names a setting of the request.</summary>
    public string NameOf(RequestSetting setting) => Reader.SettingNames.Name(setting);

    /// <summary>How a message tells the user to give a setting this value.</summary>
    public string NameOf(RequestSetting setting, object value) => Reader.SettingNames.Name(setting, value);

    /// <summary>How a message tells the user to give a plugin option, such as table.header, this value.</summary>
    public string NameOfOption(string key, string value) => Reader.SettingNames.NameOption(key, value);

    /// <summary>Tells the user of a guess.</summary>
    public void ReportAssumed(string message) => Reader.ReportDiagnostic(InputDiagnostics.Assumed, message, Origin);

    /// <summary>Tells the user of a part of the table that is not used.</summary>
    public void ReportLeftOut(string message) => Reader.ReportDiagnostic(InputDiagnostics.LeftOut, message, Origin);

    /// <summary>Builds the shop, which is named after its file.</summary>
    public Instance Build(InstanceBuilder builder)
    {
        builder.Name = Path.GetFileNameWithoutExtension(Reader.Source);
        return builder.Build();
    }
}
