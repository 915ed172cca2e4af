namespace FlowShop.Plugins.Formats;

/// <summary>What the steps that read one table all need.</summary>
/// <param name="Findings">Takes what the user is to be told of it.</param>
/// <param name="Request">What the user said about this table.</param>
/// <param name="Numbers">Reads its cells as numbers.</param>
internal sealed record TableContext(Findings Findings, ReadOptions Request, NumberReader Numbers)
{
    public ReaderContext Reader => Findings.Reader;

    public TablePart Part { get; init; }

    /// <summary>The column that joins the orders and the routings; null in a whole shop.</summary>
    public int? KeyColumn { get; init; }

    /// <summary>The <see cref="NameKey"/> of each name in the changeover table; empty if the shop has none.</summary>
    public IReadOnlySet<string> ChangeoverKeys { get; init; } = new HashSet<string>();

    /// <summary>How a message names a setting of the request.</summary>
    public string NameOf(RequestSetting setting) => Reader.SettingNames.Name(setting);

    /// <summary>How a message tells the user to give a setting this value.</summary>
    public string NameOf(RequestSetting setting, object value) => Reader.SettingNames.Name(setting, value);

    /// <summary>How a message tells the user to give a plugin option, such as table.header, this value.</summary>
    public string NameOfOption(string key, string value) => Reader.SettingNames.NameOption(key, value);
}
