using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Writes the members that the compiler has bound, from outside their class: with the owner spelled out, or through an accessor.</summary>
internal sealed class StaticMemberWriter(Round round)
{
    private TypeNames Names => round.Planning.Names;

    private UnsafeAccessors Accessors => round.Planning.Members.Accessors;

    /// <summary>Whether the arguments can be written in the order of the parameters.</summary>
    public static bool HasPlainArguments(IOperation call) =>
        call
            .ChildOperations.OfType<IArgumentOperation>()
            .Select(
                (argument, i) =>
                    argument.Parameter?.Ordinal == i
                    && argument.ArgumentKind is ArgumentKind.Explicit or ArgumentKind.DefaultValue
                    && argument.Parameter.RefKind is RefKind.None or RefKind.Ref or RefKind.Out
            )
            .All(isPlain => isPlain);

    /// <summary>Null for an operation that means the same in the copy as it is written.</summary>
    public string? Write(IOperation operation) =>
        operation switch
        {
            INameOfOperation => Literals.Of((string)operation.ConstantValue.Value!),
            IDynamicMemberReferenceOperation { Syntax: SimpleNameSyntax { Parent: InvocationExpressionSyntax } name } => round.Refuse(
                $"its dynamic call of '{name.Identifier.ValueText}' cannot be made from another class"
            ),
            IObjectCreationOperation { Syntax: BaseObjectCreationExpressionSyntax { ArgumentList: null } } creation
                when creation.Arguments.Any(argument => argument.IsCallerInformation()) => round.Refuse(
                "a constructor without an argument list takes caller information"
            ),
            IInvocationOperation call when IsHidden(call.TargetMethod) => Call(call, call.TargetMethod, call.Instance)
                ?? Refuse(call.TargetMethod),
            IObjectCreationOperation { Constructor: { } constructor } creation when IsHidden(constructor) => (
                creation.Initializer is null ? Call(creation, constructor, null) : null
            ) ?? Refuse(constructor),
            IMemberReferenceOperation member when NeedsAccessor(member) => (OperationSites.IsAfterNullTest(member) ? null : Member(member))
                ?? Refuse(member.Member),
            _ => null,
        };

    /// <summary>What must stand before a name that is found in the classes around the original.</summary>
    public string Qualifier(SimpleNameSyntax name)
    {
        if (name.IsVar || !StartsAName(name) || round.Original.Body.SemanticModel.GetSymbolInfo(name).Symbol is not { } symbol)
            return "";
        if (symbol is INamedTypeSymbol { IsFileLocal: true } || (symbol is INamedTypeSymbol type && !Names.CanUse(type.OriginalDefinition)))
            return Refuse(symbol);
        if (
            symbol
                is not (
                    IFieldSymbol
                    or IPropertySymbol
                    or IEventSymbol
                    or INamedTypeSymbol
                    or IMethodSymbol { MethodKind: MethodKind.Ordinary }
                )
            || symbol.ContainingType is not { } owner
            || symbol.Name != name.Identifier.ValueText
        )
        {
            return "";
        }

        return (
                symbol is { IsStatic: false } and not INamedTypeSymbol ? Round.This
                : Names.Of(owner) is null ? Refuse(owner)
                : TypeNames.InSource(owner)
            ) + ".";
    }

    public Argument Argument(IArgumentOperation argument) =>
        new(
            Fragment.Of(
                argument.ArgumentKind == ArgumentKind.DefaultValue ? Default(argument)
                : argument.Syntax is ArgumentSyntax written ? round.Syntax.Write(written.Expression)
                : round.Syntax.Operand(argument.Value)
            ),
            argument.Parameter!.RefKind
        );

    /// <summary>The value that the compiler gives an omitted parameter.</summary>
    public string Default(IArgumentOperation argument)
    {
        var (parameter, constant) = (argument.Parameter!, argument.Value.WithoutImplicitConversions().ConstantValue);
        var value =
            argument.IsCallerInformation() && constant.HasValue ? constant
            : parameter.HasExplicitDefaultValue ? new(parameter.ExplicitDefaultValue)
            : default;
        return (value.HasValue && Names.Of(parameter.Type) is { } type ? Literals.Constant(value.Value, type) : null)
            ?? round.Refuse($"the default of '{parameter.Name}' cannot be written");
    }

