using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Writes the use of a chosen member in the most direct way that reaches it. Each method returns null where none does.</summary>
internal sealed class MemberCode
{
    private readonly TypeNames _names;
    private readonly DirectAccess _direct;
    private readonly ReflectedAccess _reflected;

    public MemberCode(Conversions conversions, TypeNames names, TypeHandles handles, Declarations declarations)
    {
        _names = names;
        _direct = new(conversions, names);
        Accessors = new(conversions.Compilation, names, _direct, declarations);
        _reflected = new(conversions.Compilation, names, handles, _direct, declarations);
    }

    public UnsafeAccessors Accessors { get; }

    public Fragment? CallDirectly(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments) =>
        ThroughRoot(method, root => _direct.Call(root, receiver, arguments)) ?? Accessors.Call(method, receiver, arguments)?.FromInside;

    /// <summary>The result has the method's type, or is an object.</summary>
    public StubCase? Call(IMethodSymbol method, Receiver? receiver, params IReadOnlyList<Argument> arguments)
    {
        if (method.IsVararg || !IsBoxable(method.ReturnType))
            return null;
        return CallDirectly(method, receiver, arguments) is { } code ? StubCase.Giving(code) : _reflected.Call(method, receiver, arguments);
    }

    public Fragment? Read(ISymbol member, Receiver receiver, IReadOnlyList<Argument> indexes)
    {
        member = MemberLookup.FirstDeclaration(member);
        var getter = (member as IPropertySymbol)?.GetMethod;
        if (!IsBoxable(member.ValueType()))
            return null;

        Fragment? Place(ISymbol root) =>
            _direct.Place(root, (root as IPropertySymbol)?.GetMethod, receiver, indexes, mayMutate: getter is { IsReadOnly: false });
        return (member is IEventSymbol ? null : ThroughRoot(member, Place))
            ?? (
                getter is null
                    ? Accessors.Field(member, receiver)?.FromInside ?? _reflected.Read(member, receiver)
                    : Call(getter, receiver, indexes)?.Expression
            );
    }

    /// <summary>The result is the value that is stored.</summary>
    public StubCase? Write(ISymbol member, Receiver receiver, IReadOnlyList<Argument> indexes, Fragment value)
    {
        member = MemberLookup.FirstDeclaration(member);
        var setter = (member as IPropertySymbol)?.SetMethod;

        // A value whose type has no name, as behind an extern alias, is held as an object, which C# does not assign.
        var isAssignable = member is not IEventSymbol && _names.Of(member.ValueType()!) is not null;
        var direct = isAssignable ? _direct.Place(member, setter, receiver, indexes, mayMutate: true) : null;
        if ((direct ?? (setter is null ? Accessors.Field(member, receiver)?.FromInside : null)) is { } place)
            return StubCase.Giving($"{place} = {value}");

        // The indexes are converted before the value.
        var stored = Fragment.Variable("stored");
        List<Argument> variables = [.. indexes.Select((_, i) => new Argument($"index{i + 1}")), new(stored)];
        var steps = member
            .Parameters()
            .Select(parameter =>
                Fragment.Of($"{_names.Erased(parameter.Type)} {variables[parameter.Ordinal].Passed} = {indexes[parameter.Ordinal].Passed};")
            )
            .Append(Fragment.Of($"{_names.Erased(member.ValueType()!)} {stored} = {value};"));
        var store = setter is null ? _reflected.Write(member, receiver, stored) : Call(setter, receiver, variables)?.Expression;
        return store is null ? null : new([], stored) { Steps = [.. steps, $"{store};"] };
    }

    public StubCase? Subscribe(IEventSymbol @event, Receiver receiver, Fragment handler, bool isAdded)
    {
        var accessor = isAdded ? @event.AddMethod : @event.RemoveMethod;
        return accessor is null || @event.IsWindowsRuntimeEvent ? null
            : _direct.Place(@event, accessor, receiver, [], mayMutate: true) is { } place
                ? new([], null) { Steps = [$"{place} {(isAdded ? "+=" : "-=")} {handler};"] }
            : Call(accessor, receiver, new Argument(handler))?.WithoutResult();
    }

    /// <summary>
    /// C# ranks a covariant override with the declaration that it overrides, so another overload could take its call. The
    /// code therefore names that declaration, and narrows the result.
    /// </summary>
    private Fragment? ThroughRoot<TMember>(TMember member, Func<TMember, Fragment?> write)
        where TMember : class, ISymbol
    {
        if (!member.IsCovariantOverride())
            return write(member);

        var root = member.SelfAndOverridden().Last();
        if (member is IMethodSymbol { Arity: > 0 } generic)
            root = ((IMethodSymbol)root).Construct([.. generic.TypeArguments]);

        // Unlike a cast, this can also stand as a statement.
        var result = member.ValueType()!;
        return TypeNames.CanBeTypeArgument(result) && write((TMember)root) is { } code
            ? Fragment.Of($"global::System.Runtime.CompilerServices.Unsafe.As<{_names.Erased(result)}>((object){code})")
            : null;
    }

    private static bool IsBoxable(ITypeSymbol? type) =>
        !type.Contains(part => part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error);
}
