using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Tells where a helper may note what it finds out about its arguments: in an object that it is given, in a member that it
/// names, or in a variable that it captures. A later test of that place is a test of the arguments.
/// </summary>
internal sealed class SideEffects(WrittenCode written, NamedMembers named, IEnumerable<Store> stores)
{
    // It bounds the work for each call.
    private const int MaxPlaces = 32;

    private readonly ILookup<ISymbol?, ISymbol> _captured = stores
        .Select(store => (Function: store.Site.EnclosingFunction(), store.Target))
        .Where(store => store.Function is not null && !SymbolEqualityComparer.Default.Equals(store.Target.ContainingSymbol, store.Function))
        .ToLookup(store => (ISymbol?)store.Function, store => store.Target, SymbolEqualityComparer.Default);

    public IEnumerable<Store> Of(IOperation call)
    {
        // A method that gives a dynamic value is there to make it, and a test of its arguments is no test of that value.
        var callees = written
            .CalleesOf(call)
            .Where(method => !method.ReturnType.ContainsDynamic())
            .Select(method => method.OriginalDefinition)
            .ToList();
        if (callees.Count == 0 || !call.ArgumentValues().Any())
            return [];

        var ownReceiver = callees.Any(method => !method.DeclaringSyntaxReferences.IsEmpty) ? Roots.OwnerOf(call) : null;
        var given = call.ArgumentValues()
            .Append(ownReceiver)
            .OfType<IOperation>()
            .Select(argument => argument.WithoutImplicitConversions())
            .Where(argument => IsMutable(argument.Type))
            .Select(Roots.Of);
        var reached = callees.SelectMany(method => named.By(method).Where(MayChange).Concat(_captured[method]));
        return given
            .Concat(call.IsResultUsed() ? [] : reached)
            .Take(MaxPlaces)
            .Where(place => place is not (null or IMethodSymbol or ITypeSymbol) && !place.ValueType().IsObjectOrDynamic())
            .Select(place => new Store(place!, call, call));
    }

    private static bool IsMutable(ITypeSymbol? type) =>
        type
            is
        {
            IsReferenceType: true,
            IsAnonymousType: false,
            SpecialType: not SpecialType.System_String,
            TypeKind: not TypeKind.Delegate
        };

    private static bool MayChange(ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: false, IsConst: false } or IPropertySymbol { IsReadOnly: false }
        || IsMutable(member.ValueType());
}
