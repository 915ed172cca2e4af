using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>Turns a <see cref="Parameter"/> into a <see cref="Dimension"/>, by what the plugins declare.</summary>
internal sealed class DimensionResolver(FlowShopEngine engine, Objective objective)
{
    /// <exception cref="InputException">The key is unknown, or its range does not fit it.</exception>
    public Dimension Resolve(Parameter parameter)
    {
        var key = parameter.Key;
        var role = VariantGrid.Roles.Contains(key) ? Identifier.Parse<PluginRole>(key) : null;
        var option = role is null ? FindOption(key) : null;
        var untuned = option is null ? engine.DefaultFor(role!.Value) : TextOf(option.DefaultValue);

        var hasRange = parameter is not { From: null, To: null, IsLogarithmic: false };
        var takesAll = parameter.Values is [] or [VariantGrid.Wildcard];
        if (takesAll && option?.DefaultValue is int or double)
        {
            return ResolveRange(parameter, option, untuned);
        }

        Require(!hasRange, $"'{key}' has a range, which needs an option that is a number, and no list beside it.");
        var listed = takesAll ? VariantGrid.EveryValueOf(key, engine, objective) : parameter.Values;
        var values = listed.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        Require(values.Count > 0, $"'{key}' declares no choices. List the values to try.");
        return new Dimension.Choice(key, untuned, values);
    }

    /// <summary>An option's value as users write it.</summary>
    public static string TextOf(object value) =>
        value is bool isTrue ? (isTrue ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private static Dimension.Range ResolveRange(Parameter parameter, PluginOptionAttribute option, string? untuned)
    {
        var key = parameter.Key;
        var from = parameter.From ?? option.Minimum;
        var to = parameter.To ?? option.Maximum;
        var isWhole = option.DefaultValue is int;
        Require(double.IsFinite(from), $"'{key}' declares no least value. Give its range a 'from'.");
        Require(double.IsFinite(to), $"'{key}' declares no greatest value. Give its range a 'to'.");
        Require(from < to, $"The range of '{key}' is empty. Make 'from' less than 'to', or give one value.");
        Require(
            !parameter.IsLogarithmic || from > 0,
            $"A logarithmic range has no zero. Give '{key}' a 'from' above 0."
        );

        var isDeclared = from >= option.Minimum && to <= option.Maximum;
        var fitsType = !isWhole || (double.IsInteger(from) && double.IsInteger(to));
        Require(isDeclared && fitsType, $"'{key}' takes {PluginInfo.DescribeValues(option)}. Mend its range.");
        return new Dimension.Range(key, untuned, from, to)
        {
            IsWhole = isWhole,
            IsLogarithmic = parameter.IsLogarithmic,
        };
    }

    private static void Require(bool condition, string messageIfFalse)
    {
        if (!condition)
        {
            throw ExperimentErrors.Invalid($"In the space: {messageIfFalse}");
        }
    }

    private PluginOptionAttribute FindOption(string key)
    {
        var declared =
            from plugin in engine.Plugins
            from option in plugin.Options
            from known in VariantGrid.KeysOf(plugin, option)
            select (Key: known, Option: option);
        var options = declared.ToLookup(entry => entry.Key, entry => entry.Option, StringComparer.OrdinalIgnoreCase);
        List<string> keys = [.. VariantGrid.Roles, .. options.Select(group => group.Key)];
        Require(options.Contains(key), $"There is no role or option '{key}'. {Spelling.Suggest(key, keys)}");
        return options[key].First();
    }
}
