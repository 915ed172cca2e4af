namespace FlowShop.Experiments;

/// <summary>Reads a variant's short form.</summary>
internal static class VariantText
{
    public static Variant Parse(string text, FlowShopEngine engine)
    {
        var (variant, name) = (new Variant("", new()), new List<string>());
        foreach (var (index, piece) in text.Split(',', StringSplitOptions.TrimEntries).Index())
        {
            var (key, value) = piece.Split('=', 2, StringSplitOptions.TrimEntries) switch
            {
                [var left, var right] => (left.ToLowerInvariant(), right),
                _ when index == 0 => (
                    engine.Variants.Contains(piece, StringComparer.OrdinalIgnoreCase) ? "variant" : "solver",
                    piece
                ),
                _ => throw Fault(
                    $"The variant '{text}' has '{piece}' with no value. Write KEY=VALUE, such as estimator=lis-moment or beam.memory=256."
                ),
            };
            if (key != "variant" && !VariantGrid.Roles.Contains(key) && !key.Contains('.', StringComparison.Ordinal))
            {
                throw Fault(
                    $"The variant '{text}' has the unknown key '{key}'. {Spelling.Suggest(key, VariantGrid.Roles)} An option is written PLUGIN.OPTION."
                );
            }

            var values = value.Split('|', StringSplitOptions.TrimEntries);
            variant =
                key == "variant"
                    ? variant with
                    {
                        Request = variant.Request with { Variant = value },
                    }
                    : VariantGrid.Choose(variant, key, values, isList: values.Length > 1);
            if (!variant.Grid.ContainsKey(key))
            {
                name.Add(VariantGrid.Label(key, value));
            }
        }

        return variant with
        {
            Name = string.Join('/', name),
        };
    }

    private static InputException Fault(string message) => new(ExperimentDiagnostics.InvalidExperiment, message);
}
