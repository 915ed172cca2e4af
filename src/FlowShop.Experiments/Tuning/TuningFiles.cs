using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using static FlowShop.Experiments.CsvFile;

namespace FlowShop.Experiments;

/// <summary>Writes <c>race.csv</c>, <c>tuned.json</c> and <c>tuning.md</c>.</summary>
internal static class TuningFiles
{
    private static readonly JsonWriterOptions Readable = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JsonFormats.Lines.Encoder,
    };

    public static void WriteRace(Stream stream, SearchSpace space, List<Candidate> candidates)
    {
        var keys = space.Dimensions.ConvertAll(dimension => dimension.Key);
        using var csv = new CsvFile(stream);
        csv.WriteRow([
            "candidate",
            "instance",
            "seed",
            "value",
            "seconds",
            "cpuSeconds",
            "iterations",
            "failure",
            .. keys.Select(TextCell),
        ]);
        foreach (var candidate in candidates)
        {
            var settings = keys.ConvertAll(key => SettingCell(candidate.Settings.GetValueOrDefault(key, "")));
            foreach (var run in candidate.Runs)
            {
                csv.WriteRow([
                    run.Variant,
                    TextCell(run.Instance),
                    NumberCell(run.Seed),
                    NumberCell(run.Value),
                    NumberCell(run.Seconds, UpToSixDecimals),
                    NumberCell(run.CpuSeconds, UpToSixDecimals),
                    NumberCell(run.IterationsDone),
                    TextCell(run.Failure ?? ""),
                    .. settings,
                ]);
            }
        }
    }

    /// <summary>
    /// The file works alone: it has the user's own plugins too, and the options that they had configured.
    /// </summary>
    public static void WriteConfiguration(Stream stream, SearchSpace space, Candidate winner, string folder)
    {
        var plugins = space.PluginsOf(SearchSpace.RequestOf(winner.Settings)).ToList();
        var variant = new JsonObject { ["solver"] = plugins[0].Info.Id };
        foreach (var (role, id) in winner.Settings.Where(setting => VariantGrid.Roles.Contains(setting.Key)))
        {
            variant[role] = id;
        }

        variant["options"] = OptionsOf(plugins, winner);

        var configuration = new JsonObject { ["formatVersion"] = 1 };
        if (PathsOfOwn(plugins.Select(plugin => plugin.Info), folder) is { Count: > 0 } paths)
        {
            configuration["plugins"] = paths;
        }

        configuration["variants"] = new JsonObject { [Tuning.VariantName] = variant };
        using (var json = VisibleJson.CreateWriter(stream, Readable))
        {
            configuration.WriteTo(json);
        }

        stream.Write("\n"u8);
    }

    public static void WriteMarkdown(Stream stream, TuningReport report)
    {
        var table = report.ToTable();
        var warnings = report.Diagnostics.Where(diagnostic => diagnostic.Severity > Severity.Info);
        string[] lines =
        [
            $"# {SummaryMarkdown.Escape(report.Test.Name)}",
            "",
            SummaryMarkdown.Escape(report.Sentence),
            "",
            SummaryMarkdown.TableRow(table[0]),
            "|---|---:|---:|---|",
            .. table.Skip(1).Select(SummaryMarkdown.TableRow),
            "",
            $"{InvariantText.Count(report.Candidates, "candidate")} "
                + $"raced in {InvariantText.Count(report.Runs, "run")}. "
                + $"[The test's report]({ResultsFolder.TestFolder}/{ResultsFolder.ReportPage}) has the details.",
            .. warnings.Select(warning => $"\n> {warning.Id}: {SummaryMarkdown.Escape(warning.Message)}"),
        ];
        stream.Write(Encoding.UTF8.GetBytes($"{string.Join('\n', lines)}\n"));
    }

    /// <summary>A negative number is no formula.</summary>
    private static string SettingCell(string value) =>
        InvariantText.ParseNumber(value) is null ? TextCell(value) : value;

    private static JsonObject OptionsOf(List<(PluginInfo Info, PluginUse Use)> plugins, Candidate winner)
    {
        var options = new JsonObject();
        foreach (var (info, use) in plugins)
        {
            foreach (var option in info.Options)
            {
                var value = use.Options[option.Name];
                var keys = VariantGrid.KeysOf(info, option).ToList();
                var tunedKey = keys.Find(key => winner.Settings.Keys.Contains(key, StringComparer.OrdinalIgnoreCase));
                if (tunedKey is not null || !value.Equals(option.DefaultValue))
                {
                    options[tunedKey ?? keys[0]] = JsonSerializer.SerializeToNode(value);
                }
            }
        }

        return options;
    }

    /// <summary>The assemblies that do not come with the program, as paths from the folder.</summary>
    private static JsonObject PathsOfOwn(IEnumerable<PluginInfo> plugins, string folder)
    {
        var own = plugins
            .Select(plugin => plugin.Source)
            .Where(path => path.Length > 0 && !path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal));
        var paths = new JsonObject();
        foreach (var path in own)
        {
            paths[Path.GetFileNameWithoutExtension(path)] = Path.GetRelativePath(folder, path).Replace('\\', '/');
        }

        return paths;
    }
}
