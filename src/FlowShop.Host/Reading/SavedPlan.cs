using System.Text.Json;

namespace FlowShop.Hosting;

/// <summary>The order in a result that was saved as JSON, and what it was said to be worth.</summary>
public sealed class SavedPlan
{
    private SavedPlan(string path, Objective objective, decimal value, IReadOnlyList<string> sequence) =>
        (Path, Objective, Value, Sequence) = (path, objective, value, sequence);

    /// <summary>Where it was read from.</summary>
    public string Path { get; }

    /// <summary>What was made small.</summary>
    public Objective Objective { get; }

    /// <summary>The rules that its shop had.</summary>
    public ShopRules Rules { get; private init; }

    /// <summary>Its calendar, if it had one.</summary>
    public Clock? Clock { get; private init; }

    /// <summary>The value that was saved.</summary>
    public decimal Value { get; }

    /// <summary>The jobs' names, first to last.</summary>
    public IReadOnlyList<string> Sequence { get; }

    /// <summary>Reads a plan.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no plan.</exception>
    public static SavedPlan Load(string path) =>
        LoadIfPlan(path)
        ?? throw Fault(
            path,
            "This is not a saved plan. Name a file that solve wrote with --output plan.json or --json."
        );

    /// <summary>Reads a plan; null if the file is not JSON with a sequence.</summary>
    /// <exception cref="InputException">The file cannot be read, or is a damaged plan.</exception>
    public static SavedPlan? LoadIfPlan(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            using var text = File.OpenText(path);
            while (char.IsWhiteSpace((char)text.Peek()))
            {
                text.Read();
            }

            using var document =
                text.Peek() == '{'
                    ? JsonDocument.Parse(
                        text.ReadToEnd(),
                        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
                    )
                    : null;
            return
                document?.RootElement is { } root
                && root.TryGetProperty("sequence", out var sequence)
                && root.TryGetProperty("formatVersion", out var version)
                ? Read(path, root, sequence, version)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw Fault(path, "The plan is damaged. It needs an 'objective', a 'value' and a 'sequence' of names.");
        }
        catch (Exception error) when (FileFault.Describe(error, path) is { } fault)
        {
            throw new InputException(InputDiagnostics.Unreadable, fault, new Location { File = path });
        }
    }

    /// <summary>A shop with the plan's blocking, no waiting and skipped zeros too. It notes those, and warns of releases or setups that only the plan had.</summary>
    public Instance ApplyRules(Instance shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        var (taken, lost, place) = (
            Rules & ~shop.Rules & RuleTables.AllSwitches,
            Rules & ~shop.Rules & (ShopRules.Releases | ShopRules.Setups),
            new Location { File = Path }
        );
        Diagnostic?[] notes =
        [
            taken == 0
                ? null
                : new(
                    InputDiagnostics.Assumed,
                    $"The plan was made under {PluginCatalog.Name(taken)}, and so is this one. To do without, give its order with --sequence.",
                    place
                ),
            lost == 0
                ? null
                : new(
                    InputDiagnostics.RulesDiffer,
                    $"The plan was made under {PluginCatalog.Name(lost)}, which this input does not give. Check its columns, and whether --setups is missing.",
                    place
                ),
        ];
        return shop.WithRules(taken)
            .WithSource(shop.Locate().File, [.. shop.Diagnostics, .. notes.OfType<Diagnostic>()], shop.SettingNames);
    }

    private static SavedPlan Read(string path, JsonElement root, JsonElement sequence, JsonElement version) =>
        version.GetInt32() > ResultJson.FormatVersion
            ? throw Fault(
                path,
                $"The formatVersion is {version}, and this FlowShop reads {ResultJson.FormatVersion}. Use a newer FlowShop."
            )
            : new(
                path,
                Identifier.Parse<Objective>(root.GetProperty("objective").GetString()) ?? throw new FormatException(),
                root.GetProperty("value").GetDecimal(),
                [.. sequence.EnumerateArray().Select(name => name.ToString())]
            )
            {
                Rules =
                    root.TryGetProperty("instance", out var shop) && shop.TryGetProperty("rules", out var rules)
                        ? rules
                            .EnumerateArray()
                            .Aggregate(ShopRules.None, (all, rule) =>
                                all
                                | (
                                    Identifier.Parse<ShopRules>(rule.GetString()) is > 0 and var known
                                        ? known
                                        : throw Fault(
                                            path,
                                            $"The plan has the rule '{rule}', which this FlowShop does not know. Use a newer FlowShop."
                                        )
                                )
                            )
                        : default,
                Clock =
                    shop.ValueKind == JsonValueKind.Object
                    && shop.TryGetProperty("start", out var start)
                    && Clock.ParseStart(start.GetString()) is { } moment
                        ? new(
                            moment,
                            shop.GetProperty("unitSeconds").GetDouble() is >= 0.001 and <= 1e9 and var seconds
                                ? TimeSpan.FromSeconds(seconds)
                                : throw new FormatException()
                        )
                        : null,
            };

    private static InputException Fault(string path, string message) =>
        new(InputDiagnostics.UnknownLayout, message, new Location { File = path });
}
