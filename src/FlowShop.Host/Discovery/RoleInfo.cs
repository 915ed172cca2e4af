using System.Composition;

namespace FlowShop.Hosting;

/// <summary>What the host knows of one role.</summary>
/// <param name="Role">The role.</param>
/// <param name="Contract">The interface that its plugins implement.</param>
/// <param name="DefaultId">The plugin used unless another is chosen; null where users do not choose one.</param>
/// <param name="GetFactory">Asks a MEF container for the function that creates its plugin of this role.</param>
internal sealed record RoleInfo(
    PluginRole Role,
    Type Contract,
    string? DefaultId,
    Func<CompositionContext, Func<Export<IPlugin>>> GetFactory
)
{
    /// <summary>The role as users write it, such as "lp-backend".</summary>
    public string Name { get; } = Identifier.Of(Role);

    /// <summary>Whether a request has exactly one plugin of this role. Otherwise any that applies is called.</summary>
    public bool IsChoosable => DefaultId is not null;
}
