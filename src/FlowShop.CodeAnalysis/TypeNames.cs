using Microsoft.CodeAnalysis;

namespace FlowShop.CodeAnalysis;

/// <summary>Recognises types by name, since an analyzer cannot reference the types that it looks for.</summary>
internal static class TypeNames
{
    /// <summary>The name with its namespace, and without the question mark of a nullable reference.</summary>
    public static string? FullName(this ITypeSymbol? type) =>
        type?.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString();
}
