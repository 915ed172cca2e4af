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
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Descriptors.UnseededRandom];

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

        context.RegisterOperationAction(
            operation => CheckOperation(operation, scope),
            OperationKind.ObjectCreation,
            OperationKind.PropertyReference,
            OperationKind.Invocation
        );
    }

    private static void CheckOperation(OperationAnalysisContext context, PluginScope scope)
    {
        if (IsUnseeded(context.Operation) && scope.Contains(context.ContainingSymbol))
        {
            var syntax = context.Operation.Syntax;
            context.ReportDiagnostic(
                Diagnostic.Create(Descriptors.UnseededRandom, syntax.GetLocation(), syntax.ToString())
            );
        }
    }

    private static bool IsUnseeded(IOperation operation) =>
        operation switch
        {
            IObjectCreationOperation creation => CreatesUnseededRandom(creation),
            IPropertyReferenceOperation reference => IsSharedRandom(reference.Property),
            IInvocationOperation call => IsNewGuid(call.TargetMethod) || IsCryptographicRandom(call.TargetMethod),
            _ => false,
        };

    /// <summary>A seed that comes from the clock is no better than none.</summary>
    private static bool CreatesUnseededRandom(IObjectCreationOperation creation)
    {
        if (creation.Type.FullName() != "System.Random")
        {
            return false;
        }

        return creation.Arguments.IsEmpty || creation.Descendants().Any(ReadsTheClock);
    }

    private static bool IsSharedRandom(IPropertySymbol property) =>
        property.Name == "Shared" && property.ContainingType.FullName() == "System.Random";

    private static bool IsNewGuid(IMethodSymbol method) =>
        method.Name == "NewGuid" && method.ContainingType.FullName() == "System.Guid";

    private static bool IsCryptographicRandom(IMethodSymbol method) =>
        method.ContainingType.FullName() == "System.Security.Cryptography.RandomNumberGenerator";

    private static bool ReadsTheClock(IOperation operation) =>
        operation switch
        {
            IPropertyReferenceOperation reference => IsClock(reference.Property),
            IInvocationOperation call => call.TargetMethod.Name == "GetTimestamp",
            _ => false,
        };

    private static bool IsClock(IPropertySymbol property) =>
        property.IsStatic && property.Name is "Now" or "UtcNow" or "TickCount" or "TickCount64";
}
