using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Generation;

/// <summary>
/// Writes C# for a bound member. Every type is spelled out, so that the compiler has no choice left in which it could
/// differ from the runtime binder. Each method returns null where such C# cannot be written.
/// </summary>
internal sealed class MemberCode(Conversions conversions, TypeNames names, ConversionPlanner converter)
{
    public string? Read(ISymbol member)
    {
        var declaration = MemberLookup.FirstDeclaration(member);
        var getter = (declaration as IPropertySymbol)?.GetMethod;
        return IsBoxable(member.ValueType()) ? Access(declaration, getter, mayMutate: getter is { IsReadOnly: false }) : null;
    }

    public string? Write(ISymbol member, Value value, bool isCompound)
    {
        var (declaration, type) = (MemberLookup.FirstDeclaration(member), member.ValueType()!);
        var conversion = conversions.Implicit(value.Operand, type);

        // A compound assignment casts its value, and a cast can choose another operator.
        if (isCompound && conversion.Operator is not null)
            return null;
        return Access(declaration, (declaration as IPropertySymbol)?.SetMethod, mayMutate: true) is { } place && converter.Write(value, type, conversion) is { } stored
            ? $"{place} = {stored}"
            : null;
    }

    public string? Call(Bound bound, ImmutableArray<Value> arguments)
    {
        if (bound.Overloads is not [{ IsCertain: true, Member: IMethodSymbol method } overload] || !IsBoxable(method.ReturnType))
            return null;
        if (bound.Member is { } holder)
            return Read(holder) is { } held ? Invoke($"({held} ?? throw site.NullDelegate())", overload, arguments) : null;
        if (method.IsVararg || !MeetsCSharpConstraints(method) || HasRivalInCSharp(method)
            || names.Of(method.TypeArguments) is not { } typeArguments || Access(method, null, !method.IsReadOnly) is not { } callee)
        {
            return null;
        }

        return Arguments(overload, arguments) is { } list ? $"{callee}{(typeArguments.Count == 0 ? "" : $"<{string.Join(", ", typeArguments)}>")}({list})" : null;
    }

    /// <summary>Calls a delegate. Its run-time type may be a variant of its static one, which only plain arguments cannot tell.</summary>
    public string? Invoke(string callee, Overload overload, ImmutableArray<Value> arguments) =>
        overload.IsCertain && overload.Arguments.All(argument => argument.Conversion.Operator is null) && Arguments(overload, arguments) is { } list ? $"{callee}({list})" : null;

    private string? Access(ISymbol member, IMethodSymbol? accessor, bool mayMutate)
    {
        var owner = member.ContainingType;
        if (member is IEventSymbol || !names.CanUse(member) || !names.CanUse(accessor ?? member) || names.Of(owner) is not { } type)
            return null;

        // The binder works on the box itself, where a cast would work on a copy.
        var name = TypeNames.Identifier(member.Name);
        if (!owner.IsValueType || !mayMutate || owner.IsReadOnly || owner.SpecialType != SpecialType.None)
            return $"(({type})target).{name}";
        var canUnbox = conversions.Compilation.GetTypeByMetadataName("System.Runtime.CompilerServices.Unsafe")?.GetMembers("Unbox").Any(names.CanUse) == true;
        return canUnbox ? $"Unsafe.Unbox<{type}>(target).{name}" : null;
    }

    private string? Arguments(Overload overload, ImmutableArray<Value> arguments)
    {
        var written = new List<string?>();
        foreach (var parameter in overload.Member.Parameters())
        {
            var given = overload.Arguments
                .Select((passed, i) => (passed.Ordinal, Code: converter.Write(arguments[i], passed.Type, passed.Conversion) is { } code ? Modifier(arguments[i]) + code : null))
                .Where(argument => argument.Ordinal == parameter.Ordinal)
                .Select(argument => argument.Code)
                .ToList();
            if (given.Contains(null) || names.Of(parameter.Type) is not { } type)
                return null;
            written.Add(overload.IsExpanded && parameter.IsParams ? $"new {type} {{ {string.Join(", ", given)} }}"
                : given is [var only] ? only
                : Literals.DefaultOf(overload.Override.Parameters()[parameter.Ordinal], parameter.Type, type));
        }

        return written.Contains(null) ? null : string.Join(", ", written);
    }

    // Even exact arguments do not pin the method if C# gives another priority, or sees two with the same parameters.
    private bool HasRivalInCSharp(IMethodSymbol method) =>
        method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>().Any(other =>
            other.HasAttribute("System.Runtime.CompilerServices", "OverloadResolutionPriorityAttribute")
                ? !IsSameMethod(other, method) || HasNegativePriority(other)
                : !IsSameMethod(other, method) && other.Arity == method.Arity && HasSameParameters(other.Arity == 0 ? other : other.Construct([.. method.TypeArguments]), method));

    private static bool HasNegativePriority(IMethodSymbol method) =>
        method.GetAttributes().Any(attribute => attribute is { AttributeClass.Name: "OverloadResolutionPriorityAttribute", ConstructorArguments: [{ Value: int and < 0 }] });

    private static bool IsSameMethod(IMethodSymbol left, IMethodSymbol right) => SymbolEqualityComparer.Default.Equals(left.OriginalDefinition, right.OriginalDefinition);

    private bool HasSameParameters(IMethodSymbol left, IMethodSymbol right) =>
        left.Parameters.Length == right.Parameters.Length
        && left.Parameters.Zip(right.Parameters, (one, other) => one.RefKind == other.RefKind && conversions.Same(one.Type, other.Type)).All(same => same);

    // The runtime knows none of these rules, so the binder can make calls that C# cannot.
    private static bool MeetsCSharpConstraints(IMethodSymbol method) => method.TypeParameters.Zip(method.TypeArguments, (parameter, argument) =>
        TypeNames.CanBeTypeArgument(argument)
        && (!parameter.HasUnmanagedTypeConstraint || argument.IsUnmanagedType)
        && !(parameter.HasConstructorConstraint
            && argument.SelfAndBaseTypes().SelectMany(type => type.GetMembers()).Any(member => member is IFieldSymbol { IsRequired: true } or IPropertySymbol { IsRequired: true })))
        .All(isMet => isMet);

    private static string Modifier(Value argument) => argument.Operand.RefKind switch
    {
        RefKind.None => "",
        RefKind.Out => "out ",
        _ => "ref ",
    };

    private static bool IsBoxable(ITypeSymbol? type) => !type.Contains(part => part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error);
}
