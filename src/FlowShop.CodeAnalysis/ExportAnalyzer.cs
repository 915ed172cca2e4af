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
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
        [Rules.LacksContract, Rules.CannotBeCreated, Rules.MalformedId, Rules.DuplicateId];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (PluginScope.Of(start.Compilation, start.Options) is { } scope)
            {
                var exports = new ConcurrentBag<(string Role, string Id, INamedTypeSymbol Type, Location Place)>();
                start.RegisterSymbolAction(symbol => CheckType(symbol, scope, exports), SymbolKind.NamedType);
                start.RegisterCompilationEndAction(end =>
                {
                    foreach (
                        var alike in exports
                            .OrderBy(export => export.Place.SourceTree?.FilePath)
                            .ThenBy(export => export.Place.SourceSpan.Start)
                            .GroupBy(export => (export.Role, export.Id))
                    )
                    {
                        foreach (var later in alike.Skip(1))
                        {
                            end.ReportDiagnostic(
                                Diagnostic.Create(
                                    Rules.DuplicateId,
                                    later.Place,
                                    later.Type.Name,
                                    later.Id,
                                    alike.First().Type.Name
                                )
                            );
                        }
                    }
                });
            }
        });
    }

    private static void CheckType(
        SymbolAnalysisContext context,
        PluginScope scope,
        ConcurrentBag<(string, string, INamedTypeSymbol, Location)> exports
    )
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (var export in scope.ExportsOf(type))
        {
            // ExportSolverAttribute goes with ISolver, and so on.
            var role = Regex.Replace(export.AttributeClass!.Name, "^Export|Attribute$", "");
            if (!type.AllInterfaces.Any(contract => contract.ToDisplayString() == $"FlowShop.I{role}"))
            {
                context.ReportDiagnostic(
                    Diagnostic.Create(Rules.LacksContract, PlaceOf(export), type.Name, $"I{role}")
                );
            }

            if (WhyNotCreated(type, scope) is { } reason)
            {
                context.ReportDiagnostic(Diagnostic.Create(Rules.CannotBeCreated, PlaceOf(export), type.Name, reason));
            }

            exports.Add((role, CheckId(export), type, PlaceOf(export)));
        }

        foreach (
            var option in type.GetAttributes()
                .Where(attribute => attribute.AttributeClass?.ToDisplayString() == "FlowShop.PluginOptionAttribute")
        )
        {
            CheckId(option);
        }

        Location PlaceOf(AttributeData attribute) =>
            attribute.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken).GetLocation()
            ?? type.Locations[0];

        string CheckId(AttributeData attribute)
        {
            var id = attribute.ConstructorArguments.FirstOrDefault().Value as string ?? "";
            if (!Regex.IsMatch(id, @"^[a-z0-9]+(-[a-z0-9]+)*\z"))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rules.MalformedId, PlaceOf(attribute), id));
            }

            return id;
        }
    }

    private static string? WhyNotCreated(INamedTypeSymbol type, PluginScope scope)
    {
        var constructors = type
            .InstanceConstructors.Where(constructor => constructor.DeclaredAccessibility == Accessibility.Public)
            .ToList();
        return type.IsAbstract || type.IsStatic || type.IsGenericType ? "it is abstract, static or generic."
            : constructors.Count == 0 ? "it has no public constructor."
            : scope.IsPluginProject
            && !constructors.Exists(constructor => constructor.Parameters.IsEmpty || IsImporting(constructor))
                ? "a plugin loaded from disk needs a constructor without parameters, or one marked [ImportingConstructor]."
            : null;
    }

    private static bool IsImporting(IMethodSymbol constructor) =>
        constructor
            .GetAttributes()
            .Any(attribute =>
                attribute.AttributeClass?.ToDisplayString() == "System.Composition.ImportingConstructorAttribute"
            );
}
