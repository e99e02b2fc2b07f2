using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace SubcontractSim.Analyzers;

/// <summary>Reports the ways of packing code that the .NET analyzers have no rule for.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class PlainCodeAnalyzer : DiagnosticAnalyzer
{
    private const int MaxLineLength = 120;

    private static readonly DiagnosticDescriptor TupleAssignment = Rule(1, "Write one assignment a line");
    private static readonly DiagnosticDescriptor NestedConditional = Rule(2, "Unpack this nested ? : into statements");
    private static readonly DiagnosticDescriptor ThrowInConditional = Rule(3, "Throw from a guard, not from a ? :");
    private static readonly DiagnosticDescriptor HiddenEffect = Rule(4, "Make this change a statement of its own");
    private static readonly DiagnosticDescriptor HiddenDeclaration = Rule(5, "Declare this variable in a statement");
    private static readonly DiagnosticDescriptor LongHeader = Rule(6, "Name the parts of this multi-line header");
    private static readonly DiagnosticDescriptor LongLine = Rule(7, "Wrap this line at 120 columns");
    private static readonly DiagnosticDescriptor FlagName = Rule(8, "Name a Remedy, and leave the flag to Cli");

    private static readonly Regex Flag = new(@"(^|\s)--[a-z]{2}");

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
        [
            TupleAssignment,
            NestedConditional,
            ThrowInConditional,
            HiddenEffect,
            HiddenDeclaration,
            LongHeader,
            LongLine,
            FlagName,
        ];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterSyntaxTreeAction(CheckNodes);
        context.RegisterSyntaxTreeAction(CheckLines);
    }

    private static DiagnosticDescriptor Rule(int number, string advice) =>
        new($"PLAIN{number:000}", advice, advice, "Readability", DiagnosticSeverity.Warning, isEnabledByDefault: true);

    private static void CheckNodes(SyntaxTreeAnalysisContext context)
    {
        foreach (var node in context.Tree.GetRoot().DescendantNodes())
        {
            if (RuleBrokenBy(node) is { } rule)
            {
                context.ReportDiagnostic(Diagnostic.Create(rule, node.GetLocation()));
            }
        }
    }

    private static void CheckLines(SyntaxTreeAnalysisContext context)
    {
        var longLines = context.Tree.GetText().Lines.Where(line => line.Span.Length > MaxLineLength);
        foreach (var line in longLines)
        {
            context.ReportDiagnostic(Diagnostic.Create(LongLine, Location.Create(context.Tree, line.Span)));
        }
    }

    private static DiagnosticDescriptor? RuleBrokenBy(SyntaxNode node) =>
        node switch
        {
            AssignmentExpressionSyntax assignment when PacksAssignments(assignment) => TupleAssignment,
            ConditionalExpressionSyntax when IsInConditional(node) => NestedConditional,
            ThrowExpressionSyntax when IsInConditional(node) => ThrowInConditional,
            ExpressionSyntax when ChangesAVariable(node) && !StandsAlone(node) => HiddenEffect,
            IsPatternExpressionSyntax { Pattern: VarPatternSyntax } => HiddenDeclaration,
            IfStatementSyntax statement when SpansLines(statement.Condition) => LongHeader,
            CommonForEachStatementSyntax loop when SpansLines(loop.Expression) => LongHeader,
            LiteralExpressionSyntax literal when Flag.IsMatch(literal.Token.ValueText) => FlagName,
            InterpolatedStringTextSyntax text when Flag.IsMatch(text.TextToken.ValueText) => FlagName,
            _ => null,
        };

    private static bool PacksAssignments(AssignmentExpressionSyntax assignment)
    {
        if (assignment.Right is not TupleExpressionSyntax values)
        {
            return false;
        }

        if (assignment.Left is not TupleExpressionSyntax targets)
        {
            return assignment.Left is DeclarationExpressionSyntax;
        }

        var targetNames = targets.Arguments.Select(target => target.ToString());
        var valueNames = values.Arguments.Select(value => value.ToString());
        var isSwap = targetNames.SequenceEqual(valueNames.Reverse());
        return !isSwap;
    }

    private static bool IsInConditional(SyntaxNode node) =>
        node.Ancestors().OfType<ConditionalExpressionSyntax>().Any();

    private static bool ChangesAVariable(SyntaxNode node) =>
        node is AssignmentExpressionSyntax
        || node.Kind()
            is SyntaxKind.PreIncrementExpression
                or SyntaxKind.PreDecrementExpression
                or SyntaxKind.PostIncrementExpression
                or SyntaxKind.PostDecrementExpression;

    private static bool StandsAlone(SyntaxNode change) =>
        change.Parent
            is ExpressionStatementSyntax
                or ForStatementSyntax
                or InitializerExpressionSyntax
                or ArrowExpressionClauseSyntax
                or LambdaExpressionSyntax
                or ConditionalAccessExpressionSyntax;

    private static bool SpansLines(SyntaxNode node)
    {
        var span = node.GetLocation().GetLineSpan();
        return span.EndLinePosition.Line > span.StartLinePosition.Line;
    }
}
