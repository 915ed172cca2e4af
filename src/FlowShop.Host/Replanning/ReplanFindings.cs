namespace FlowShop.Hosting;

/// <summary>Collects what the user must hear of how a plan was taken up.</summary>
/// <param name="today">Today's shop, as it was read.</param>
/// <param name="path">The file of the plan, if there is one.</param>
internal sealed class ReplanFindings(Instance today, string? path)
{
    private const int MostListed = 4;

    private readonly List<Diagnostic> _found = [];

    public IReadOnlyList<Diagnostic> All => _found;

    /// <summary>The first few of some texts, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> texts) =>
        string.Join(", ", texts.Take(MostListed))
        + (texts.Count > MostListed ? $" and {texts.Count - MostListed} more" : "");

    public string NameOf(RequestSetting setting) => today.SettingNames.Name(setting);

    /// <summary>A time of today's shop, as a moment if it has a clock.</summary>
    public string Show(decimal time) => today.Clock?.Format(time) ?? FormattableString.Invariant($"{time}");

    public void Report(DiagnosticDescriptor descriptor, string message, Location? location = null) =>
        _found.Add(
            new Diagnostic(descriptor, message, location ?? new Location { File = path ?? today.Locate().File })
        );
}
