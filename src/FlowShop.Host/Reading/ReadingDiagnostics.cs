namespace FlowShop.Hosting;

/// <summary>Turns what was reported while an input was read into what the user gets.</summary>
internal static class ReadingDiagnostics
{
    /// <summary>Joins the notes into one, which comes first, so that they take one line.</summary>
    public static List<Diagnostic> WithNotesJoined(IReadOnlyList<Diagnostic> reported, string source)
    {
        var notes = reported.Where(IsNote).ToList();
        if (notes.Count <= 1)
        {
            return [.. notes, .. reported.Except(notes)];
        }

        var joined = notes[0] with
        {
            Message = string.Join(' ', notes.Select(note => note.Message).Distinct()),
            Location = new Location { File = source },
        };
        return [joined, .. reported.Where(diagnostic => !IsNote(diagnostic))];
    }

    /// <summary>Throws if any of the diagnostics is a warning. The refusal repeats each, with its remedy.</summary>
    public static void RequireNoWarning(IReadOnlyList<Diagnostic> reported, SettingNames settingNames)
    {
        var warnings = reported.Where(diagnostic => diagnostic.Severity >= Severity.Warning).ToList();
        if (warnings.Count == 0)
        {
            return;
        }

        var findings = warnings.Select(
            (warning, index) => warnings.Count == 1 ? warning.Message : $"({index + 1}) {warning.Message}"
        );
        throw new InputException(
            InputDiagnostics.GuessRefused,
            $"{settingNames.Name(RequestSetting.Strict)} refuses this reading. {string.Join(' ', findings)}",
            warnings[0].Location
        );
    }

    private static bool IsNote(Diagnostic diagnostic) => diagnostic.Descriptor == InputDiagnostics.Noted;
}
