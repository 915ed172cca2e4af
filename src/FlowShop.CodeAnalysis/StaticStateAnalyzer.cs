using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FlowShop.CodeAnalysis;

/// <summary>Finds static members of plugin code that can change: by assignment, as a collection or generator, or by a write to an array's element.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class StaticStateAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rules.MutableStatic];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (PluginScope.Of(start.Compilation, start.Options) is { } scope)
            {
                start.RegisterSymbolAction(symbol => CheckMember(symbol, scope), SymbolKind.Field, SymbolKind.Property);
                start.RegisterOperationAction(operation => CheckElement(operation, scope), OperationKind.ArrayElementReference);
            }
        });
    }

    private static void CheckMember(SymbolAnalysisContext context, PluginScope scope)
    {
        var isMutable = context.Symbol switch
        {
            IFieldSymbol field => !field.IsConst && (!field.IsReadOnly || IsMutable(field.Type)),
            IPropertySymbol property => property.ContainingType.GetMembers().OfType<IFieldSymbol>()
                .Any(field => SymbolEqualityComparer.Default.Equals(field.AssociatedSymbol, property) && (!field.IsReadOnly || IsMutable(field.Type))),
            _ => false,
        };
        if (context.Symbol.IsStatic && isMutable && scope.Contains(context.Symbol))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.MutableStatic, context.Symbol.Locations[0], context.Symbol.Name));
        }
    }

    // A static array is usually a table of constants, so only a write to one counts.
    private static void CheckElement(OperationAnalysisContext context, PluginScope scope)
    {
        var element = (IArrayElementReferenceOperation)context.Operation;
        var isWritten = element.Parent is IIncrementOrDecrementOperation || (element.Parent is IAssignmentOperation assignment && assignment.Target == element);
        if (isWritten && element.ArrayReference is IMemberReferenceOperation { Member.IsStatic: true } array
            && context.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.StaticConstructor } && scope.Contains(context.ContainingSymbol))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.MutableStatic, element.Syntax.GetLocation(), array.Member.Name));
        }
    }

    private static bool IsMutable(ITypeSymbol type) => type.ToDisplayString() is "System.Random" or "System.Text.StringBuilder" or "FlowShop.Evaluator"
        || (type.ContainingNamespace?.ToDisplayString() is "System.Collections" or "System.Collections.Generic" or "System.Collections.Concurrent"
            && type.GetMembers().Concat(type.AllInterfaces.Where(_ => type.TypeKind == TypeKind.Interface).SelectMany(parent => parent.GetMembers())).Any(member => member.Name == "Clear"));
}
