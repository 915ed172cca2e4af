using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FlowShop.CodeAnalysis;

/// <summary>Finds, while compiling, the exports that the host would refuse to load.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ExportAnalyzer : DiagnosticAnalyzer
{
    /// <summary>Words of lower-case letters and digits, joined by hyphens.</summary>
    private const string IdPattern = @"^[a-z0-9]+(-[a-z0-9]+)*\z";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
        [Descriptors.LacksContract, Descriptors.CannotBeCreated, Descriptors.MalformedId, Descriptors.DuplicateId];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(OnCompilationStart);
    }

    private static void OnCompilationStart(CompilationStartAnalysisContext context)
    {
        var scope = PluginScope.Of(context.Compilation, context.Options);
        if (scope is null)
        {
            return;
        }

        // Types are checked one by one and concurrently. Duplicate ids show only when all of them have been seen.
        var exports = new ConcurrentBag<Export>();
        context.RegisterSymbolAction(type => CheckType(type, scope, exports), SymbolKind.NamedType);
        context.RegisterCompilationEndAction(end => ReportDuplicateIds(end, exports));
    }

    private static void CheckType(SymbolAnalysisContext context, PluginScope scope, ConcurrentBag<Export> exports)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (var attribute in scope.ExportsOf(type))
        {
            var export = new Export(type, RoleOf(attribute), IdOf(attribute), LocationOf(attribute, context));
            CheckContract(context, export);
            CheckCanBeCreated(context, export, scope);
            CheckId(context, attribute);
            exports.Add(export);
        }

        foreach (var option in type.GetAttributes().Where(DeclaresOption))
        {
            CheckId(context, option);
        }
    }

    private static void CheckContract(SymbolAnalysisContext context, Export export)
    {
        var contract = $"I{export.Role}";
        string[] fullNames = [$"FlowShop.{contract}", $"FlowShop.Moves.{contract}"];
        var hasContract = export.Type.AllInterfaces.Any(type => fullNames.Contains(type.FullName()));
        if (!hasContract)
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Descriptors.LacksContract, export.Location, export.Type.Name, contract)
            );
        }
    }

    private static void CheckCanBeCreated(SymbolAnalysisContext context, Export export, PluginScope scope)
    {
        var reason = WhyCannotBeCreated(export.Type, scope);
        if (reason is not null)
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Descriptors.CannotBeCreated, export.Location, export.Type.Name, reason)
            );
        }
    }

    private static void CheckId(SymbolAnalysisContext context, AttributeData attribute)
    {
        var id = IdOf(attribute);
        if (!Regex.IsMatch(id, IdPattern))
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.MalformedId, LocationOf(attribute, context), id));
        }
    }

    /// <summary>Of the exports with one role and id, the first in the source keeps it. The rest are reported.</summary>
    private static void ReportDuplicateIds(CompilationAnalysisContext context, IEnumerable<Export> exports)
    {
        var inSourceOrder = exports
            .OrderBy(export => export.Location.SourceTree?.FilePath)
            .ThenBy(export => export.Location.SourceSpan.Start);

        foreach (var sameId in inSourceOrder.GroupBy(export => (export.Role, export.Id)))
        {
            var owner = sameId.First().Type.Name;
            foreach (var later in sameId.Skip(1))
            {
                context.ReportDiagnostic(
                    Diagnostic.Create(Descriptors.DuplicateId, later.Location, later.Type.Name, later.Id, owner)
                );
            }
        }
    }

    /// <summary>Returns null if the host can create the type.</summary>
    private static string? WhyCannotBeCreated(INamedTypeSymbol type, PluginScope scope)
    {
        if (type.IsAbstract || type.IsStatic || type.IsGenericType)
        {
            return "it is abstract, static or generic.";
        }

        var constructors = type.InstanceConstructors.Where(IsPublic).ToList();
        if (constructors.Count == 0)
        {
            return "it has no public constructor.";
        }

        // A plugin in an embedding program may take that program's services in any constructor.
        if (scope.IsPluginProject && !constructors.Exists(CanBeCalledByMef))
        {
            return "a plugin loaded from disk needs a constructor without parameters, "
                + "or one marked [ImportingConstructor].";
        }

        return null;
    }

    private static bool IsPublic(IMethodSymbol constructor) =>
        constructor.DeclaredAccessibility == Accessibility.Public;

    private static bool CanBeCalledByMef(IMethodSymbol constructor) =>
        constructor.Parameters.IsEmpty || constructor.GetAttributes().Any(MarksImportingConstructor);

    private static bool MarksImportingConstructor(AttributeData attribute) =>
        attribute.AttributeClass.FullName() == "System.Composition.ImportingConstructorAttribute";

    /// <summary>The name of an option, or of a group of shared options, is written like a plugin's id.</summary>
    private static bool DeclaresOption(AttributeData attribute) =>
        attribute.AttributeClass.FullName() is "FlowShop.PluginOptionAttribute" or "FlowShop.SharedOptionsAttribute";

    /// <summary>The role of <c>ExportSolverAttribute</c> is <c>Solver</c>, and so on.</summary>
    private static string RoleOf(AttributeData export) =>
        Regex.Replace(export.AttributeClass!.Name, "^Export|Attribute$", "");

    private static string IdOf(AttributeData attribute) =>
        attribute.ConstructorArguments.FirstOrDefault().Value as string ?? "";

    private static Location LocationOf(AttributeData attribute, SymbolAnalysisContext context)
    {
        var syntax = attribute.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken);
        return syntax?.GetLocation() ?? context.Symbol.Locations[0];
    }

    /// <summary>One export attribute of one class.</summary>
    private sealed class Export(INamedTypeSymbol type, string role, string id, Location location)
    {
        public INamedTypeSymbol Type { get; } = type;

        public string Role { get; } = role;

        public string Id { get; } = id;

        public Location Location { get; } = location;
    }
}
