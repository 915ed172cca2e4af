using System.Globalization;

namespace FlowShop.Hosting;

/// <summary>An objective as a user wrote it, checked against the plugins but not yet against a shop.</summary>
/// <param name="Terms">What is added up.</param>
internal sealed record ObjectiveText(IReadOnlyList<ObjectiveText.Term> Terms)
{
    private const string Form = "Write an objective's id, or a sum such as makespan+30*late-jobs.";

    /// <summary>In lower case and with no spaces, so that one objective has one id.</summary>
    public string Id => string.Join('+', Terms);

    /// <summary>The member of the enumeration that it is, or else <see cref="Goal.OpenObjective"/>.</summary>
    public Objective AsObjective =>
        Terms is [{ Factor: 1, Kind: <= MeasureKind.WeightedTardiness } only]
            ? (Objective)only.Kind
            : Goal.OpenObjective;

    public static ObjectiveText Of(MeasureKind kind) => new([new Term(1, kind, Plugin: null)]);

    /// <exception cref="InputException">It is malformed, or names an objective that is not loaded.</exception>
    public static ObjectiveText Parse(string text, PluginCatalog catalog) =>
        new([.. text.Split('+').Select(term => ParseTerm(term, text, catalog))]);

    /// <summary>The ids in an objective that are neither built in nor loaded.</summary>
    public static IEnumerable<string> UnknownIdsIn(string text, PluginCatalog catalog) =>
        IdsIn(text).Except(KnownIds(catalog));

    /// <summary>The ids of an objective's terms, in lower case. The objective need not be valid.</summary>
    public static IEnumerable<string> IdsIn(string text) =>
        text.Split('+').Select(term => term.Split('*')[^1].Trim().ToLowerInvariant());

    private static IEnumerable<string> KnownIds(PluginCatalog catalog) =>
        BuiltInMeasure.Ids.Concat(catalog.In(PluginRole.Objective).Select(plugin => plugin.Id));

    private static Term ParseTerm(string term, string wholeText, PluginCatalog catalog)
    {
        var parts = term.Split('*', StringSplitOptions.TrimEntries);
        if (parts.Length > 2 || parts.Contains(""))
        {
            throw new InputException(
                HostDiagnostics.InvalidRequest,
                $"The objective '{wholeText}' is malformed. {Form}"
            );
        }

        var factor = parts.Length == 2 ? ParseFactor(parts[0], wholeText) : 1;
        var id = parts[^1].ToLowerInvariant();
        if (Array.IndexOf(BuiltInMeasure.Ids, id) is >= 0 and var index)
        {
            return new Term(factor, BuiltInMeasure.Kinds[index], Plugin: null);
        }

        if (catalog.In(PluginRole.Objective).FirstOrDefault(plugin => plugin.Id == id) is { } plugin)
        {
            return new Term(factor, MeasureKind.Plugin, plugin);
        }

        var message = $"There is no objective '{parts[^1]}'. {Spelling.Suggest(id, KnownIds(catalog))}";
        throw new InputException(HostDiagnostics.UnknownId, message);
    }

    private static decimal ParseFactor(string factor, string wholeText)
    {
        var isNumber = decimal.TryParse(
            factor,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (!isNumber || number == 0)
        {
            var message = $"In the objective '{wholeText}', the factor '{factor}' is not a number above 0. {Form}";
            throw new InputException(HostDiagnostics.InvalidRequest, message);
        }

        // This drops trailing zeros, which would otherwise count as decimal places.
        return decimal.Parse(
            number.ToString("0.############################", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
    }

    /// <param name="Factor">What it is multiplied by.</param>
    /// <param name="Kind">Which objective it is.</param>
    /// <param name="Plugin">Its plugin, unless it is built in.</param>
    internal sealed record Term(decimal Factor, MeasureKind Kind, Plugin? Plugin)
    {
        public string Id => Plugin?.Id ?? BuiltInMeasure.Ids[(int)Kind];

        public override string ToString() => Factor == 1 ? Id : FormattableString.Invariant($"{Factor}*{Id}");
    }
}
