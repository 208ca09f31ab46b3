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
        if (frame.Containers.TryCreate(call) is { } collection)
            return collection;
        if (type.IsNullable() || type.TypeKind == TypeKind.Delegate)
            return frame.Calls.Unseen(call).Join(frame.Declared(type, call.Site));

        var created = frame.Exactly(type, call.Site);
        if (TrackedTypes.IsExpando(type))
            return PossibleTypes.Of(frame.Allocate(call.Site, created, []));

        var self = PossibleTypes.Of(
            type.TypeKind == TypeKind.Class && frame.Tracked.IsRecord(type) ? frame.Allocate(call.Site, created, []) : created
        );
        Initialize(call with { Receiver = self });
        return self;
    }

    /// <summary>Runs a constructor on an object that exists already.</summary>
    public PossibleTypes Initialize(Call call)
    {
        var (constructor, type) = (call.Method, call.Method.ContainingType);
        if (type.SpecialType == SpecialType.System_Object)
            return PossibleTypes.Empty;
        if (
            !frame.Tracked.IsOwn(type)
            || !frame.Calls.IsWorthFollowing(call)
            || constructor is { IsImplicitlyDeclared: true, Parameters.IsEmpty: false }
        )
            return frame.Calls.Unseen(call);

        var (code, body) = (SourceBodies.CodeOf(constructor), frame.Model.Bodies.Of(constructor, frame.Stack.CancellationToken));
        if (body is { Main: null } || (body is null && code is not (null or TypeDeclarationSyntax)) || constructor.IsExtern)
            return frame.Calls.Unseen(call);

        if (code is TypeDeclarationSyntax)
            KeepParameters(call);
        if (
            (code as ConstructorDeclarationSyntax)?.Initializer?.IsKind(SyntaxKind.ThisConstructorInitializer) != true
            && call.Receiver.HasObjects
        )
            RunInitializers(call, hasPrimaryParameters: code is TypeDeclarationSyntax);
        if (body?.Root is not IConstructorBodyOperation { Initializer: not null })
            RunBase(call);
        return body?.Main is { } procedure ? frame.Follower.Follow(call, procedure) : PossibleTypes.Empty;
    }

    /// <summary>The copy that <c>with</c> starts from. Null if a constructor in source may make it in another way.</summary>
    public PossibleTypes? TryClone(Call call)
    {
        static bool HasOwnCopy(ITypeSymbol type) =>
            ((INamedTypeSymbol)type).InstanceConstructors.Any(constructor =>
                constructor is { IsImplicitlyDeclared: false, Parameters: [var only] }
                && SymbolEqualityComparer.Default.Equals(only.Type, type)
            );

        if (
            call.Receiver.WithoutNull().Cases is not [var original]
            || frame.Heap[original] is not { Sharing: Sharing.Private } state
            || original
                .Symbol()!
                .SelfAndBaseTypes()
                .Any(type => type.SpecialType != SpecialType.System_Object && (!frame.Tracked.IsOwn(type) || HasOwnCopy(type)))
        )
        {
            return null;
        }

        return PossibleTypes.Of(frame.Allocate(call.Site, original, state.Slots.Select(slot => (slot.Key, slot.Value))));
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

    public PossibleTypes CreateRecord(IOperation site, ITypeSymbol type, IEnumerable<(ISymbol Member, PossibleTypes Value)> members)
    {
        var isRecord = frame.Tracked.IsRecord(type);
        var byUse = members.ToLookup(member => isRecord && frame.Tracked.Holds(member.Member.ValueType()));
        foreach (var (_, value) in byUse[false])
            frame.Escape(value);

        var created = frame.Exactly(type, site);
        return PossibleTypes.Of(
            isRecord
                ? frame.Allocate(site, created, byUse[true].Select(member => (TrackedTypes.SlotOf(member.Member), member.Value)))
                : created
        );
    }

    /// <summary>A tuple is a value, so writing an element makes a new one.</summary>
    public PossibleTypes CopyTuple(IFieldReferenceOperation written, PossibleTypes tuple, PossibleTypes value)
    {
        var type = (INamedTypeSymbol)frame.Substituted(written.Instance!.Type!);
        if (!frame.Tracked.IsRecord(type))
            return frame.Casts.Lose(written, value, type);

        bool IsWritten(ISymbol element) => TrackedTypes.SlotOf(element) == TrackedTypes.SlotOf(written.Field);
        return CreateRecord(
            written,
            type,
            type.TupleElements.Select(element =>
                ((ISymbol)element, IsWritten(element) ? value : frame.Fields.Read(written, tuple, element))
            )
        );
    }

    /// <summary>The parameters of a primary constructor stay with the object, and a record copies them to its properties.</summary>
    private void KeepParameters(Call call)
    {
        foreach (var parameter in call.Method.Parameters.Where(parameter => parameter.RefKind is RefKind.None or RefKind.In))
        {
            var value = call.Arguments[parameter.Ordinal].Value;
            frame.Fields.Write(call.Receiver, parameter, value);
            if (
                parameter.ContainingType.GetMembers(parameter.Name)
                    is [IPropertySymbol { DeclaringSyntaxReferences: [var reference] } positional]
                && reference.GetSyntax() is ParameterSyntax
            )
                frame.Fields.Write(call.Receiver, positional, value);
        }
    }

    private void RunInitializers(Call call, bool hasPrimaryParameters)
    {
        // Only through the parameters of a primary constructor can an initializer reach anything of the object's.
        foreach (
            var member in call
                .Method.ContainingType.GetMembers()
                .Where(member => member is { IsStatic: false } and (IFieldSymbol or IPropertySymbol or IEventSymbol))
        )
        {
            var definition = (member.OriginalDefinition as IPropertySymbol)?.PartialImplementationPart ?? member.OriginalDefinition;
            var initializer = member
                .DeclaringSyntaxReferences.Concat(definition.DeclaringSyntaxReferences)
                .Select(reference => reference.GetSyntax())
                .Select(syntax => (syntax as VariableDeclaratorSyntax)?.Initializer ?? (syntax as PropertyDeclarationSyntax)?.Initializer)
                .FirstOrDefault(clause => clause is not null);
            if (initializer is null || !(hasPrimaryParameters || frame.Tracked.Holds(member.ValueType())))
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
