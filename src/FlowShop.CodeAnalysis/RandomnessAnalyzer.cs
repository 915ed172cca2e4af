using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FlowShop.CodeAnalysis;

/// <summary>Finds randomness in plugin code that no seed controls.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RandomnessAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rules.UnseededRandom];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (PluginScope.Of(start.Compilation, start.Options) is { } scope)
            {
                start.RegisterOperationAction(
                    operation => Check(operation, scope),
                    OperationKind.ObjectCreation,
                    OperationKind.PropertyReference,
                    OperationKind.Invocation
                );
            }
        });
    }

    private static void Check(OperationAnalysisContext context, PluginScope scope)
    {
        var isUnseeded = context.Operation switch
        {
            IObjectCreationOperation creation => Is(creation.Type, "System.Random")
                && (creation.Arguments.IsEmpty || creation.Descendants().Any(ReadsTheClock)),
            IPropertyReferenceOperation { Property: var property } => property.Name == "Shared"
                && Is(property.ContainingType, "System.Random"),
            IInvocationOperation { TargetMethod: var method } => (
                method.Name == "NewGuid" && Is(method.ContainingType, "System.Guid")
            ) || Is(method.ContainingType, "System.Security.Cryptography.RandomNumberGenerator"),
            _ => false,
        };
        if (isUnseeded && scope.Contains(context.ContainingSymbol))
        {
            context.ReportDiagnostic(
                Diagnostic.Create(
                    Rules.UnseededRandom,
                    context.Operation.Syntax.GetLocation(),
                    context.Operation.Syntax.ToString()
                )
            );
        }
    }

    private static bool ReadsTheClock(IOperation operation) =>
        operation
            is IPropertyReferenceOperation
                {
                    Property: { IsStatic: true, Name: "Now" or "UtcNow" or "TickCount" or "TickCount64" }
                }
                or IInvocationOperation { TargetMethod.Name: "GetTimestamp" };

    private static bool Is(ITypeSymbol? type, string name) =>
        type?.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString() == name;
}
