using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Writes the members that the compiler has bound, from outside their class: with the owner spelled out, or through an
/// <c>UnsafeAccessor</c> if they are private. Where neither works, it refuses the method.
/// </summary>
internal sealed class StaticMemberWriter(CopyWriter writer)
{
    private TypeNames Names => writer.Planning.Names;

    private UnsafeAccessors Accessors => writer.Planning.Members.Accessors;

    /// <summary>Null for an operation that means the same in the copy as it is written.</summary>
    public string? Write(IOperation operation) =>
        operation switch
        {
            INameOfOperation => Literals.Of((string)operation.ConstantValue.Value!),
            IDynamicMemberReferenceOperation { Syntax: SimpleNameSyntax { Parent: InvocationExpressionSyntax } name } => Refuse(name),
            IObjectCreationOperation creation => Creation(creation),
            IInvocationOperation { TargetMethod: var method } call when IsHidden(method) => Call(call, method, call.Instance)
                ?? Refuse(method),
            IMemberReferenceOperation reference when NeedsAccessor(reference) => Member(reference) ?? Refuse(reference.Member),
            _ => null,
        };

    /// <summary>What must stand before a name that is found in the classes around the original.</summary>
    public string Qualifier(SimpleNameSyntax name)
    {
        if (name.IsVar || !IsLookedUpInScope(name) || writer.Original.OperationAt(name)?.Variable() is not null)
            return "";

        var symbol = writer.Original.Body.SemanticModel.GetSymbolInfo(name).Symbol;
        if (symbol is INamedTypeSymbol type && (type.IsFileLocal || !Names.CanUse(type.OriginalDefinition)))
            return Refuse(type);

        // A name that differs from its symbol's is an alias, which the copy has too.
        if (!IsMember(symbol) || symbol!.ContainingType is not { } owner || symbol.Name != name.Identifier.ValueText)
            return "";
        if (!symbol.IsStatic && symbol is not INamedTypeSymbol)
            return CopyWriter.This + ".";
        return Names.Of(owner) is null ? Refuse(owner) : TypeNames.InSource(owner) + ".";
    }

    public Argument Argument(IArgumentOperation argument)
    {
        var code = argument switch
        {
            { ArgumentKind: ArgumentKind.DefaultValue } => Default(argument),
            { Syntax: ArgumentSyntax written } => writer.Syntax.Write(written.Expression),
            _ => writer.Syntax.Operand(argument.Value),
        };
        return new(Fragment.Of(code), argument.Parameter!.RefKind);
    }

    /// <summary>The value that the compiler gives an omitted parameter.</summary>
    public string Default(IArgumentOperation argument)
    {
        var parameter = argument.Parameter!;
        var value = argument.Value.WithoutImplicitConversions().ConstantValue;
        if (!value.HasValue || !argument.IsCallerInformation())
            value = parameter.HasExplicitDefaultValue ? new(parameter.ExplicitDefaultValue) : default;

        var literal = value.HasValue ? Constant(value.Value, parameter.Type) : null;
        return literal ?? writer.Refuse($"the default of '{parameter.Name}' cannot be written");
    }

