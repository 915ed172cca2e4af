namespace FlowShop.Plugins.Formats;

/// <summary>Heeds what a text of sections says in words of its problem, as in "type: job shop".</summary>
internal static class NamedProblems
{
    /// <summary>Each name is written without spaces. One that contains another comes before it.</summary>
    private static readonly (string[] Names, Func<string, Location?, InputException> Refuse)[] Problems =
    [
        (["flexiblejobshop", "fjsp", "fjssp"], Refusals.FlexibleJobShop),
        (["jobshop", "jssp"], Refusals.JobShop),
        (["openshop"], Refusals.OpenShop),
        (["parallelmachine", "hybridflow", "flexibleflow"], Refusals.ParallelMachines),
        (["distributedflow", "distributedpermutation", "dpfsp"], Refusals.SeveralFactories),
    ];

    private static readonly (string Name, ShopRules Rule)[] Rules =
    [
        ("nowait", ShopRules.NoWait),
        ("blocking", ShopRules.Blocking),
    ];

    /// <summary>Refuses another problem, and warns of a rule that the request does not have.</summary>
    public static void Check(TextInput input, List<Section> sections, ReaderContext context)
    {
        foreach (var (index, section) in sections.Index())
        {
            // "Parallel machines = 1 1" is judged by its numbers, and "blocking = false" says nothing.
            var isCount = section is { Kind: KeyKind.MachinesOfStages, Rows.Count: > 0 };
            var value = section.Rows.Count == 0 ? sections.ElementAtOrDefault(index + 1)?.Name : null;
            var isDenied = Squeeze(section.FirstQuoted ?? value ?? "") is "false" or "no" or "off" or "none";
            if (isCount || isDenied)
            {
                continue;
            }

            var place = input.Locate(section.Heading);
            CheckPhrase(section.Name, place, context);
            CheckPhrase(section.FirstQuoted ?? "", place, context);
        }
    }

    private static void CheckPhrase(string phrase, Location place, ReaderContext context)
    {
        var letters = Squeeze(phrase);
        var finding = $"The text says {Quoting.Quote(phrase)}";
        foreach (var (names, refuse) in Problems)
        {
            if (names.Any(letters.Contains))
            {
                throw refuse(finding, place);
            }
        }

        foreach (var (name, rule) in Rules)
        {
            if (letters.Contains(name) && !context.Request.Rules.HasFlag(rule))
            {
                var message =
                    $"{finding}, but that does not turn the rule on. "
                    + $"Ask for the rule '{Identifier.Of(rule)}', or remove these words.";
                context.ReportDiagnostic(InputDiagnostics.LeftOut, message, place);
            }
        }
    }

    private static string Squeeze(string text) => string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
}
