using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FlowShop.CodeAnalysis;

/// <summary>Finds static members of plugin code that can change: by assignment, as a collection or generator, or by a write into one.</summary>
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
                start.RegisterOperationAction(
                    operation => CheckWrite(operation, scope),
                    OperationKind.SimpleAssignment,
                    OperationKind.CompoundAssignment,
                    OperationKind.Increment,
                    OperationKind.Decrement,
                    OperationKind.Invocation
                );
            }
        });
    }

    private static void CheckMember(SymbolAnalysisContext context, PluginScope scope)
    {
        var isMutable = context.Symbol switch
        {
            IFieldSymbol field => !field.IsConst && (!field.IsReadOnly || IsMutable(field.Type)),
            IPropertySymbol property => property
                .ContainingType.GetMembers()
                .OfType<IFieldSymbol>()
                .Any(field =>
                    SymbolEqualityComparer.Default.Equals(field.AssociatedSymbol, property)
                    && (!field.IsReadOnly || IsMutable(field.Type))
                ),
            _ => false,
        };
        if (context.Symbol.IsStatic && isMutable && scope.Contains(context.Symbol))
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.MutableStatic, context.Symbol.Locations[0], context.Symbol.Name)
            );
        }
    }

    // A static array or object is usually a table of constants, so only a write into one counts.
    private static void CheckWrite(OperationAnalysisContext context, PluginScope scope)
    {
        var owner = context.Operation switch
        {
            IAssignmentOperation assignment => OwnerOf(assignment.Target),
            IIncrementOrDecrementOperation step => OwnerOf(step.Target),
            IInvocationOperation
            {
                TargetMethod:
                { Name: "Sort" or "Reverse" or "Fill" or "Clear", ContainingType.SpecialType: SpecialType.System_Array }
            } call => call.Arguments[0].Value,
            _ => null,
        };
        while (OwnerOf(owner) is { } outer)
        {
            owner = outer;
        }

        if (
            owner
                is IMemberReferenceOperation
                {
                    Member: { IsStatic: true, DeclaringSyntaxReferences.IsEmpty: false } member
                }
            && context.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.StaticConstructor }
            && scope.Contains(context.ContainingSymbol)
        )
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.MutableStatic, context.Operation.Syntax.GetLocation(), member.Name)
            );
        }
    }

    private static IOperation? OwnerOf(IOperation? part) =>
        part switch
        {
            IArrayElementReferenceOperation element => element.ArrayReference,
            IMemberReferenceOperation member => member.Instance,
            IConversionOperation conversion => conversion.Operand,
            _ => null,
        };

    private static bool IsMutable(ITypeSymbol type) =>
        type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString()
            is "System.Random"
                or "System.Text.StringBuilder"
                or "FlowShop.Evaluator"
        || (
            type.ContainingNamespace?.ToDisplayString()
                is "System.Collections"
                    or "System.Collections.Generic"
                    or "System.Collections.Concurrent"
            && type.GetMembers()
                .Concat(
                    type.AllInterfaces.Where(_ => type.TypeKind == TypeKind.Interface)
                        .SelectMany(parent => parent.GetMembers())
                )
                .Any(member => member.Name == "Clear")
        );
}
