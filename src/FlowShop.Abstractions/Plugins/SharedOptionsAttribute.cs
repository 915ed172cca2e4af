namespace FlowShop;

/// <summary>Gives a plugin options that other plugins have too, so that they are declared once and set once.</summary>
/// <remarks>
/// Users set such an option for all these plugins as <c>GROUP.NAME</c>, or for one as <c>PLUGIN.NAME</c>. The plugin
/// reads it like an option of its own.
/// </remarks>
/// <param name="group">What users call the options together, written like a plugin id.</param>
/// <param name="declaration">A class with a <see cref="PluginOptionAttribute"/> for each option.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class SharedOptionsAttribute(string group, Type declaration) : Attribute
{
    /// <summary>What users call the options together.</summary>
    public string Group { get; } = group;

    /// <summary>The class that declares the options.</summary>
    public Type Declaration { get; } = declaration;
}
