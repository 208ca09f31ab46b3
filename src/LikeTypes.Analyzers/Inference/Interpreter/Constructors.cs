using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Creates objects, and runs their initializers and constructors.</summary>
internal sealed class Constructors(Frame frame)
{
    public PossibleTypes Create(Call call)
    {
        var type = call.Method.ContainingType;
        if (frame.ContainerCalls.TryCreate(call) is { } collection)
            return collection;
        if (type.IsNullable() || type.TypeKind == TypeKind.Delegate)
            return frame.UnseenCalls.Invoke(call).Join(frame.Declared(type, call.At));

        // An object that stores its members starts with none.
        var created = frame.Exactly(type, call.At);
        if (call.Arguments.IsEmpty && frame.Tracked.StoresMembers(type))
            return PossibleTypes.Of(frame.Allocate(call.At, created, []));
        if (type.TypeKind == TypeKind.Class && frame.Tracked.IsRecord(type))
            created = frame.Allocate(call.At, created, []);

        var self = PossibleTypes.Of(created);
        Initialize(call with { Receiver = self });
        return self;
    }

    /// <summary>Runs a constructor on an object that exists already: its initializers, its base constructor, and then its body.</summary>
    public PossibleTypes Initialize(Call call)
    {
        var constructor = call.Method;
        if (constructor.ContainingType.SpecialType == SpecialType.System_Object)
            return PossibleTypes.Empty;

        var isGeneratedCopy = constructor is { IsImplicitlyDeclared: true, Parameters.IsEmpty: false };
        var isInSource = frame.Tracked.IsInProject(constructor.ContainingType) && !isGeneratedCopy && !constructor.IsExtern;
        if (!isInSource || !frame.Calls.IsWorthFollowing(call))
            return frame.UnseenCalls.Invoke(call);

        // A default constructor has no code, and a primary one has a body only if it calls its base.
        var code = SourceBodies.CodeOf(constructor);
        var isPrimary = code is TypeDeclarationSyntax;
        var body = frame.Model.Bodies.Of(constructor, frame.Stack.CancellationToken);
        var canBeFollowed = body is null ? code is null || isPrimary : body.Main is not null;
        if (!canBeFollowed)
            return frame.UnseenCalls.Invoke(call);

        if (isPrimary)
            KeepParameters(call);
        var callsThis = (code as ConstructorDeclarationSyntax)?.Initializer.IsKind(SyntaxKind.ThisConstructorInitializer) == true;
        if (!callsThis && call.Receiver.HasObjects)
            RunInitializers(call, isPrimary);
        if (body?.Root is not IConstructorBodyOperation { Initializer: not null })
            RunBase(call);
        return body?.Main is { } procedure ? frame.Follower.Follow(call, procedure) : PossibleTypes.Empty;
    }

    /// <summary>The copy that <c>with</c> starts from. Null if a constructor in source may make it in another way.</summary>
    public PossibleTypes? TryClone(Call call)
    {
        if (call.Receiver.WithoutNull().Cases is not [var original] || frame.Heap[original] is not { Sharing: Sharing.Private } state)
            return null;
        if (!original.Symbol()!.SelfAndBaseTypes().All(CopiesFieldByField))
            return null;

        var slots = state.Slots.Keys.Select(slot => (slot, state[slot]));
        return PossibleTypes.Of(frame.Allocate(call.At, original, slots));
    }

    /// <summary>Creates a tuple or an anonymous object.</summary>
    public PossibleTypes CreateRecord(IOperation creation)
    {
        var values = creation.ChildOperations.Select(frame.ValueOf).ToList();
        if (frame.Substituted(creation.Type) is not INamedTypeSymbol type)
            return PossibleTypes.Empty;

        IEnumerable<ISymbol> members = type.IsTupleType ? type.TupleElements : type.GetMembers().OfType<IPropertySymbol>();
        return CreateRecord(creation, type, members.Zip(values, (member, value) => (member, value)));
    }

    public PossibleTypes CreateRecord(IOperation at, ITypeSymbol type, IEnumerable<(ISymbol Member, PossibleTypes Value)> members)
    {
        var isRecord = frame.Tracked.IsRecord(type);
        var slots = new List<(string Slot, PossibleTypes Value)>();
        foreach (var (member, value) in members.ToList())
        {
            if (isRecord && frame.Tracked.Holds(member.ValueType()))
                slots.Add((TrackedTypes.SlotOf(member), value));
            else
                frame.Escape(value);
        }

        var created = frame.Exactly(type, at);
        return PossibleTypes.Of(isRecord ? frame.Allocate(at, created, slots) : created);
    }

