namespace FlowShop.Plugins.Formats;

/// <summary>Heeds what a text of sections says in words of its problem, as in "type: job shop".</summary>
internal static class NamedProblems
{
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
        var finding = $"The text says {Quoting.Quote(phrase)}";
        if (ProblemNames.RefusalOf(phrase, finding, place) is { } refusal)
        {
            throw refusal;
        }

        foreach (var rule in Identifier.OfRules(ProblemNames.RulesIn(phrase) & ~context.Request.Rules))
        {
            var message =
                $"{finding}, but that does not turn the rule on. Ask for the rule '{rule}', or remove these words.";
            context.ReportDiagnostic(InputDiagnostics.LeftOut, message, place);
        }
    }

    private static string Squeeze(string text) => string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
}
