using System.Globalization;
using System.Reflection;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Describes, from symbols, all about a type that can decide how an operation binds. The run-time support's class of this name writes the
/// same text from reflection, and a test checks that the two agree. A difference costs speed, never a result.
/// </summary>
internal static class ApiText
{
    public static string Members(INamedTypeSymbol type, string name, bool seesInternals)
    {
        var lines = type.GetMembers(name).Select(member => Describe(member, seesInternals)).OfType<string>();
        return $"{Header(type)}: {Sorted(lines)}";
    }

    public static string Conversions(INamedTypeSymbol type) =>
        Members(type, WellKnownMemberNames.ImplicitConversionName, seesInternals: false)
        + " / "
        + Members(type, WellKnownMemberNames.ExplicitConversionName, seesInternals: false);

    public static string Interfaces(INamedTypeSymbol type)
    {
        var contracts = type.AllInterfaces.Where(contract => contract.DeclaredAccessibility == Accessibility.Public);
        return $"{Header(type)}: {Sorted(contracts.Select(NameOf))}";
    }

    private static string Header(INamedTypeSymbol type)
    {
        var bindsItself = type.SelfAndSupertypes().Any(super => super.Is("System.Dynamic", "IDynamicMetaObjectProvider"));
        var variances = type.Parts().OfType<ITypeParameterSymbol>().Select(Variance);
        return (type.DeclaredAccessibility == Accessibility.Public ? "public " : "")
            + (type.IsSealed || type.IsStatic ? "sealed " : "")
            + (bindsItself ? "dynamic " : "")
            + string.Concat(variances)
            + (type.BaseType is { } baseType ? NameOf(baseType) : "");
    }

    private static string Variance(ITypeParameterSymbol parameter) =>
        parameter.Variance switch
        {
            VarianceKind.Out => "+",
            VarianceKind.In => "-",
            _ => "",
        };

    private static string Sorted(IEnumerable<string> lines) => string.Join("; ", lines.OrderBy(line => line, StringComparer.Ordinal));

    /// <summary>Null for a member that the project cannot use, or that metadata lacks.</summary>
    private static string? Describe(ISymbol member, bool seesInternals) =>
        member switch
        {
            IMethodSymbol { IsImplicitlyDeclared: true, MethodKind: MethodKind.Constructor, ContainingType.IsValueType: true } => null,
            IMethodSymbol method when Modifiers(method, seesInternals) is { } modifiers =>
                $"{modifiers} {NameOf(method.ReturnType, method.RefKind)}{TypeParameters(method)}({Parameters(method)})",
            IPropertySymbol property => Describe(property, seesInternals),
            IFieldSymbol field when Access(field, seesInternals) is { } access => $"{access}{Modifiers(field)} {NameOf(field.Type)}",
            IEventSymbol @event when Modifiers(@event.AddMethod, seesInternals) is { } modifiers =>
                $"{modifiers} event {NameOf(@event.Type)}",
            INamedTypeSymbol { DeclaredAccessibility: Accessibility.Public, Arity: 0 } => "type",
            _ => null,
        };

    private static string? Describe(IPropertySymbol property, bool seesInternals)
    {
        var get = Modifiers(property.GetMethod, seesInternals);
        var set = Modifiers(property.SetMethod, seesInternals);
        if (get is null && set is null)
            return null;

        var setter = set is not null && property.SetMethod!.IsInitOnly ? "init" : "set";
        return $"{NameOf(property.Type, property.RefKind)}[{Parameters(property)}] get {get} {setter} {set}";
    }

    private static string Modifiers(IFieldSymbol field)
    {
        var scope = field.IsStatic ? " static" : "";
        if (field.IsReadOnly)
            return scope + " readonly";
        return field.IsVolatile ? scope + " volatile" : scope;
    }

    private static string? Modifiers(IMethodSymbol? method, bool seesInternals)
    {
        if (method is null || Access(method, seesInternals) is not { } access)
            return null;
        if (method.IsStatic)
            return access + " static";

        // In metadata, a covariant override is a new member.
        var isOverride = method.OverriddenMethod is { } overridden && NameOf(overridden.ReturnType) == NameOf(method.ReturnType);
        return isOverride ? access + " override" : access;
    }

    private static string? Access(ISymbol member, bool seesInternals) =>
        member.DeclaredAccessibility switch
        {
            Accessibility.Public => "public",
            Accessibility.Protected or Accessibility.ProtectedOrInternal => "protected",
            Accessibility.Internal or Accessibility.ProtectedAndInternal when seesInternals => "internal",
            _ => null,
        };

    private static string TypeParameters(IMethodSymbol method) =>
        method.Arity > 0 ? $" <{string.Join(", ", method.TypeParameters.Select(Constrained))}>" : "";

    private static string Constrained(ITypeParameterSymbol parameter)
    {
        var special = GenericParameterAttributes.None;
        if (parameter.HasReferenceTypeConstraint)
            special |= GenericParameterAttributes.ReferenceTypeConstraint;
        if (parameter.HasValueTypeConstraint)
            special |= GenericParameterAttributes.NotNullableValueTypeConstraint;
        if (parameter.HasValueTypeConstraint || parameter.HasConstructorConstraint)
            special |= GenericParameterAttributes.DefaultConstructorConstraint;
        return $"{parameter.Name} {Invariant((int)special)} {Sorted(parameter.ConstraintTypes.Select(NameOf))}";
    }

    private static string Parameters(ISymbol member) => string.Join(", ", member.Parameters().Select(Describe));

    private static string Describe(IParameterSymbol parameter)
    {
        var modifier = parameter.RefKind switch
        {
            RefKind.Out => "out ",
            RefKind.In or RefKind.RefReadOnlyParameter => "in ",
            _ => parameter.IsParamsArray ? "params " : "",
        };
        return $"{modifier}{NameOf(parameter.Type, parameter.RefKind)} {parameter.Name}{Default(parameter)}";
    }

    private static string Default(IParameterSymbol parameter)
    {
        if (!parameter.IsOptional)
            return "";
        return parameter.HasExplicitDefaultValue ? " = " + Constant(parameter.ExplicitDefaultValue) : " = none";
    }

    private static string Constant(object? value) =>
        value switch
        {
            null => "null",
            string text => $"'{text}'",
            double number => Invariant(BitConverter.DoubleToInt64Bits(number)),
            float number => Invariant(BitConverter.DoubleToInt64Bits(number)),
            DateTime time => Invariant(time.Ticks),
            _ => Invariant(value),
        };

    private static string Invariant(object value) => Convert.ToString(value, CultureInfo.InvariantCulture);

    private static string NameOf(ITypeSymbol type, RefKind refKind) => NameOf(type) + (refKind == RefKind.None ? "" : "&");

    private static string NameOf(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => $"{NameOf(array.ElementType)}[{new string(',', array.Rank - 1)}]",
            IPointerTypeSymbol pointer => NameOf(pointer.PointedAtType) + "*",
            IDynamicTypeSymbol => "System.Object",
            INamedTypeSymbol named => NameOf(named),
            _ => type.Name,
        };

    private static string NameOf(INamedTypeSymbol type)
    {
        var kind = type.IsValueType && string.Join(".", type.Namespaces()) != "System" ? "struct " : "";
        var arguments = type.Parts().IsEmpty ? "" : $"<{string.Join(", ", type.Parts().Select(NameOf))}>";
        return kind + type.FullMetadataName() + arguments;
    }
}
