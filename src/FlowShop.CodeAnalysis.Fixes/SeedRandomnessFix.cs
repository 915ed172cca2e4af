using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowShop.CodeAnalysis;

/// <summary>Replaces an unseeded generator with the solver's own, or seeds a new one where no solver context is in scope.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class SeedRandomnessFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["FS5006"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        var model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        if (
            model is null
            || root?.FindNode(context.Span, getInnermostNodeForTie: true) is not ExpressionSyntax source
            || model.GetTypeInfo(source, context.CancellationToken).Type?.Name != nameof(Random)
        )
        {
            return;
        }

        var solverContext = model
            .LookupSymbols(source.SpanStart)
            .OfType<IParameterSymbol>()
            .FirstOrDefault(parameter => parameter.Type.ToDisplayString() == "FlowShop.SolverContext");
        if (solverContext is not null)
        {
            Offer("Use the solver's seeded Random", SyntaxFactory.ParseExpression($"{solverContext.Name}.Random"));
        }
        else if (source is BaseObjectCreationExpressionSyntax creation)
        {
            // Not for Random.Shared: a new generator at each use would give the same number every time.
            Offer("Give it a fixed seed", creation.WithArgumentList(SyntaxFactory.ParseArgumentList("(1)")));
        }

        void Offer(string title, ExpressionSyntax seeded) =>
            context.RegisterCodeFix(
                CodeAction.Create(
                    title,
                    _ =>
                        Task.FromResult(
                            context.Document.WithSyntaxRoot(root.ReplaceNode(source, seeded.WithTriviaFrom(source)))
                        ),
                    nameof(SeedRandomnessFix)
                ),
                context.Diagnostics
            );
    }
}
