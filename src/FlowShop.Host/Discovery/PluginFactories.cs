using System.Composition;
using System.Composition.Hosting;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Hosting;

/// <summary>
/// Makes the functions that create plugins. Disposing what such a function returns disposes the plugin.
/// </summary>
/// <remarks>
/// MEF is the Managed Extensibility Framework, <c>System.Composition</c>. To compose a class is to create it and supply
/// what it imports.
/// </remarks>
internal static class PluginFactories
{
    /// <summary>For a class of a plugin assembly, which MEF composes.</summary>
    /// <param name="type">The class.</param>
    /// <param name="role">The role that it is exported for.</param>
    /// <param name="importable">The exports of its assembly that are not plugins, which it may import.</param>
    /// <exception cref="CompositionFailedException">The class imports something that is not exported.</exception>
    public static Func<Export<IPlugin>> Composed(Type type, PluginRole role, List<Type> importable)
    {
        // MEF compiles an activator for each class, which costs a millisecond or two at every start.
        if (!NeedsComposing(type))
        {
            return () => Construct(type);
        }

        // Each class has a container of its own, because one that cannot be composed fails its whole container.
        var container = new ContainerConfiguration().WithParts([type, .. importable]).CreateContainer();
        return Roles.Of(role).GetFactory(container);
    }

    /// <summary>For a class of the embedding program. Each plugin gets a scope of that program's services.</summary>
    public static Func<Export<IPlugin>> Scoped(Type type, IServiceScopeFactory scopes) =>
        () => CreateInScope(type, scopes);

    private static bool NeedsComposing(Type type)
    {
        var constructors = type.GetConstructors();
        var hasOnlyDefaultConstructor = constructors.Length == 1 && constructors[0].GetParameters().Length == 0;
        return !hasOnlyDefaultConstructor
            || HasMefAttribute(type)
            || type.GetMembers(BindingFlags.Public | BindingFlags.Instance).Any(HasMefAttribute);
    }

    /// <summary>FlowShop's export attributes do not count, since they are declared in another assembly.</summary>
    private static bool HasMefAttribute(MemberInfo member) =>
        member.CustomAttributes.Any(attribute => attribute.AttributeType.Assembly == typeof(ImportAttribute).Assembly);

    private static Export<IPlugin> Construct(Type type)
    {
        var constructor = type.GetConstructors()[0];
        var plugin = (IPlugin)
            constructor.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, parameters: [], culture: null);
        return new Export<IPlugin>(plugin, () => (plugin as IDisposable)?.Dispose());
    }

    private static Export<IPlugin> CreateInScope(Type type, IServiceScopeFactory scopes)
    {
        var scope = scopes.CreateAsyncScope();
        try
        {
            var plugin = (IPlugin)scope.ServiceProvider.GetRequiredService(type);
            return new Export<IPlugin>(plugin, DisposeScope);
        }
        catch
        {
            DisposeScope();
            throw;
        }

        // The scope's plain Dispose would throw for a service that can only be disposed asynchronously.
        void DisposeScope() => scope.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }
}