    /// <summary>A tuple is a value, so writing an element makes a new one.</summary>
    public PossibleTypes CopyTuple(IFieldReferenceOperation written, PossibleTypes tuple, PossibleTypes value)
    {
        var type = (INamedTypeSymbol)frame.Substituted(written.Instance!.Type!);
        if (!frame.Tracked.IsRecord(type))
            return frame.Casts.Lose(written, value, type);

        PossibleTypes ValueOf(ISymbol element) =>
            TrackedTypes.SlotOf(element) == TrackedTypes.SlotOf(written.Field) ? value : frame.Fields.Read(written, tuple, element);
        return CreateRecord(written, type, type.TupleElements.Select(element => ((ISymbol)element, ValueOf(element))));
    }

    /// <summary>The property that a record declares for a parameter of its primary constructor.</summary>
    private static IPropertySymbol? PositionalPropertyOf(IParameterSymbol parameter)
    {
        if (parameter.ContainingType.GetMembers(parameter.Name) is not [IPropertySymbol property])
            return null;
        return property.DeclaringSyntaxReferences is [var declaration] && declaration.GetSyntax() is ParameterSyntax ? property : null;
    }

    private static EqualsValueClauseSyntax? InitializerOf(ISymbol member)
    {
        var definition = (member.OriginalDefinition as IPropertySymbol)?.PartialImplementationPart ?? member.OriginalDefinition;
        foreach (var reference in member.DeclaringSyntaxReferences.Concat(definition.DeclaringSyntaxReferences))
        {
            var declaration = reference.GetSyntax();
            var initializer = (declaration as VariableDeclaratorSyntax)?.Initializer
                ?? (declaration as PropertyDeclarationSyntax)?.Initializer;
            if (initializer is not null)
                return initializer;
        }

        return null;
    }

    private bool CopiesFieldByField(ITypeSymbol type)
    {
        bool IsWrittenCopy(IMethodSymbol constructor) =>
            constructor is { IsImplicitlyDeclared: false, Parameters: [var only] }
            && SymbolEqualityComparer.Default.Equals(only.Type, type);

        if (type.SpecialType == SpecialType.System_Object)
            return true;
        return frame.Tracked.IsInProject(type) && !((INamedTypeSymbol)type).InstanceConstructors.Any(IsWrittenCopy);
    }

    /// <summary>The parameters of a primary constructor stay with the object, and a record copies them to its properties.</summary>
    private void KeepParameters(Call call)
    {
        foreach (var parameter in call.Method.Parameters.Where(parameter => parameter.RefKind is RefKind.None or RefKind.In))
        {
            var value = call.Arguments[parameter.Ordinal].Value;
            frame.Fields.Write(call.Receiver, parameter, value);
            if (PositionalPropertyOf(parameter) is { } positional)
                frame.Fields.Write(call.Receiver, positional, value);
        }
    }

    private void RunInitializers(Call call, bool hasPrimaryParameters)
    {
        foreach (var member in call.Method.ContainingType.GetMembers())
        {
            if (member.IsStatic || member is not (IFieldSymbol or IPropertySymbol or IEventSymbol))
                continue;

            // An initializer matters if its member is followed, or if it can use the parameters of a primary constructor.
            var matters = hasPrimaryParameters || frame.Tracked.Holds(member.ValueType());
            if (!matters || InitializerOf(member) is not { } initializer)
                continue;
            if (frame.Model.Bodies.Of(member.OriginalDefinition, initializer, frame.Stack.CancellationToken)?.Main is { } procedure)
                frame.Follower.Follow(call with { Arguments = [] }, procedure);
            else
                frame.Escape(call.Receiver);
        }
    }

    private void RunBase(Call call)
    {
        if (call.Method.ContainingType is not { TypeKind: TypeKind.Class, BaseType: { } super })
            return;
        if (super.InstanceConstructors.FirstOrDefault(constructor => constructor.Parameters.IsEmpty) is { } parameterless)
            Initialize(call with { Method = parameterless, Arguments = [] });
        else
            frame.Escape(call.Receiver);
    }
}
