using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Views;

/// <summary>
/// A partial method that does one operation on the object of a view. Its body is a separate output, which a host may skip,
/// and such a method can have neither a result nor an <c>out</c> parameter. So the result comes back in a last <c>ref</c> parameter.
/// </summary>
/// <param name="Name">The name of the partial method.</param>
/// <param name="Kind">The operation.</param>
/// <param name="Member">The member, or the operator as <c>ExpressionType</c> names it.</param>
internal sealed record ViewAccessor(string Name, SiteKind Kind, string? Member)
{
    public const string ResultVariable = "result";

    /// <summary>The operands, as a stub takes them.</summary>
    public EquatableArray<ViewOperand> Operands { get; init; } = [];

    /// <summary>The declared type of the result.</summary>
    public string Result { get; init; } = Method.Void;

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
    public (ViewAccessor Accessor, string Arguments)? Unwrapped { get; init; }

    public bool HasResult => Result != Method.Void;

    public bool IsGeneric => TypeParameters.Length > 0;

    public bool IsOperator => Kind is SiteKind.UnaryOperation or SiteKind.BinaryOperation;

    public bool IsCondition => Kind == SiteKind.UnaryOperation && Member is OperatorNames.IsTrue or OperatorNames.IsFalse;

    /// <summary>Whether the operation is a method call, and not an event's <c>add</c> or <c>remove</c>.</summary>
    public bool IsCall => Kind == SiteKind.InvokeMember && Options == SiteOptions.None;

    /// <summary>A parameter for each operand.</summary>
    public IEnumerable<Parameter> Parameters =>
        Operands.Select((operand, position) => new Parameter(operand.Type, Value.Variable(position), operand.IsByReference));

    public string Signature
    {
        get
        {
            var all = HasResult ? Parameters.Append(new(Result, ResultVariable, IsByReference: true)) : Parameters;
            var declared = string.Join(", ", all.Select(parameter => parameter.Declaration));
            return $"static partial void {Name}{TypeParameters}({declared}){Constraints}";
        }
    }
}

/// <summary>How an operand is passed. Generated code uses these names for the run-time support's <c>ViewOperand</c>.</summary>
internal enum Passing
{
    /// <summary>By its run-time type: the object of a view, or a dynamic argument.</summary>
    View,
    Value,
    Ref,
    Out,
}

internal sealed record ViewOperand(string Type, Passing Passing)
{
    /// <summary>The object of a view.</summary>
    public static ViewOperand Object { get; } = new("object", Passing.View);

    public bool IsByReference => Passing is Passing.Ref or Passing.Out;
}
