using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Finds where a helper may record what it learns about its arguments: in an object that it is given, in a member that it names, or in a
/// variable that it captures. A later test of that place is a test of the arguments, as in
/// <c>Validate(value, errors); if (errors.Count == 0) …</c>.
/// </summary>
internal sealed class SideEffects(WrittenCode written, NamedMembers named, IEnumerable<Store> stores)
{
    // Bounds the work for each call.
    private const int MaxPlaces = 32;

    /// <summary>For each lambda and local function, the outer variables that it changes.</summary>
    private readonly ILookup<ISymbol?, ISymbol> _captured = stores
        .Where(ChangesCapturedVariable)
        .ToLookup(store => (ISymbol?)store.At.EnclosingFunction(), store => store.Target, SymbolEqualityComparer.Default);

    public IEnumerable<Store> Of(IOperation operation) =>
        operation is IInvocationOperation or IDynamicInvocationOperation && operation.ArgumentValues().Any() ? OfCall(operation) : [];

    private IEnumerable<Store> OfCall(IOperation call)
    {
        // A method that returns dynamic is taken for a factory, not for a check, so it records nothing about its arguments.
        var callees = written.CalleesOf(call).Where(method => !method.ReturnType.ContainsDynamic()).ToList();
        if (callees.Count == 0)
            yield break;

        var places = MutableObjectsGiven(call, callees);
        if (!call.IsResultUsed())
            places = places.Concat(callees.SelectMany(method => ReachedBy(method.OriginalDefinition)));
        foreach (var place in places.Take(MaxPlaces))
        {
            if (place is not (null or IMethodSymbol or ITypeSymbol) && !place.ValueType().IsObjectOrDynamic())
                yield return new(place, call, call);
        }
    }

    /// <summary>The roots of the arguments that the callee can change, and of the receiver if the callee is in source.</summary>
    private static IEnumerable<ISymbol?> MutableObjectsGiven(IOperation call, List<IMethodSymbol> callees)
    {
        var given = call.ArgumentValues();
        var isInSource = callees.Any(method => !method.OriginalDefinition.DeclaringSyntaxReferences.IsEmpty);
        if (isInSource && Roots.OwnerOf(call) is { } receiver)
            given = given.Append(receiver);
        return given.Select(value => value.WithoutImplicitConversions()).Where(value => IsMutable(value.Type)).Select(Roots.Of);
    }

    private IEnumerable<ISymbol> ReachedBy(IMethodSymbol method) => named.By(method).Where(MayChange).Concat(_captured[method]);

    private static bool ChangesCapturedVariable(Store store)
    {
        var function = store.At.EnclosingFunction();
        return function is not null && !SymbolEqualityComparer.Default.Equals(store.Target.ContainingSymbol, function);
    }

    private static bool IsMutable(ITypeSymbol? type) =>
        type is { IsReferenceType: true, IsAnonymousType: false, TypeKind: not TypeKind.Delegate }
        && type.SpecialType != SpecialType.System_String;

    private static bool MayChange(ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: false, IsConst: false } or IPropertySymbol { IsReadOnly: false }
        || IsMutable(member.ValueType());
}
