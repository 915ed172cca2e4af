using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FlowShop.CodeAnalysis;

/// <summary>Finds static state in plugin code that can change, and that overlapping calls would share.</summary>
/// <remarks>
/// A static member is reported where it is declared if it can be assigned, or if its type is made to change, as a list
/// or a random generator is. A read-only array or other object is usually a table of constants. It is reported only
/// where the code writes into it.
/// </remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class StaticStateAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Descriptors.MutableStatic];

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

        context.RegisterSymbolAction(member => CheckDeclaration(member, scope), SymbolKind.Field, SymbolKind.Property);
        context.RegisterOperationAction(
            operation => CheckWrite(operation, scope),
            OperationKind.SimpleAssignment,
            OperationKind.CompoundAssignment,
            OperationKind.Increment,
            OperationKind.Decrement,
            OperationKind.Invocation
        );
    }

    private static void CheckDeclaration(SymbolAnalysisContext context, PluginScope scope)
    {
        var member = context.Symbol;
        if (member.IsStatic && IsMutableMember(member) && scope.Contains(member))
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.MutableStatic, member.Locations[0], member.Name));
        }
    }

    private static bool IsMutableMember(ISymbol member)
    {
        var field = member is IPropertySymbol property ? BackingFieldOf(property) : member as IFieldSymbol;
        if (field is null || field.IsConst)
        {
            return false;
        }

        return !field.IsReadOnly || IsMutableType(field.Type);
    }

    /// <summary>Returns null for a computed property, which holds no state.</summary>
    private static IFieldSymbol? BackingFieldOf(IPropertySymbol property)
    {
        var fields = property.ContainingType.GetMembers().OfType<IFieldSymbol>();
        return fields.FirstOrDefault(field => SymbolEqualityComparer.Default.Equals(field.AssociatedSymbol, property));
    }

    private static bool IsMutableType(ITypeSymbol type)
    {
        if (type.FullName() is "System.Random" or "System.Text.StringBuilder" or "FlowShop.Evaluator")
        {
            return true;
        }

        // Of the framework's collections, only those that can change have a Clear method.
        return IsFrameworkCollection(type) && MembersOf(type).Any(member => member.Name == "Clear");
    }

    private static bool IsFrameworkCollection(ITypeSymbol type)
    {
        var space = type.ContainingNamespace?.ToDisplayString();
        return space is "System.Collections" or "System.Collections.Generic" or "System.Collections.Concurrent";
    }

    /// <summary>An interface also offers the members of the interfaces that it extends.</summary>
    private static IEnumerable<ISymbol> MembersOf(ITypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Interface)
        {
            return type.GetMembers();
        }

        var inherited = type.AllInterfaces.SelectMany(parent => parent.GetMembers());
        return type.GetMembers().Concat(inherited);
    }

    private static void CheckWrite(OperationAnalysisContext context, PluginScope scope)
    {
        var changed = ObjectChangedBy(context.Operation);
        if (OutermostOwnerOf(changed) is not IMemberReferenceOperation reference)
        {
            return;
        }

        var member = reference.Member;
        var isOwnStatic = member.IsStatic && !member.DeclaringSyntaxReferences.IsEmpty;
        var isInitializing = context.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.StaticConstructor };
        if (isOwnStatic && !isInitializing && scope.Contains(context.ContainingSymbol))
        {
            var location = context.Operation.Syntax.GetLocation();
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.MutableStatic, location, member.Name));
        }
    }

    /// <summary>The array or object that an operation writes into; null if there is none.</summary>
    private static IOperation? ObjectChangedBy(IOperation operation) =>
        operation switch
        {
            IAssignmentOperation assignment => OwnerOf(assignment.Target),
            IIncrementOrDecrementOperation step => OwnerOf(step.Target),
            IInvocationOperation call when ChangesAnArray(call.TargetMethod) => call.Arguments[0].Value,
            _ => null,
        };

    private static bool ChangesAnArray(IMethodSymbol method) =>
        method.ContainingType?.SpecialType == SpecialType.System_Array
        && method.Name is "Sort" or "Reverse" or "Fill" or "Clear";

    /// <summary>Of <c>Table[i].Counts</c>, that is <c>Table</c>.</summary>
    private static IOperation? OutermostOwnerOf(IOperation? part)
    {
        var owner = OwnerOf(part);
        return owner is null ? part : OutermostOwnerOf(owner);
    }

    /// <summary>The array of an element, or the object of a member. A cast is looked through.</summary>
    private static IOperation? OwnerOf(IOperation? part) =>
        part switch
        {
            IArrayElementReferenceOperation element => element.ArrayReference,
            IMemberReferenceOperation member => member.Instance,
            IConversionOperation conversion => conversion.Operand,
            _ => null,
        };
}
