using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Yang.Tests;

/// <summary>
/// Finds the exceptions that a member's source throws, itself or through the non-public members that it calls. The result is
/// a lower bound: lambdas, other public members and other assemblies are not followed.
/// </summary>
internal sealed class ThrownExceptions(Compilation compilation, ISymbol member)
{
    private readonly HashSet<ISymbol> callStack = new(SymbolEqualityComparer.Default);

    public IEnumerable<ITypeSymbol> Find() => ThrownBy(member);

    private static bool IsPublic(ISymbol? symbol) => symbol is null or INamespaceSymbol || (symbol.DeclaredAccessibility == Accessibility.Public && IsPublic(symbol.ContainingSymbol));

    private static bool IsCaught(ITypeSymbol thrown, SyntaxNode site, SemanticModel model) => site.Ancestors().OfType<TryStatementSyntax>()
        .Where(statement => statement.Block.Contains(site))
        .SelectMany(statement => statement.Catches)
        .Any(clause => clause.Declaration is { } caught && model.Compilation.HasImplicitConversion(thrown, model.GetTypeInfo(caught.Type).Type));

    private List<ITypeSymbol> ThrownBy(ISymbol symbol)
    {
        List<ITypeSymbol> found = [];
        if (callStack.Add(symbol))
        {
            // A primary constructor is declared by its whole type, whose members are not part of it.
            foreach (SyntaxNode body in symbol.DeclaringSyntaxReferences.Select(one => one.GetSyntax()).Where(one => one is not BaseTypeDeclarationSyntax))
            {
                SemanticModel model = compilation.GetSemanticModel(body.SyntaxTree);
                foreach (SyntaxNode site in body.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax))
                {
                    found.AddRange(ThrownAt(site, model).Where(thrown => !IsCaught(thrown, site, model)));
                }
            }

            callStack.Remove(symbol);
        }

        return found;
    }

    private List<ITypeSymbol> ThrownAt(SyntaxNode site, SemanticModel model) => site switch
    {
        ThrowExpressionSyntax thrown when !IsForUnrelatedEnum(thrown, model) => [model.GetTypeInfo(thrown.Expression).Type!],
        ThrowStatementSyntax { Expression: { } thrown } => [model.GetTypeInfo(thrown).Type!],

        // A method that is passed as a delegate runs later, like a lambda.
        SimpleNameSyntax { Parent: ArgumentSyntax } when model.GetSymbolInfo(site).Symbol is IMethodSymbol => [],
        SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax
            when model.GetSymbolInfo(site).Symbol is (IMethodSymbol or IPropertySymbol) and var called && !IsPublic(called) => ThrownBy(called.OriginalDefinition),
        _ => [],
    };

    /// <summary>The default arm of a switch on an enum counts only for a member that takes that enum as a parameter.</summary>
    private bool IsForUnrelatedEnum(ThrowExpressionSyntax thrown, SemanticModel model) =>
        thrown.Parent is SwitchExpressionArmSyntax { Pattern: DiscardPatternSyntax, Parent: SwitchExpressionSyntax choice }
        && model.GetTypeInfo(choice.GoverningExpression).Type is { TypeKind: TypeKind.Enum } type
        && !DocumentationRules.ParametersOf(member).Any(parameter => parameter.Type.ToDisplayString().TrimEnd('?') == type.ToDisplayString());
}
