using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Lists the roots in one expression: those that its outcome depends on, and those whose objects end up in its value.</summary>
internal sealed class ExpressionRoots(SourceBody body, TrackedTypes tracked)
{
    private readonly Dictionary<IOperation, List<ISymbol>> _mentioned = [];
    private HashSet<ISymbol?>? _usedAsObjects;

    /// <summary>The roots whose type the body asks for, or that it passes as an <c>object</c>.</summary>
    private HashSet<ISymbol?> UsedAsObjects =>
        _usedAsObjects ??= new(
            body.Operations.Select(UsedAsObject).OfType<IOperation>().Select(Roots.NamedBy),
            SymbolEqualityComparer.Default
        );

    /// <summary>The roots that the code's outcome may depend on.</summary>
    public List<ISymbol> MentionedIn(IOperation code)
    {
        if (_mentioned.TryGetValue(code, out var roots))
            return roots;

        roots = [];
        foreach (var operation in OperationWalk.From(code, InspectedOperands))
        {
            if (operation is IDynamicInvocationOperation)
                roots.AddRange(body.Written.CalleesOf(operation).Select(method => method.OriginalDefinition));
            else if (MentionedBy(operation) is { } root)
                roots.Add(root);
        }

        _mentioned.Add(code, roots);
        return roots;
    }

    /// <summary>The roots whose objects may be in the value. For <c>new Order()</c>, the root is the class.</summary>
    public IEnumerable<ISymbol> CarriedBy(IOperation value)
    {
        foreach (var operation in OperationWalk.From(value, PassedOperands))
        {
            // A test of a number or a string is about its contents, not its type, unless the code also uses the value as an object.
            var root = operation is IObjectCreationOperation ? operation.Type : Roots.NamedBy(operation);
            if (root is not null && (!IsScalar(root.ValueType()) || UsedAsObjects.Contains(root)))
                yield return root;
        }
    }

    private static ISymbol? MentionedBy(IOperation operation) =>
        operation switch
        {
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Type: { } self } => self,

            // `typeof(Options).GetProperty(name)` is a test of the objects that are created as Options.
            ITypeOfOperation { Parent: IInvocationOperation or IVariableInitializerOperation } reflected => reflected.TypeOperand,
            ITypeOfOperation { TypeOperand: ITypeParameterSymbol parameter } => parameter,
            _ => Roots.NamedBy(operation),
        };

    /// <summary>
    /// The operands that a test depends on. The size of a collection of dynamic values, and whether it has a key, say nothing about their
    /// types, so such a collection is skipped.
    /// </summary>
    private IEnumerable<IOperation> InspectedOperands(IOperation operation) =>
        operation switch
        {
            INameOfOperation => [],
            IPropertyReferenceOperation { Property.Name: "Count" or "Length" or "IsEmpty" } size when HoldsDynamic(size.Instance) => [],
            IInvocationOperation call when AsksForKey(call) => KeysOf(call),
            _ => operation.ChildOperations,
        };

    /// <summary>
    /// Whether it is a call such as <c>ContainsKey</c> or <c>TryGetValue</c>. <c>Contains</c> compares the
    /// values themselves.
    /// </summary>
    private bool AsksForKey(IInvocationOperation call) =>
        call is { TargetMethod.Name: not "Contains", Type.SpecialType: SpecialType.System_Boolean }
        && ContainerMembers.EffectOf(call.TargetMethod) is not null
        && HoldsDynamic(call.Instance ?? call.Arguments[0]);

    private static IEnumerable<IOperation> KeysOf(IInvocationOperation call)
    {
        var isExtension = call.Instance is null;
        return call.Arguments.Skip(isExtension ? 1 : 0).Where(argument => argument.Parameter?.RefKind != RefKind.Out);
    }

    /// <summary>Whether it is a library's collection, and dynamic values can be in its elements.</summary>
    private bool HoldsDynamic(IOperation? collection)
    {
        if (collection is null)
            return false;

        var type = AsWritten(collection).Type;
        return !tracked.IsInProject(type) && tracked.Carries(ContainerMembers.StoredBy(type));
    }

    /// <summary>The operands whose objects may become part of an operation's value.</summary>
    private IEnumerable<IOperation> PassedOperands(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion => [conversion.Operand],

            // The first operand only chooses among the others.
            IConditionalOperation or ISwitchExpressionOperation => operation.ChildOperations.Skip(1),
            ISwitchExpressionArmOperation arm => [arm.Value],
            IAnonymousFunctionOperation => [],
            IArgumentOperation { Parameter.Type: var type } when !tracked.Holds(type) && !tracked.IsInProject(type) => [],
            _ when IsScalar(operation.Type) => [],
            _ => operation.ChildOperations.Where(operand => !IsScalar(AsWritten(operand).Type)),
        };

    private static IOperation AsWritten(IOperation operand) =>
        ((operand as IArgumentOperation)?.Value ?? operand).WithoutImplicitConversions();

    private static IOperation? UsedAsObject(IOperation operation) =>
        operation is IArgumentOperation { Parameter.Type.SpecialType: SpecialType.System_Object }
            ? AsWritten(operation)
            : operation.GetTypeReceiver();

    // A number or a string holds no other object, so it shares none with the values that it was computed from.
    private static bool IsScalar(ITypeSymbol? type) => type.IsNumberOrBoolean() || type?.SpecialType == SpecialType.System_String;
}
