using System.Composition;

namespace FlowShop;

/// <summary>The MEF export and metadata that every role's attribute shares.</summary>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public abstract class ExportPluginAttribute : ExportAttribute
{
    private protected ExportPluginAttribute(Type contract, PluginRole role, string id, string description)
        : base(contract)
    {
        Role = role;
        Id = id;
        Description = description;
    }

    /// <summary>The plugin's role.</summary>
    public PluginRole Role { get; }

    /// <summary>The name that users choose it by: lower-case letters and digits, in words joined by hyphens.</summary>
    public string Id { get; }

    /// <summary>One line on what it does.</summary>
    public string Description { get; }
}
