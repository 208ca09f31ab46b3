using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Globalization;
using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Describes, from reflection, all about a type that can decide how an operation binds. The generator's class of this
/// name writes the same text from symbols. A difference between the two costs speed, never a result. Compiled programs
/// hold the text, so this is version 1 of a stored format: another form needs other methods in <see cref="Dependency"/>.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A trimmed program does not depend on the answer.")]
internal static class ApiText
{
    private const string Indexer = "this[]";

    public static string Members(Type type, string name, bool seesInternals)
    {
        var lines = new List<string>();
        foreach (var member in name == Indexer ? type.GetProperties(RivalMembers.Declared) : type.GetMember(name, RivalMembers.Declared))
        {
            var isIndexer = member is PropertyInfo property && property.GetIndexParameters().Length > 0;
            if (isIndexer == (name == Indexer) && Describe(member, seesInternals) is { } line)
                lines.Add(line);
        }

        return $"{Header(type)}: {Sorted(lines)}";
    }

    public static string Conversions(Type type) =>
        $"{Members(type, "op_Implicit", seesInternals: false)} / {Members(type, "op_Explicit", seesInternals: false)}";

    public static string Interfaces(Type type) => $"{Header(type)}: {Sorted([.. type.GetInterfaces().Where(IsPublic).Select(NameOf)])}";

    private static bool IsPublic(Type type) => type.IsPublic || type.IsNestedPublic;

    private static string Header(Type type) =>
        (IsPublic(type) ? "public " : "")
        + (type.IsSealed ? "sealed " : "")
        + (typeof(IDynamicMetaObjectProvider).IsAssignableFrom(type) ? "dynamic " : "")
        + string.Concat(Array.ConvertAll(type.GetGenericArguments(), Variance))
        + (type.BaseType is { } baseType ? NameOf(baseType) : "");

    private static string Variance(Type parameter) =>
        (parameter.GenericParameterAttributes & GenericParameterAttributes.VarianceMask) switch
        {
            GenericParameterAttributes.Covariant => "+",
            GenericParameterAttributes.Contravariant => "-",
            _ => "",
        };

    private static bool IsInitOnly(PropertyInfo property) => property.SetMethod!.ReturnParameter.GetRequiredCustomModifiers().Length > 0;

    private static string Mutability(FieldInfo field) =>
        field.IsInitOnly ? " readonly"
        : field.GetRequiredCustomModifiers().Length > 0 ? " volatile"
        : "";

    private static string Sorted(List<string> lines)
    {
        lines.Sort(StringComparer.Ordinal);
        return string.Join("; ", lines);
    }

    /// <summary>Null for a member that the compiled program cannot use.</summary>
    private static string? Describe(MemberInfo member, bool seesInternals) =>
        member switch
        {
            MethodBase method when Modifiers(method, seesInternals) is { } modifiers =>
                $"{modifiers} {NameOf((method as MethodInfo)?.ReturnType ?? typeof(void))}{TypeParameters(method)}({Parameters(method.GetParameters())})",
            PropertyInfo property => Describe(property, seesInternals),
            FieldInfo field
                when Access(field.IsPublic, field.IsFamily || field.IsFamilyOrAssembly, field.IsPrivate, seesInternals) is { } access =>
                $"{access}{(field.IsStatic ? " static" : "")}{Mutability(field)} {NameOf(field.FieldType)}",
            EventInfo @event when Modifiers(@event.AddMethod, seesInternals) is { } modifiers =>
                $"{modifiers} event {NameOf(@event.EventHandlerType!)}",
            Type { IsNestedPublic: true } => "type",
            _ => null,
        };

    private static string? Describe(PropertyInfo property, bool seesInternals)
    {
        var (get, set) = (Modifiers(property.GetMethod, seesInternals), Modifiers(property.SetMethod, seesInternals));
        var setter = set is not null && IsInitOnly(property) ? "init" : "set";
        return (get ?? set) is null
            ? null
            : $"{NameOf(property.PropertyType)}[{Parameters(property.GetIndexParameters())}] get {get} {setter} {set}";
    }

    private static string? Modifiers(MethodBase? method, bool seesInternals)
    {
        if (
            method is null
            || Access(method.IsPublic, method.IsFamily || method.IsFamilyOrAssembly, method.IsPrivate, seesInternals) is not { } access
        )
            return null;
        var isOverride = method is { IsVirtual: true, IsStatic: false } && (method.Attributes & MethodAttributes.NewSlot) == 0;
        return method.IsStatic ? access + " static"
            : isOverride ? access + " override"
            : access;
    }

    private static string? Access(bool isPublic, bool isProtected, bool isPrivate, bool seesInternals) =>
        isPublic ? "public"
        : isProtected ? "protected"
        : seesInternals && !isPrivate ? "internal"
        : null;

    private static string TypeParameters(MethodBase method) =>
        method.IsGenericMethod ? $" <{string.Join(", ", Array.ConvertAll(method.GetGenericArguments(), Constrained))}>" : "";

    private static string Constrained(Type parameter)
    {
        const GenericParameterAttributes Special = GenericParameterAttributes.SpecialConstraintMask;
        var types = parameter.GetGenericParameterConstraints().Where(type => type != typeof(ValueType)).Select(NameOf);
        return $"{parameter.Name} {Invariant((int)(parameter.GenericParameterAttributes & Special))} {Sorted([.. types])}";
    }

    private static string Parameters(ParameterInfo[] parameters) => string.Join(", ", Array.ConvertAll(parameters, Describe));

    private static string Describe(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        var modifier =
            type.IsByRef && parameter is { IsOut: true, IsIn: false } ? "out "
            : type.IsByRef && parameter is { IsOut: false, IsIn: true } ? "in "
            : type.IsArray && parameter.IsDefined(typeof(ParamArrayAttribute), inherit: false) ? "params "
            : "";
        return $"{modifier}{NameOf(type)} {parameter.Name}{(parameter.IsOptional ? " = " + Constant(parameter.RawDefaultValue) : "")}";
    }

    // Fractions are given by their bits, because runtimes print them differently.
    private static string Constant(object? value) =>
        value switch
        {
            DBNull or Missing => "none",
            null => "null",
            string text => $"'{text}'",
            double number => Invariant(BitConverter.DoubleToInt64Bits(number)),
            float number => Invariant(BitConverter.DoubleToInt64Bits(number)),
            DateTime time => Invariant(time.Ticks),
            _ => Invariant(value),
        };

    private static string Invariant(object value) => Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private static string NameOf(Type type)
    {
        if (type.GetElementType() is { } element)
            return NameOf(element)
                + (
                    type.IsByRef ? "&"
                    : type.IsPointer ? "*"
                    : $"[{new string(',', type.GetArrayRank() - 1)}]"
                );
        if (type.IsGenericParameter)
            return type.Name;

        // A call is compiled for a struct or for a class, and fails on the other.
        var kind = type.IsValueType && type.Namespace != "System" ? "struct " : "";
        return type.IsGenericType
            ? $"{kind}{type.GetGenericTypeDefinition().FullName}<{string.Join(", ", Array.ConvertAll(type.GetGenericArguments(), NameOf))}>"
            : kind + type.FullName;
    }
}
