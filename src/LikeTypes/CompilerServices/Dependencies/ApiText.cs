using System.Diagnostics.CodeAnalysis;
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
        var members = name == Indexer ? type.GetProperties(DeclaredMembers.Flags) : type.GetMember(name, DeclaredMembers.Flags);
        var lines = new List<string>();
        foreach (var member in members)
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

    private static string Header(Type type)
    {
        var modifiers = If(IsPublic(type), "public ") + If(type.IsSealed, "sealed ") + If(type.BindsItself(), "dynamic ");
        var variances = string.Concat(Array.ConvertAll(type.GetGenericArguments(), Variance));
        var baseType = type.BaseType is null ? "" : NameOf(type.BaseType);
        return modifiers + variances + baseType;
    }

    private static string If(bool condition, string text) => condition ? text : "";

    private static string Variance(Type parameter) =>
        (parameter.GenericParameterAttributes & GenericParameterAttributes.VarianceMask) switch
        {
            GenericParameterAttributes.Covariant => "+",
            GenericParameterAttributes.Contravariant => "-",
            _ => "",
        };

    private static bool IsInitOnly(PropertyInfo property) => property.SetMethod!.ReturnParameter.GetRequiredCustomModifiers().Length > 0;

    private static string Sorted(List<string> lines)
    {
        lines.Sort(StringComparer.Ordinal);
        return string.Join("; ", lines);
    }

    /// <summary>Null for a member that the compiled program cannot use.</summary>
    private static string? Describe(MemberInfo member, bool seesInternals) =>
        member switch
        {
            MethodBase method => Describe(method, seesInternals),
            PropertyInfo property => Describe(property, seesInternals),
            FieldInfo field => Describe(field, seesInternals),
            EventInfo @event => Describe(@event, seesInternals),
            Type { IsNestedPublic: true } => "type",
            _ => null,
        };

    private static string? Describe(MethodBase method, bool seesInternals)
    {
        if (Modifiers(method, seesInternals) is not { } modifiers)
            return null;

        var result = (method as MethodInfo)?.ReturnType ?? typeof(void);
        return $"{modifiers} {NameOf(result)}{TypeParameters(method)}({Parameters(method.GetParameters())})";
    }

    private static string? Describe(PropertyInfo property, bool seesInternals)
    {
        var get = Modifiers(property.GetMethod, seesInternals);
        var set = Modifiers(property.SetMethod, seesInternals);
        if (get is null && set is null)
            return null;

        var setter = set is not null && IsInitOnly(property) ? "init" : "set";
        return $"{NameOf(property.PropertyType)}[{Parameters(property.GetIndexParameters())}] get {get} {setter} {set}";
    }

    private static string? Describe(FieldInfo field, bool seesInternals)
    {
        if (Access(field.IsPublic, field.IsFamily || field.IsFamilyOrAssembly, field.IsPrivate, seesInternals) is not { } access)
            return null;

        var mutability = field.IsInitOnly ? " readonly" : If(field.GetRequiredCustomModifiers().Length > 0, " volatile");
        return $"{access}{If(field.IsStatic, " static")}{mutability} {NameOf(field.FieldType)}";
    }

    private static string? Describe(EventInfo @event, bool seesInternals) =>
        Modifiers(@event.AddMethod, seesInternals) is { } modifiers ? $"{modifiers} event {NameOf(@event.EventHandlerType!)}" : null;

    private static string? Modifiers(MethodBase? method, bool seesInternals)
    {
        if (method is null)
            return null;
        if (Access(method.IsPublic, method.IsFamily || method.IsFamilyOrAssembly, method.IsPrivate, seesInternals) is not { } access)
            return null;
        if (method.IsStatic)
            return access + " static";

        var isOverride = method.IsVirtual && (method.Attributes & MethodAttributes.NewSlot) == 0;
        return access + If(isOverride, " override");
    }

    private static string? Access(bool isPublic, bool isProtected, bool isPrivate, bool seesInternals)
    {
        if (isPublic)
            return "public";
        if (isProtected)
            return "protected";
        return seesInternals && !isPrivate ? "internal" : null;
    }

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
        var defaultValue = parameter.IsOptional ? " = " + Constant(parameter.RawDefaultValue) : "";
        return $"{Modifier(parameter)}{NameOf(parameter.ParameterType)} {parameter.Name}{defaultValue}";
    }

    private static string Modifier(ParameterInfo parameter) =>
        parameter switch
        {
            { ParameterType.IsByRef: true, IsOut: true, IsIn: false } => "out ",
            { ParameterType.IsByRef: true, IsOut: false, IsIn: true } => "in ",
            { ParameterType.IsArray: true } when parameter.IsDefined(typeof(ParamArrayAttribute), inherit: false) => "params ",
            _ => "",
        };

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
            return NameOf(element) + Suffix(type);
        if (type.IsGenericParameter)
            return type.Name;

        // A call is compiled for a struct or for a class, and fails on the other.
        var kind = If(type.IsValueType && type.Namespace != "System", "struct ");
        if (!type.IsGenericType)
            return kind + type.FullName;

        var arguments = string.Join(", ", Array.ConvertAll(type.GetGenericArguments(), NameOf));
        return $"{kind}{type.GetGenericTypeDefinition().FullName}<{arguments}>";
    }

    private static string Suffix(Type type) =>
        type switch
        {
            { IsByRef: true } => "&",
            { IsPointer: true } => "*",
            _ => $"[{new string(',', type.GetArrayRank() - 1)}]",
        };
}
