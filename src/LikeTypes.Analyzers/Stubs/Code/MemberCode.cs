using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Writes the use of a chosen member in the most direct way that reaches it: as plain C#, else through an unsafe accessor, else by
/// reflection. Each method returns null where none does.
/// </summary>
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

    /// <summary>A call without reflection.</summary>
    public Fragment? CallDirectly(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments) =>
        ThroughRoot(method, root => _direct.Call(root, receiver, arguments)) ?? Accessors.Call(method, receiver, arguments)?.FromInside;

    /// <summary>The result has the method's type, or is an object.</summary>
    public StubCase? Call(IMethodSymbol method, Receiver? receiver, params IReadOnlyList<Argument> arguments)
    {
        if (method.IsVararg || !IsBoxable(method.ReturnType))
            return null;
        return CallDirectly(method, receiver, arguments) is { } code
            ? StubCase.Returning(code)
            : _reflected.Call(method, receiver, arguments);
    }

    public Fragment? Read(ISymbol member, Receiver receiver, IReadOnlyList<Argument> indexes)
    {
        member = member.FirstInSlot();
        if (!IsBoxable(member.ValueType()))
            return null;

        var getter = (member as IPropertySymbol)?.GetMethod;
        Fragment? Place(ISymbol root) =>
            _direct.Place(root, (root as IPropertySymbol)?.GetMethod, receiver, indexes, mayMutate: getter is { IsReadOnly: false });

        // C# reads an event only inside its class.
        if (member is not IEventSymbol && ThroughRoot(member, Place) is { } place)
            return place;
        if (getter is not null)
            return Call(getter, receiver, indexes)?.Expression;
        return Accessors.Field(member, receiver)?.FromInside ?? _reflected.Read(member, receiver);
    }

    /// <summary>The result is the value that is stored.</summary>
    public StubCase? Write(ISymbol member, Receiver receiver, IReadOnlyList<Argument> indexes, Fragment value)
    {
        member = member.FirstInSlot();
        var setter = (member as IPropertySymbol)?.SetMethod;

        // A value whose type has no name, as behind an extern alias, is held as an object, which C# does not assign.
        var isAssignable = member is not IEventSymbol && _names.Of(member.ValueType()!) is not null;
        var place = isAssignable ? _direct.Place(member, setter, receiver, indexes, mayMutate: true) : null;
        if (place is null && setter is null)
            place = Accessors.Field(member, receiver)?.FromInside;
        return place is null ? WriteByCall(member, setter, receiver, indexes, value) : StubCase.Returning($"{place} = {value}");
    }

    public StubCase? Subscribe(IEventSymbol @event, Receiver receiver, Fragment handler, bool isAdded)
    {
        var accessor = isAdded ? @event.AddMethod : @event.RemoveMethod;
        if (accessor is null || @event.IsWindowsRuntimeEvent)
            return null;
        if (_direct.Place(@event, accessor, receiver, [], mayMutate: true) is { } place)
            return StubCase.Returning($"{place} {(isAdded ? "+=" : "-=")} {handler}").WithoutResult();
        return Call(accessor, receiver, new Argument(handler))?.WithoutResult();
    }

    private static bool IsBoxable(ITypeSymbol? type) =>
        !type.Contains(part => part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error);

    /// <summary>
    /// Stores through a setter or by reflection. That call returns nothing, so the stored value is kept in a variable as the result. The
    /// indexes get variables too, because they must be converted before the value.
    /// </summary>
    private StubCase? WriteByCall(ISymbol member, IMethodSymbol? setter, Receiver receiver, IReadOnlyList<Argument> indexes, Fragment value)
    {
        var steps = new List<Fragment>();
        var arguments = new List<Argument>();
        foreach (var parameter in member.Parameters())
        {
            var index = Fragment.Variable($"index{parameter.Ordinal + 1}");
            steps.Add($"{_names.Erased(parameter.Type)} {index} = {indexes[parameter.Ordinal].Passed};");
            arguments.Add(new(index));
        }

        var stored = Fragment.Variable("stored");
        steps.Add($"{_names.Erased(member.ValueType()!)} {stored} = {value};");
        arguments.Add(new(stored));

        var store = setter is null ? _reflected.Write(member, receiver, stored) : Call(setter, receiver, arguments)?.Expression;
        return store is null ? null : new([], stored) { Steps = [.. steps, $"{store};"] };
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

        var result = member.ValueType()!;
        if (!TypeNames.CanBeTypeArgument(result) || write((TMember)root) is not { } code)
            return null;

        // Unlike a cast, this can also stand as a statement.
        return $"global::System.Runtime.CompilerServices.Unsafe.As<{_names.Erased(result)}>((object){code})";
    }
}
