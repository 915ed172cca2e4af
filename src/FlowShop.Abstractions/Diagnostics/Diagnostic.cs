namespace FlowShop;

/// <summary>One finding.</summary>
/// <param name="Descriptor">Its kind.</param>
/// <param name="Message">What is wrong and what to do, in whole sentences. It may quote users' text as it is.</param>
/// <param name="Location">Where, if it has a place.</param>
public sealed record Diagnostic(DiagnosticDescriptor Descriptor, string Message, Location? Location = null)
{
    /// <summary>The descriptor's id.</summary>
    public string Id => Descriptor.Id;

    /// <summary>The severity after configuration.</summary>
    public Severity Severity { get; internal init; } = Descriptor.DefaultSeverity;

    /// <summary>Whether an analyzer found it, and not the host or a plugin of another role.</summary>
    public bool IsFromAnalyzer { get; internal init; }

    /// <summary>The compilers' form: <c>place: severity id: message</c>.</summary>
    public override string ToString()
    {
        var place = Location?.ToString();
        var finding = $"{Identifier.Of(Severity)} {Id}: {Message}";
        return string.IsNullOrEmpty(place) ? finding : $"{place}: {finding}";
    }
}
