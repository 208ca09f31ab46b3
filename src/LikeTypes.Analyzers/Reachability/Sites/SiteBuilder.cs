using LikeTypes.Analyzers.Binding;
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

    private Compilation Compilation => body.Conversions.Compilation;

    public ITypeSymbol Special(SpecialType type) => Compilation.GetSpecialType(type);

    /// <summary>A site that gives an object. It is annotated if its scope is, or one of the operation's operands.</summary>
    public Site New(SiteKind kind, IOperation operation, params ImmutableArray<SiteOperand> operands) =>
        new(kind, context, operands, Compilation.ObjectType, flow.Queue.NewSet())
        {
            Syntax = operation.Syntax,
            IsAnnotated = body.IsAnnotated(operation),
        };

    /// <summary>A call by name, which may also find a delegate in a property or a field.</summary>
    public Site Call(IOperation operation, string name, params ImmutableArray<SiteOperand> operands) =>
        New(SiteKind.InvokeMember, operation, operands) with
        {
            Name = name,
            HeldValues = flow.Queue.NewSet(),
        };

    public Site Convert(IOperation operation, SiteOperand value, ITypeSymbol target, SiteOptions options)
    {
        var site = New(SiteKind.Convert, operation, value with { Options = OperandOptions.None });
        return site with { Result = target, Options = options };
    }

    public Site Condition(IOperation operation, SiteOperand value, bool asksForTrue) =>
        New(SiteKind.UnaryOperation, operation, value) with
        {
            Name = asksForTrue ? OperatorNames.IsTrue : OperatorNames.IsFalse,
            Result = Special(SpecialType.System_Boolean),
        };

    /// <summary>Lets a site's results flow into the set of an expression, and returns the site.</summary>
    public Site WithResultsInto(IOperation operation, Site site)
    {
        ObjectFlow.Pass(site.Results, operation.Type, values.Of(operation) ?? flow.Queue.NewSet(), operation.Type);
        return site;
    }

    public SiteOperand Operand(IOperation value) => Operand(new DynamicArgument(value));

    public IEnumerable<SiteOperand> Arguments(DynamicOperation operation) => operation.Arguments.Select(Operand);

    /// <summary>A dynamic value that has no expression of its own.</summary>
    public SiteOperand Computed(TypeSet types, ITypeSymbol? likeType = null) =>
        new(OperandOptions.None, Compilation.ObjectType, types) { LikeType = likeType.WithoutNullable() };

    /// <summary>The first operand of a static call or a construction: the <see cref="Type"/> of the class.</summary>
    public SiteOperand Class() =>
        new(OperandOptions.Typed | OperandOptions.StaticType, Compilation.GetTypeByMetadataName("System.Type")!, null);

    /// <summary>A struct is passed by reference if it is a writable variable, so either form may be the site's.</summary>
    public IEnumerable<SiteOperand> Receivers(IOperation receiver)
    {
        var operand = Operand(receiver);
        var mayBeVariable = receiver.Type is { IsValueType: true } && !receiver.ConstantValue.HasValue;
        return mayBeVariable ? [operand, operand with { Options = operand.Options | OperandOptions.Ref }] : [operand];
    }

    /// <summary>
    /// The forms in which operands may reach a site. The compiler stores a floating-point or decimal constant in a variable if two
    /// sites need it, as in <c>d[1.5] += 1</c>, and it is then no constant.
    /// </summary>
    public static IEnumerable<ImmutableArray<SiteOperand>> Forms(ImmutableArray<SiteOperand> operands, bool mayBeStored)
    {
        static bool IsFraction(SiteOperand operand) => operand.Constant is float or double or decimal;
        static SiteOperand AsVariable(SiteOperand operand) =>
            IsFraction(operand) ? operand with { Options = operand.Options & ~OperandOptions.Constant, Constant = null } : operand;

        return mayBeStored && operands.Any(IsFraction) ? [operands, [.. operands.Select(AsVariable)]] : [operands];
    }

    public SiteOptions ConversionOptions(IOperation conversion, ConversionForm form) =>
        form switch
        {
            ConversionForm.Explicit => CheckedAt(conversion) | SiteOptions.Explicit,
            ConversionForm.ArrayIndex => CheckedAt(conversion) | SiteOptions.ArrayIndex,
            _ => CheckedAt(conversion),
        };

    public SiteOptions CheckedAt(IOperation operation)
    {
        var nearest = operation.Syntax.Ancestors().FirstOrDefault(node => node is CheckedExpressionSyntax or CheckedStatementSyntax);
        var isChecked = nearest is null
            ? Compilation.Options.CheckOverflow
            : nearest.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement;
        return isChecked ? SiteOptions.Checked : SiteOptions.None;
    }

    private SiteOperand Operand(DynamicArgument argument)
    {
        // The null literal has no type, and is passed as a dynamic constant.
        var value = argument.Value;
        var isUntyped = value.Type is null || value.Type.IsDynamic() != IsReadAsAnotherType(value);
        var type = isUntyped || value.Type.IsDynamic() ? Compilation.ObjectType : value.Type!;
        return new(OptionsOf(argument, isUntyped), type, value.Type is null ? values.Boxed(value) : values.Of(value))
        {
            Name = argument.Name,
            Constant = value.ConstantValue.Value,
            LikeType = isUntyped ? body.Of(value).Type.WithoutNullable() : null,
            CastFrom = isUntyped ? (value as IConversionOperation)?.Operand.Type : null,
            Syntax = value.Syntax,
        };
    }

    private static OperandOptions OptionsOf(DynamicArgument argument, bool isUntyped)
    {
        var options = argument.RefKind switch
        {
            RefKind.None => isUntyped ? OperandOptions.None : OperandOptions.Typed,
            RefKind.Out => OperandOptions.Typed | OperandOptions.Out,
            _ => OperandOptions.Typed | OperandOptions.Ref,
        };
        if (argument.Name is not null)
            options |= OperandOptions.Named;
        if (argument.Value.ConstantValue.HasValue && !argument.Value.Type.IsNullable())
            options |= OperandOptions.Constant;
        return options;
    }

    // For `x.P++` the compiler first stores the value in a variable, which has the property's own type.
    private static bool IsReadAsAnotherType(IOperation value) =>
        value is IPropertyReferenceOperation reference
        && value.Parent is not IIncrementOrDecrementOperation { IsPostfix: true }
        && reference.Property.IsReadAsAnotherType();
}
