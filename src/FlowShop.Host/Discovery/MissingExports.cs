using System.Reflection;

namespace FlowShop.Hosting;

/// <summary>Finds the classes that implement a role's contract but lack its export attribute.</summary>
/// <remarks>Such a class compiles and is never loaded, so its author would only hear that its id is unknown.</remarks>
internal static class MissingExports
{
    /// <summary>A warning for each such class and role.</summary>
    /// <param name="types">The types of one assembly.</param>
    public static IEnumerable<Diagnostic> Find(IReadOnlyList<Type> types)
    {
        var implementers = types.Where(type => type.IsClass && type.IsAssignableTo(typeof(IPlugin))).ToList();
        foreach (var type in implementers.Where(type => !IsOnlyAHelper(type, implementers)))
        {
            var exports = type.GetCustomAttributes<ExportPluginAttribute>().ToList();
            foreach (var role in Roles.All.Where(role => type.IsAssignableTo(role.Contract)))
            {
                if (!exports.Exists(export => export.Role == role.Role))
                {
                    yield return Warning(type, role);
                }
            }
        }
    }

    /// <summary>Whether a class cannot be a plugin, is private to another, or is the base of a plugin.</summary>
    private static bool IsOnlyAHelper(Type type, List<Type> implementers)
    {
        if (type.IsAbstract || type.ContainsGenericParameters || type.IsNestedPrivate)
        {
            return true;
        }

        return implementers.Exists(other => other.IsSubclassOf(type) && Declarations.IsPlugin(other));
    }

    private static Diagnostic Warning(Type type, RoleInfo role)
    {
        var message =
            $"The class {type.FullName} implements {role.Contract.Name} but is not exported, so it is not loaded as "
            + $"a plugin of the role {role.Name}. Mark it with [Export{role.Role}(\"ID\", \"What it does.\")].";
        return new Diagnostic(HostDiagnostics.NotExported, message, new Location { File = type.Assembly.Location });
    }
}
