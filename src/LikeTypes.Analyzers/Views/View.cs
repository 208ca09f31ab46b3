using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Views;

/// <summary>The members of the views of one type, as text. They depend on that type's declarations alone.</summary>
/// <param name="Class">The generated class that holds them.</param>
/// <param name="LikeType">The type, with its type parameters if it has any.</param>
/// <param name="Blocks">The extension blocks.</param>
/// <param name="Accessors">What the members call.</param>
internal sealed record View(string Class, string LikeType, EquatableArray<ViewBlock> Blocks, EquatableArray<ViewAccessor> Accessors)
{
    public bool IsGeneric { get; init; }

    /// <summary>Whether its file must declare the attribute that ranks overloads, which the framework has only from .NET 9 on.</summary>
    public bool NeedsPriorityAttribute { get; init; }
}

/// <summary>An extension block, with the finished text of each member.</summary>
internal sealed record ViewBlock(string Header, EquatableArray<string> Members);

/// <summary>A partial method that does one operation on the object of a view.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">The operation.</param>
/// <param name="Member">The member, or the operator as <c>ExpressionType</c> names it.</param>
/// <param name="Operands">The operands, as a stub takes them.</param>
/// <param name="Result">The declared type of the result, which comes back in a last parameter.</param>
internal sealed record ViewAccessor(string Name, SiteKind Kind, string? Member, EquatableArray<ViewOperand> Operands, string Result)
{
    public const string ResultVariable = "result";

    public SiteOptions Options { get; init; }

    /// <summary>The type parameters of the like type and of the method, in angle brackets.</summary>
    public string TypeParameters { get; init; } = "";

    public string Constraints { get; init; } = "";

    /// <summary>The method's own type parameters.</summary>
    public EquatableArray<string> TypeArguments { get; init; } = [];

    /// <summary>The operation on a real instance of the like type, if C# can be trusted to choose the member.</summary>
    public string? Through { get; init; }

    /// <summary>The like type of a result that is a view itself.</summary>
    public string? ResultLikeType { get; init; }

    /// <summary>Whether such a result may be null.</summary>
    public bool IsResultNullable { get; init; }

    /// <summary>If an argument is a view, the accessor that takes its object instead, and the arguments to call it with.</summary>
    public (string Name, string Arguments)? Unwrapped { get; init; }

    public bool HasResult => Result != Method.Void;

    public bool IsCondition => Kind == SiteKind.UnaryOperation && Member is OperatorNames.IsTrue or OperatorNames.IsFalse;

    public IEnumerable<Parameter> Parameters =>
        Operands.Select((operand, position) => new Parameter(operand.Type, Value.Variable(position), operand.Passing >= Passing.Ref));

    public string Signature =>
        $"static partial void {Name}{TypeParameters}("
        + string.Join(
            ", ",
            Parameters
                .Concat(HasResult ? [new(Result, ResultVariable, IsByReference: true)] : [])
                .Select(parameter => parameter.Declaration)
        )
        + ")"
        + Constraints;
}

/// <summary>The names are those of the run-time support's operands.</summary>
internal enum Passing
{
    /// <summary>By its run-time type: the object of a view, or a dynamic argument.</summary>
    View,
    Value,
    Ref,
    Out,
}

internal sealed record ViewOperand(string Type, Passing Passing);
