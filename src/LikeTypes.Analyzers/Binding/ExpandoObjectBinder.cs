using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>An <c>ExpandoObject</c>: its members are the entries of a dictionary, and it defines no operator or conversion.</summary>
internal sealed class ExpandoObjectBinder : SelfBinder
{
    public override string Name => "ExpandoObject";

    public override bool StoresMembers => true;

    public override ITypeSymbol? CommonType(Compilation compilation) => compilation.GetTypeByMetadataName("System.Dynamic.ExpandoObject");

    public override bool Describes(ITypeSymbol type) => type.Is("System.Dynamic", Name);

    public override Protocol ProtocolOf(DynamicAction action) =>
        action is DynamicAction.Member or DynamicAction.Call ? new Protocol.Entry(action.MemberName!) : Protocol.Declared;

    public override Verdict Bind(DynamicAction action, ImmutableArray<Operand> operands, ActionBinder binder) =>
        action switch
        {
            DynamicAction.Apply { Operator.Family: OperatorFamily.Equality } => CompareAsObjects(action, operands, binder),
            DynamicAction.Convert => binder.BindDeclared(action, operands),
            _ => action.HasReceiver ? StoredMembers.Bind(action, operands, binder) : Verdict.Unknown,
        };

    private Verdict CompareAsObjects(DynamicAction action, ImmutableArray<Operand> operands, ActionBinder binder)
    {
        var anyObject = Operand.Of(binder.Conversions.Compilation.ObjectType);
        return binder.Bind(action, [.. operands.Select(operand => operand.Type is { } type && Describes(type) ? anyObject : operand)]);
    }
}