    private static bool StartsAName(SimpleNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression == name
                && !name.Ancestors()
                    .TakeWhile(outer => outer is ExpressionSyntax or ExpressionColonSyntax)
                    .Any(outer => outer is ExpressionColonSyntax),
            QualifiedNameSyntax qualified => qualified.Left == name,
            AssignmentExpressionSyntax
            {
                Parent: InitializerExpressionSyntax
                {
                    RawKind: (int)SyntaxKind.ObjectInitializerExpression or (int)SyntaxKind.WithInitializerExpression
                }
            } member => member.Left != name,
            var other => other
                is not (
                    AliasQualifiedNameSyntax
                    or MemberBindingExpressionSyntax
                    or NameColonSyntax
                    or NameEqualsSyntax
                    or ExpressionColonSyntax
                ),
        };

    private string Refuse(ISymbol hidden) => round.Refuse(Obstacles.NotNamed(hidden));

    private bool IsHidden(ISymbol? member) =>
        member is not (null or IMethodSymbol { MethodKind: MethodKind.LocalFunction } or { ContainingType.IsAnonymousType: true })
        && !Names.CanUse(member.OriginalDefinition);

    private bool NeedsAccessor(IMemberReferenceOperation reference) =>
        IsHidden(reference.Member)
        || reference switch
        {
            IEventReferenceOperation => reference.Parent is not IEventAssignmentOperation,
            IPropertyReferenceOperation { Property: var property } => (
                reference.AccessKind() != Access.Read && IsHidden(property.InheritedAccessor(isSetter: true))
            ) || (reference.AccessKind() != Access.Write && IsHidden(property.InheritedAccessor(isSetter: false))),
            _ => false,
        };

    // A struct would be passed by a reference that the original may not have.
    private Receiver? ReceiverOf(IOperation? instance) =>
        instance is null ? new(Fragment.Empty)
        : instance
            is { Type.IsReferenceType: true }
                and ({ IsImplicit: false } or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance })
            ? new(Fragment.Of(round.Syntax.Operand(instance)), instance.Type)
        : null;

    private string? Call(IOperation use, IMethodSymbol method, IOperation? instance)
    {
        if (
            OperationSites.IsAfterNullTest(use)
            || !HasPlainArguments(use)
            || method.RefKind != RefKind.None
            || method.MayBeOmitted()
            || TrimmerNotes.AreOn(method)
            || use.Type.Contains(part => Names.Of(part) is null)
            || method.Parameters.Any(parameter => Names.Of(parameter.Type) is null)
            || ReceiverOf(instance) is not { } receiver
            || Accessors.Call(method, receiver, [.. use.ChildOperations.OfType<IArgumentOperation>().Select(Argument)]) is not { } call
        )
        {
            return null;
        }

        return use.IsResultUsed() && use.Type is { SpecialType: not SpecialType.System_Void } type
            ? $"(({TypeNames.InSource(type)}){round.Use(call.FromOutside)})"
            : round.Use(call.FromOutside);
    }

    private string? Member(IMemberReferenceOperation reference) =>
        reference switch
        {
            IFieldReferenceOperation { Field: { IsConst: true } constant } => Names.Of(constant.Type) is { } type
                ? Literals.Constant(constant.ConstantValue, type)
                : null,
            IFieldReferenceOperation => Field(reference, reference.Member),
            IEventReferenceOperation => reference.Parent is IEventAssignmentOperation ? null : Field(reference, reference.Member),
            IPropertyReferenceOperation { Property: var property } when reference.AccessKind() == Access.Read => property.GetMethod
                is { } getter
                ? Call(reference, getter, reference.Instance)
                : null,
            IPropertyReferenceOperation { Property: var property } when !property.CanBeOverridden() && IsAutomatic(property) =>
                property.ContainingType.GetMembers($"<{property.Name}>k__BackingField") is [var field] ? Field(reference, field) : null,
            _ => null,
        };

    private static bool IsAutomatic(IPropertySymbol property) =>
        property.DeclaringSyntaxReferences is [var only]
        && only.GetSyntax() is PropertyDeclarationSyntax { AccessorList.Accessors: var accessors }
        && accessors.All(accessor => accessor is { Body: null, ExpressionBody: null });

    private string? Field(IMemberReferenceOperation reference, ISymbol field)
    {
        // An accessor fails on null at once, and a store only once it has its value.
        var type = TypeNames.InSource(field.ValueType()!);
        if (
            (reference.AccessKind() != Access.Read && reference.Instance is not (null or IInstanceReferenceOperation))
            || ReceiverOf(reference.Instance) is not { } receiver
            || TrimmerNotes.AreOn(reference.Member)
            || Accessors.Field(field, receiver, type) is not { } variable
        )
        {
            return null;
        }

        return field is IFieldSymbol { IsReadOnly: true }
            ? $"(({type}){round.Use(variable.FromOutside)})"
            : round.Use(variable.FromOutside);
    }
}
