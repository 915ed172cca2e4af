using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowShop.CodeAnalysis;

/// <summary>
/// Replaces an unseeded random generator with the solver's own. Where no solver context is in scope, it gives a new
/// generator a fixed seed.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class SeedRandomnessFix : CodeFixProvider
{
    private const string UnseededRandomId = "FS5006";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => [UnseededRandomId];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        var model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        if (root is null || model is null)
        {
            return;
        }

        if (root.FindNode(context.Span, getInnermostNodeForTie: true) is not ExpressionSyntax unseeded)
        {
            return;
        }

        // Other sources of randomness, such as Guid.NewGuid(), have no replacement of the same type.
        var type = model.GetTypeInfo(unseeded, context.CancellationToken).Type;
        if (type?.Name != nameof(Random))
        {
            return;
        }

        var solverContext = FindSolverContext(model, unseeded);
        if (solverContext is not null)
        {
            var solversRandom = SyntaxFactory.ParseExpression($"{solverContext.Name}.Random");
            OfferReplacement(context, "Use the solver's seeded Random", root, unseeded, solversRandom);
        }
        else if (unseeded is BaseObjectCreationExpressionSyntax creation)
        {
            // Random.Shared gets no such fix: a new generator at each use would give the same number every time.
            var withFixedSeed = creation.WithArgumentList(SyntaxFactory.ParseArgumentList("(1)"));
            OfferReplacement(context, "Give it a fixed seed", root, unseeded, withFixedSeed);
        }
    }

    private static IParameterSymbol? FindSolverContext(SemanticModel model, ExpressionSyntax place)
    {
        var parametersInScope = model.LookupSymbols(place.SpanStart).OfType<IParameterSymbol>();
        return parametersInScope.FirstOrDefault(IsSolverContext);
    }

    private static bool IsSolverContext(IParameterSymbol parameter) =>
        parameter.Type.ToDisplayString() == "FlowShop.SolverContext";

    private static void OfferReplacement(
        CodeFixContext context,
        string title,
        SyntaxNode root,
        ExpressionSyntax unseeded,
        ExpressionSyntax seeded
    )
    {
        var action = CodeAction.Create(title, ReplaceAsync, equivalenceKey: nameof(SeedRandomnessFix));
        context.RegisterCodeFix(action, context.Diagnostics);

        Task<Document> ReplaceAsync(CancellationToken _)
        {
            var newRoot = root.ReplaceNode(unseeded, seeded.WithTriviaFrom(unseeded));
            return Task.FromResult(context.Document.WithSyntaxRoot(newRoot));
        }
    }
}
