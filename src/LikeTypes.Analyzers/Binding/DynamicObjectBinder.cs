using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>A subclass of <c>DynamicObject</c>: what it declares binds first, and its Try methods answer for the rest.</summary>
internal sealed class DynamicObjectBinder : SelfBinder
{
    private const string TryGetMember = "TryGetMember";

    public override string Name => "DynamicObject";

    // A subclass that has a meta-object of its own need not ask the Try methods at all.
    public override bool Describes(ITypeSymbol type) =>
        type.SelfAndBaseTypes().FirstOrDefault(ProvidesMetaObject).Is("System.Dynamic", Name);

    public override bool DeclaresFallbacks(ITypeSymbol type) => type.Is("System.Dynamic", Name);

    // The Try methods are the user's code and may accept anything, so no verdict is a failure.
    public override Verdict Bind(DynamicAction action, ImmutableArray<Operand> operands, ActionBinder binder)
    {
        var usesMembers = action.HasReceiver && action is not (DynamicAction.Enumerate or DynamicAction.Dispose);
        return usesMembers && binder.BindDeclared(action, operands) is Bound bound ? bound : Verdict.Unknown;
    }

    public override Protocol ProtocolOf(DynamicAction action) =>
        action switch
        {
            DynamicAction.Member member => new Protocol.Fallback(member.Access == Access.Read ? TryGetMember : "TrySetMember"),
            DynamicAction.Index index => new Protocol.Fallback(index.Access == Access.Read ? "TryGetIndex" : "TrySetIndex"),
            DynamicAction.Call => new Protocol.Fallback("TryInvokeMember", ThenMember: TryGetMember),
            DynamicAction.Invoke => new Protocol.Fallback("TryInvoke"),
            DynamicAction.Apply apply => new Protocol.Fallback(apply.Operator.IsUnary ? "TryUnaryOperation" : "TryBinaryOperation"),
            DynamicAction.Condition => new Protocol.Fallback("TryUnaryOperation"),
            DynamicAction.Convert => new Protocol.Fallback("TryConvert"),
            _ => Protocol.Declared,
        };

    private static bool ProvidesMetaObject(ITypeSymbol type) =>
        type.Interfaces.Any(contract => contract.BindsItself()) || !type.GetMembers("GetMetaObject").IsEmpty;
}