    private static bool IsMember(ISymbol? symbol) =>
        symbol is IFieldSymbol or IPropertySymbol or IEventSymbol or INamedTypeSymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary };

    /// <summary>False for a name after a dot, for the label of an argument, and for a member in an initializer or a pattern.</summary>
    private static bool IsLookedUpInScope(SimpleNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression == name && !IsInPropertyPattern(access),
            QualifiedNameSyntax qualified => qualified.Left == name,
            AssignmentExpressionSyntax assignment when IsMemberInitializer(assignment) => assignment.Left != name,
            AliasQualifiedNameSyntax or MemberBindingExpressionSyntax => false,
            NameColonSyntax or NameEqualsSyntax or ExpressionColonSyntax => false,
            _ => true,
        };

    // As A.B is in `x is { A.B: 1 }`.
    private static bool IsInPropertyPattern(MemberAccessExpressionSyntax access) =>
        access.Ancestors().FirstOrDefault(outer => outer is not ExpressionSyntax) is ExpressionColonSyntax;

    private static bool IsMemberInitializer(AssignmentExpressionSyntax assignment) =>
        assignment.Parent?.Kind() is SyntaxKind.ObjectInitializerExpression or SyntaxKind.WithInitializerExpression;

    private static bool IsAutomatic(IPropertySymbol property) =>
        property.DeclaringSyntaxReferences is [var only]
        && only.GetSyntax() is PropertyDeclarationSyntax { AccessorList.Accessors: var accessors }
        && accessors.All(accessor => accessor is { Body: null, ExpressionBody: null });

    private string Refuse(ISymbol hidden) => writer.Refuse(Obstacles.Inaccessible(hidden));

    private string Refuse(SimpleNameSyntax callee) =>
        writer.Refuse($"its dynamic call of '{callee.Identifier.ValueText}' cannot be made from another class");

    private string? Constant(object? value, ITypeSymbol type) => Names.Of(type) is { } name ? Literals.Constant(value, name) : null;

    private bool IsHidden(ISymbol? member) =>
        member is not (null or IMethodSymbol { MethodKind: MethodKind.LocalFunction } or { ContainingType.IsAnonymousType: true })
        && !Names.CanUse(member.OriginalDefinition);

    private bool NeedsAccessor(IMemberReferenceOperation reference)
    {
        if (IsHidden(reference.Member))
            return true;

        // Outside its class, an event can only be subscribed to.
        if (reference is IEventReferenceOperation)
            return reference.Parent is not IEventAssignmentOperation;
        if (reference is not IPropertyReferenceOperation { Property: var property })
            return false;

        var access = reference.AccessKind();
        return (access != Access.Read && IsHidden(property.InheritedAccessor(isSetter: true)))
            || (access != Access.Write && IsHidden(property.InheritedAccessor(isSetter: false)));
    }

    private string? Creation(IObjectCreationOperation creation)
    {
        var hasNoArgumentList = creation.Syntax is BaseObjectCreationExpressionSyntax { ArgumentList: null };
        if (hasNoArgumentList && creation.Arguments.Any(argument => argument.IsCallerInformation()))
            return writer.Refuse("a constructor without an argument list takes caller information");
        if (creation.Constructor is not { } constructor || !IsHidden(constructor))
            return null;

        var call = creation.Initializer is null ? Call(creation, constructor, instance: null) : null;
        return call ?? Refuse(constructor);
    }

    /// <summary>
    /// The receiver for an <c>UnsafeAccessor</c>; null if it cannot be passed. A struct would need a reference, which the original may
    /// not have.
    /// </summary>
    private Receiver? ReceiverOf(IOperation? instance)
    {
        if (instance is null)
            return new(Fragment.Empty);

        var canBePassed = instance.Type is { IsReferenceType: true } && (!instance.IsImplicit || instance.IsThis());
        return canBePassed ? new(Fragment.Of(writer.Syntax.Operand(instance)), instance.Type) : null;
    }

    private bool FitsAccessor(IOperation use, IMethodSymbol method)
    {
        if (OperationSites.IsAfterNullTest(use) || !use.HasPlainArguments())
            return false;
        if (method.RefKind != RefKind.None || method.MayBeOmitted() || TrimmerNotes.AreOn(method))
            return false;
        return !use.Type.Contains(part => Names.Of(part) is null)
            && method.Parameters.All(parameter => Names.Of(parameter.Type) is not null);
    }

    private string? Call(IOperation use, IMethodSymbol method, IOperation? instance)
    {
        if (!FitsAccessor(use, method) || ReceiverOf(instance) is not { } receiver)
            return null;
        if (Accessors.Call(method, receiver, [.. use.ChildOperations.OfType<IArgumentOperation>().Select(Argument)]) is not { } call)
            return null;

        // The accessor's type has lost its dynamic parts, and the names of its tuples' elements.
        var code = writer.Use(call.FromOutside);
        var needsCast = use.IsResultUsed() && use.Type is { SpecialType: not SpecialType.System_Void };
        return needsCast ? $"(({TypeNames.InSource(use.Type!)}){code})" : code;
    }

    private string? Member(IMemberReferenceOperation reference) =>
        reference switch
        {
            _ when OperationSites.IsAfterNullTest(reference) => null,
            IFieldReferenceOperation { Field: { IsConst: true } constant } => Constant(constant.ConstantValue, constant.Type),
            IFieldReferenceOperation => Field(reference, reference.Member),
            IEventReferenceOperation { Parent: not IEventAssignmentOperation } => Field(reference, reference.Member),
            IPropertyReferenceOperation property => Property(property),
            _ => null,
        };

    /// <summary>A read calls the getter. A store needs a variable, which only an automatic property has.</summary>
    private string? Property(IPropertyReferenceOperation reference)
    {
        var property = reference.Property;
        if (reference.AccessKind() == Access.Read)
            return property.GetMethod is { } getter ? Call(reference, getter, reference.Instance) : null;
        if (property.CanBeOverridden() || !IsAutomatic(property))
            return null;
        return property.ContainingType.GetMembers($"<{property.Name}>k__BackingField") is [var field] ? Field(reference, field) : null;
    }

    private string? Field(IMemberReferenceOperation reference, ISymbol field)
    {
        // In `other._x = F()` an accessor fails on a null `other` at once, and the original only after F has run.
        if (reference.AccessKind() != Access.Read && reference.Instance is not (null or IInstanceReferenceOperation))
            return null;
        if (TrimmerNotes.AreOn(reference.Member) || ReceiverOf(reference.Instance) is not { } receiver)
            return null;

        var type = TypeNames.InSource(field.ValueType()!);
        if (Accessors.Field(field, receiver, type) is not { } accessor)
            return null;

        // On a read-only field, a struct's method mutates a temporary. The cast makes such a temporary, so the field stays unchanged here
        // too.
        var variable = writer.Use(accessor.FromOutside);
        return field is IFieldSymbol { IsReadOnly: true } ? $"(({type}){variable})" : variable;
    }
}
