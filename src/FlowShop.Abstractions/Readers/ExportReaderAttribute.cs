using System.Composition;

namespace FlowShop;

/// <summary>Exports an <see cref="IReader"/>.</summary>
/// <param name="id">The reader's name.</param>
/// <param name="description">One line on what it reads.</param>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportReaderAttribute(string id, string description)
    : ExportPluginAttribute(typeof(IReader), PluginRole.Reader, id, description)
{
    /// <summary>
    /// Set for a reader of names such as <c>taillard:21</c>. It gets the inputs that begin with this and a colon, and
    /// no files.
    /// </summary>
    public string? Scheme { get; init; }
}
