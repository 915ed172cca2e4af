namespace FlowShop.Experiments;

/// <summary>Reads a variant's short form, such as <c>derandomized,decomposer=bottleneck,estimator=*</c>.</summary>
internal static class VariantText
{
    /// <summary>The key that names a variant of the configuration.</summary>
    private const string ConfiguredVariantKey = "variant";

    public static Variant Parse(string text, FlowShopEngine engine)
    {
        var variant = new Variant(Name: "", new SolveRequest());
        var labels = new List<string>();
        foreach (var (index, piece) in text.Split(',', StringSplitOptions.TrimEntries).Index())
        {
            var (key, value) = ParseChoice(piece, isFirst: index == 0, text, engine);
            variant = WithChoice(variant, key, value);

            // A choice that is in the grid gets its label when the grid is written out.
            if (!variant.Grid.ContainsKey(key))
            {
                labels.Add(VariantGrid.LabelOf(key, value));
            }
        }

        return variant with
        {
            Name = string.Join('/', labels),
        };
    }

    /// <summary>
    /// Reads <c>KEY=VALUE</c>. The first piece may be a configured variant's name or a solver's id alone.
    /// </summary>
    private static Choice ParseChoice(string piece, bool isFirst, string wholeText, FlowShopEngine engine)
    {
        if (piece.Split('=', 2, StringSplitOptions.TrimEntries) is [var writtenKey, var value])
        {
            var key = writtenKey.ToLowerInvariant();
            RequireKnownKey(key, wholeText);
            return new Choice(key, value);
        }

        if (!isFirst)
        {
            throw ExperimentErrors.Invalid(
                $"The variant '{wholeText}' has '{piece}' with no value. "
                    + "Write KEY=VALUE, such as estimator=lis-moment or beam.memory=256."
            );
        }

        var isConfigured = engine.Variants.Contains(piece, StringComparer.OrdinalIgnoreCase);
        return new Choice(isConfigured ? ConfiguredVariantKey : "solver", piece);
    }

    private static void RequireKnownKey(string key, string wholeText)
    {
        var isOption = key.Contains('.', StringComparison.Ordinal);
        if (isOption || key == ConfiguredVariantKey || VariantGrid.Roles.Contains(key))
        {
            return;
        }

        throw ExperimentErrors.Invalid(
            $"The variant '{wholeText}' has the unknown key '{key}'. {Spelling.Suggest(key, VariantGrid.Roles)} "
                + "An option is written PLUGIN.OPTION."
        );
    }

    private static Variant WithChoice(Variant variant, string key, string value)
    {
        if (key == ConfiguredVariantKey)
        {
            return variant with { Request = variant.Request with { Variant = value } };
        }

        var alternatives = value.Split('|', StringSplitOptions.TrimEntries);
        return VariantGrid.WithChoice(variant, key, alternatives, isList: alternatives.Length > 1);
    }

    private readonly record struct Choice(string Key, string Value);
}
