using System.Composition;
using System.Composition.Hosting;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Hosting;

/// <summary>The two ways to create a plugin: composed by MEF, or in a scope of the embedding program's services.</summary>
internal static class PluginFactories
{
    /// <summary>MEF's first composition takes as long as reading the settings and scanning do, so another thread gets it over with meanwhile.</summary>
    public static void WarmUp() => OwnThreads.Run(() => Composed(typeof(Placeholder), PluginRole.Reader, [])().Dispose());

    /// <summary>A container for each class, because one part that cannot be composed fails its whole container.</summary>
    /// <exception cref="CompositionFailedException">The class imports something that is not exported.</exception>
    public static Func<Export<IPlugin>> Composed(Type type, PluginRole role, List<Type> supporting)
    {
        var factory = new Lazy<Func<Export<IPlugin>>>(() => Roles.Of(role).Export(new ContainerConfiguration().WithParts([type, .. supporting]).CreateContainer()));

        // Composing takes a millisecond a class, so it waits for the first call unless there are imports that could be missing.
        var hasImports = type.GetConstructors() is not [var only] || only.GetParameters().Length > 0 || type.GetProperties().Any(property => property.IsDefined(typeof(ImportAttribute)));
        return hasImports ? factory.Value : () => factory.Value();
    }

    public static Func<Export<IPlugin>> Scoped(Type type, IServiceScopeFactory scopes) => () =>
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

    [Export(typeof(IReader))]
    private sealed class Placeholder : IReader
    {
        public Recognition Recognize(ReaderContext context) => Recognition.No;

        public Instance Read(ReaderContext context) => throw new NotSupportedException();
    }
}
