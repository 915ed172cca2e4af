namespace FlowShop;

/// <summary>A kind of diagnostic.</summary>
/// <param name="Id">A stable id such as <c>FS1001</c>. The prefix <c>FS</c> is FlowShop's own.</param>
/// <param name="Title">A few words on the kind.</param>
/// <param name="Category">The topic, such as <c>Input</c>.</param>
/// <param name="DefaultSeverity">The severity unless configured otherwise. An error cannot be turned down.</param>
public sealed record DiagnosticDescriptor(string Id, string Title, string Category, Severity DefaultSeverity);
