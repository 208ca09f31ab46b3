using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Makes the sites and operands of one body, with the flags that the compiler gives them.</summary>
internal sealed class SiteBuilder(BodyModel body, TypeFlow flow, BodyFlow values, SiteContext context)
{
    public BodyModel Body => body;

    public TypeFlow Flow => flow;

    public BodyFlow Values => values;

    public ITypeSymbol Special(SpecialType type) => body.Conversions.Compilation.GetSpecialType(type);

    /// <summary>A site that gives an object. It is annotated if its scope is, or one of the operation's operands.</summary>
    public Site New(SiteKind kind, IOperation operation, params ImmutableArray<SiteOperand> operands) =>
        new(kind, context, operands, Special(SpecialType.System_Object), flow.Queue.NewSet())
        {
            Syntax = operation.Syntax,
            IsAnnotated = body.IsAnnotated(operation),
        };

    public Site Convert(IOperation operation, SiteOperand value, ITypeSymbol target, SiteOptions options) =>
        New(SiteKind.Convert, operation, value with { Options = OperandOptions.None }) with
        {
            Result = target,
            Options = options,
        };

    public Site Condition(IOperation operation, SiteOperand value, string name) =>
        New(SiteKind.UnaryOperation, operation, value) with
        {
            Name = name,
            Result = Special(SpecialType.System_Boolean),
        };

    /// <summary>Makes what a site gives the value of an expression.</summary>
    public Site Giving(IOperation operation, Site site)
    {
        ObjectFlow.Pass(site.Results, operation.Type, values.Of(operation) ?? flow.Queue.NewSet(), operation.Type);
        return site;
    }

    public SiteOperand Operand(IOperation value, string? name = null, RefKind refKind = RefKind.None)
    {
        var isUntyped = value.Type is null || value.Type.IsDynamic() != IsReadAsAnotherType(value);
        var options =
            (name is null ? OperandOptions.None : OperandOptions.Named)
            | (value.ConstantValue.HasValue && !value.Type.IsNullable() ? OperandOptions.Constant : OperandOptions.None)
            | (isUntyped && refKind == RefKind.None ? OperandOptions.None : OperandOptions.Typed)
            | refKind switch
            {
                RefKind.None => OperandOptions.None,
                RefKind.Out => OperandOptions.Out,
                _ => OperandOptions.Ref,
            };
        var type = isUntyped || value.Type.IsDynamic() ? Special(SpecialType.System_Object) : value.Type!;
        return new(options, type, value.Type is null ? values.Boxed(value) : values.Of(value))
        {
            Name = name,
            Constant = value.ConstantValue.Value,
            LikeType = isUntyped ? body.Of(value).Type.WithoutNullable() : null,
            CastFrom = isUntyped ? (value as IConversionOperation)?.Operand.Type : null,
            Syntax = value.Syntax,
        };
    }

    /// <summary>A dynamic value that has no expression of its own.</summary>
    public SiteOperand Computed(TypeSet types, ITypeSymbol? likeType = null) =>
        new(OperandOptions.None, Special(SpecialType.System_Object), types) { LikeType = likeType.WithoutNullable() };

    public SiteOperand Class() =>
        new(OperandOptions.Typed | OperandOptions.StaticType, body.Conversions.Compilation.GetTypeByMetadataName("System.Type")!, null);

    public IEnumerable<SiteOperand> Arguments(IOperation operation) =>
        operation.DynamicArguments().Select(argument => Operand(argument.Value, argument.Name, argument.RefKind));

    /// <summary>A struct is passed by reference if it is a writable variable, so either may be the site's.</summary>
    public IEnumerable<SiteOperand> Receivers(IOperation receiver)
    {
        var operand = Operand(receiver);
        return receiver.Type is { IsValueType: true } && !receiver.ConstantValue.HasValue
            ? [operand, operand with { Options = operand.Options | OperandOptions.Ref }]
            : [operand];
    }

    // A postfix step keeps the value in a variable first, and that has the property's own type.
    private static bool IsReadAsAnotherType(IOperation value) =>
        value is IPropertyReferenceOperation { Property: var property, Parent: not IIncrementOrDecrementOperation { IsPostfix: true } }
        && property.IsReadAsAnotherType();

    public SiteOptions CheckedAt(IOperation operation)
    {
        var nearest = operation.Syntax.Ancestors().FirstOrDefault(node => node is CheckedExpressionSyntax or CheckedStatementSyntax);
        var isChecked = nearest is null
            ? body.Conversions.Compilation.Options.CheckOverflow
            : nearest.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement;
        return isChecked ? SiteOptions.Checked : SiteOptions.None;
    }
}
