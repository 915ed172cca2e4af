using System.Composition;
using System.Composition.Hosting;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Hosting;

/// <summary>The two ways to create a plugin: composed by MEF, or in a scope of the embedding program's services.</summary>
internal static class PluginFactories
{
    /// <summary>A container for each class, because one part that cannot be composed fails its whole container.</summary>
    /// <exception cref="CompositionFailedException">The class imports something that is not exported.</exception>
    public static Func<Export<IPlugin>> Composed(Type type, PluginRole role, List<Type> supporting)
    {
        // MEF compiles an activator for each class, a millisecond or two at every start, so one with nothing to compose is just constructed.
        static bool IsMefs(CustomAttributeData attribute) =>
            attribute.AttributeType.Assembly == typeof(ImportAttribute).Assembly;
        var isPlain =
            type.GetConstructors() is [var only]
            && only.GetParameters().Length == 0
            && !type.CustomAttributes.Any(IsMefs)
            && !type.GetMembers(BindingFlags.Public | BindingFlags.Instance)
                .Any(member => member.CustomAttributes.Any(IsMefs));
        return isPlain ? () => Construct(type) : InContainer(type, role, supporting);
    }

    public static Func<Export<IPlugin>> Scoped(Type type, IServiceScopeFactory scopes) =>
        () =>
        {
            var scope = scopes.CreateAsyncScope();
            void Dispose() => scope.DisposeAsync().AsTask().GetAwaiter().GetResult();
            try
            {
                return new Export<IPlugin>((IPlugin)scope.ServiceProvider.GetRequiredService(type), Dispose);
            }
            catch
            {
                Dispose();
                throw;
            }
        };

    private static Export<IPlugin> Construct(Type type)
    {
        var plugin = (IPlugin)type.GetConstructors()[0].Invoke(BindingFlags.DoNotWrapExceptions, null, [], null);
        return new(plugin, () => (plugin as IDisposable)?.Dispose());
    }

    private static Func<Export<IPlugin>> InContainer(Type type, PluginRole role, List<Type> supporting) =>
        Roles.Of(role).Export(new ContainerConfiguration().WithParts([type, .. supporting]).CreateContainer());
}
