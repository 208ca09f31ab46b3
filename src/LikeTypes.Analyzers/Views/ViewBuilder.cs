using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Views;

/// <summary>Writes the extension members of one like type. Each hands its operands to a partial method.</summary>
internal sealed class ViewBuilder
{
    private const string Inlined =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]";
    private const string Struct = "global::LikeTypes.Like";

    private readonly Conversions _conversions;
    private readonly TypeNames _names;
    private readonly INamedTypeSymbol _likeType;
    private readonly ViewMembers _members;
    private readonly OverloadRanks _ranks;
    private readonly OpenTypeNames _types;
    private readonly CopiedDeclarations _copied;
    private readonly List<ViewAccessor> _accessors = [];
    private readonly string _view;

    public ViewBuilder(Conversions conversions, TypeNames names, INamedTypeSymbol likeType)
    {
        (_conversions, _names, _likeType, _members) = (conversions, names, likeType, new(names, likeType));
        _ranks = new(_members.All);
        _types = new(_members.Names);
        _types.Declare(TypeParameters);
        (_copied, _view) = (new(names, _types), _types.Reserve("view"));
    }

    private IEnumerable<ITypeParameterSymbol> TypeParameters => _likeType.Parts().OfType<ITypeParameterSymbol>();

    private string ViewType => $"{Struct}<{_types.Erased(_likeType)}>";

    /// <param name="name">The name of the class.</param>
    /// <param name="constraints">Which of the type's members the view of a type parameter that is constrained to it gets too.</param>
    public View Build(string name, ConstraintBlocks constraints)
    {
        var constrained = constraints.HasBlock(_likeType) ? _types.Reserve("TLike") : null;
        var members = _members.All.SelectMany(member => Write(member).Select(text => (Symbol: member, Text: text))).ToList();
        var operators = new ViewOperators(_conversions, _names, _likeType).All().Select(Write).ToList();
        List<ViewBlock> blocks =
        [
            new(
                $"extension{_types.List(TypeParameters)}({ViewType} {_view}){_types.Constraints(TypeParameters)}",
                [.. members.Select(member => member.Text), .. operators]
            ),
        ];

        if (constrained is not null)
        {
            var own = members.Where(member => constraints.Holds(_likeType, member.Symbol));
            blocks.Add(
                new(
                    $"extension<{constrained}>({Struct}<{constrained}> {_view}) where {constrained} : {_types.Erased(_likeType)}",
                    [.. own.Select(member => member.Text)]
                )
            );
        }

        return new(name, _types.Erased(_likeType), [.. blocks.Where(block => block.Members.Count > 0)], [.. _accessors])
        {
            IsGeneric = _likeType.IsGenericType,
            NeedsPriorityAttribute = !OverloadRanks.FrameworkHasAttribute(_conversions.Compilation),
        };
    }

    private static Passing PassingOf(ITypeSymbol type, RefKind kind) =>
        kind switch
        {
            RefKind.None => type.IsDynamic() ? Passing.View : Passing.Value,
            RefKind.Out => Passing.Out,
            _ => Passing.Ref,
        };

    private static string Modifier(RefKind kind) =>
        kind switch
        {
            RefKind.None => "",
            RefKind.Out => "out ",
            RefKind.Ref => "ref ",
            _ => "in ",
        };

    private IEnumerable<string> Write(ISymbol member)
    {
        _types.Declare((member as IMethodSymbol)?.TypeParameters ?? []);
        var (name, type, parameters) = (TypeNames.Identifier(member.Name), member.ValueType()!, member.Parameters());
        var (getter, setter) = member is IPropertySymbol property
            ? (_members.Accessor(property, isSetter: false) is not null, _members.Accessor(property, isSetter: true) is not null)
            : (true, member is IFieldSymbol { IsReadOnly: false });
        var value = parameters.IsEmpty ? "value" : _types.Local("value");

        string Method(
            string spelled,
            ITypeSymbol? result,
            bool takesValue,
            string body,
            string typeParameters = "",
            string constraints = ""
        )
        {
            var declared = _copied
                .Parameters(parameters, areLast: !takesValue)
                .Concat(takesValue ? [$"{_copied.OnStoredValue(member)}{_types.Declared(type)} {value}"] : [])
                .Concat(
                    _likeType.IsGenericType && _ranks.MayTieWithPlainMethod(member) ? [OverloadRanks.TieBreaker(_types.Local("_"))] : []
                );
            return $"{_copied.Preamble(member, isAccessor: member is not IMethodSymbol)}{OverloadRanks.Attribute(_ranks.Of(member))}{Inlined}\n"
                + $"public {(result is null ? "void" : _types.Declared(result))} {TypeNames.Identifier(spelled)}{typeParameters}({string.Join(", ", declared)}){constraints} {body}";
        }

        string Read(SiteKind kind, Func<string, string> use) =>
            Body(member, kind, kind == SiteKind.GetIndex ? null : member.Name, type, stored: null, (arguments, _) => use(arguments));
        string Store(SiteKind kind, string? siteName, Func<string, string, string> use) =>
            Body(member, kind, siteName, result: null, value, use);

        switch (member)
        {
            case IMethodSymbol method:
                var own = _types.List(method.TypeParameters);
                var call = Body(
                    member,
                    SiteKind.InvokeMember,
                    member.Name,
                    method.ReturnsVoid ? null : type,
                    stored: null,
                    (arguments, _) => $".{name}{own}({arguments})"
                );
                yield return Method(
                    _members.NameOf(member),
                    method.ReturnsVoid ? null : type,
                    takesValue: false,
                    call,
                    own,
                    _types.Constraints(method.TypeParameters)
                );
                break;
            case IEventSymbol:
                yield return Method(
                    _members.NameOf(member, ViewMembers.Add),
                    null,
                    takesValue: true,
                    Store(SiteKind.InvokeMember, "add_" + member.Name, (_, handler) => $".{name} += {handler}")
                );
                yield return Method(
                    _members.NameOf(member, ViewMembers.Remove),
                    null,
                    takesValue: true,
                    Store(SiteKind.InvokeMember, "remove_" + member.Name, (_, handler) => $".{name} -= {handler}")
                );
                break;
            case IPropertySymbol { IsIndexer: true }:
                if (getter)
                    yield return Method(
                        _members.NameOf(member, ViewMembers.Get),
                        type,
                        takesValue: false,
                        Read(SiteKind.GetIndex, indexes => $"[{indexes}]")
                    );
                if (setter)
                    yield return Method(
                        _members.NameOf(member, ViewMembers.Set),
                        null,
                        takesValue: true,
                        Store(SiteKind.SetIndex, null, (indexes, stored) => $"[{indexes}] = {stored}")
                    );
                break;
            case not null when getter || setter:
                var store = setter ? Store(SiteKind.SetMember, member.Name, (_, stored) => $".{name} = {stored}") : null;
                yield return $"{_copied.Preamble(member)}public {_types.Declared(type)} {TypeNames.Identifier(_members.NameOf(member))}\n{{\n"
                    + (getter ? $"    {Inlined}\n    get {Read(SiteKind.GetMember, _ => "." + name)}\n" : "")
                    + (store is null ? "" : $"    {Inlined}\n    set {store}\n")
                    + "}";

                // C# assigns an extension property of a struct only on a writable variable.
                if (store is not null)
                    yield return Method(_members.NameOf(member, ViewMembers.Set), null, takesValue: true, store);
                break;
        }
    }

    /// <param name="member">The like type's member.</param>
    /// <param name="kind">The operation.</param>
    /// <param name="siteName">The member's name in the operation.</param>
    /// <param name="result">The type of the result, if there is one.</param>
    /// <param name="stored">The parameter that holds a value to store, if there is one.</param>
    /// <param name="use">Writes what follows a receiver, from the arguments and the stored value.</param>
    private string Body(
        ISymbol member,
        SiteKind kind,
        string? siteName,
        ITypeSymbol? result,
        string? stored,
        Func<string, string, string> use
    )
    {
        var (parameters, owner) = (member.Parameters(), _types.Erased(member.ContainingType));
        var passed = string.Join(
            ", ",
            parameters.Select(parameter =>
                Modifier(parameter.RefKind) + Static(_copied.NameOf(parameter), parameter.Type, parameter.RefKind)
            )
        );
        if (ViewMembers.NeedsRealInstance(member))
            return $"=> (({owner})global::LikeTypes.CompilerServices.RealInstance.Of({_view}, {Literals.Of(member.Name)})){use(passed, stored ?? "")};";

        List<(string Name, ITypeSymbol Type, RefKind Kind)> given =
        [
            .. parameters.Select(parameter => (_copied.NameOf(parameter), parameter.Type, parameter.RefKind)),
            .. stored is null ? [] : new[] { (stored, member.ValueType()!, RefKind.None) },
        ];
        List<(ViewOperand Operand, string Code)> operands =
        [
            (new("object", Passing.View), $"{_view}.{ViewTypes.Underlying}"),
            .. given.Select(value =>
                (new ViewOperand(_types.Erased(value.Type), PassingOf(value.Type, value.Kind)), Static(value.Name, value.Type, value.Kind))
            ),
        ];
        var arguments = string.Join(
            ", ",
            parameters.Select(parameter => Modifier(parameter.RefKind) + Value.Variable(parameter.Ordinal + 1))
        );

        // A cast would change a copy of a struct, and C# could choose a namesake.
        var canCast =
            member.ContainingType is not { IsValueType: true, IsReadOnly: false }
            && !new DirectAccess(_conversions, _names).HasRivalInCSharp(member);
        var accessor = new ViewAccessor(Prefix(kind) + (siteName ?? "Item"), kind, siteName, [], "")
        {
            Options = member is IEventSymbol ? SiteOptions.SpecialName : SiteOptions.None,
            Through = canCast ? $"(({owner}){Value.Variable(0)}){use(arguments, Value.Variable(operands.Count - 1))}" : null,
        };
        var own = (member as IMethodSymbol)?.TypeParameters ?? [];
        bool IsView(int position) =>
            position > 0 && given[position - 1] is { Kind: RefKind.None, Type: var type } && type.IsViewOrNullableView();
        if (Enumerable.Range(0, operands.Count).Any(IsView))
        {
            var plain = Declare(
                accessor with
                {
                    Through = null,
                },
                own,
                operands.Select((operand, i) => IsView(i) ? new("object", Passing.View) : operand.Operand),
                result
            );
            var objects = plain.Parameters.Select(
                (parameter, i) =>
                    parameter.Argument + (IsView(i) ? $"{(given[i - 1].Type.IsNullable() ? "?" : "")}.{ViewTypes.Underlying}" : "")
            );
            accessor = accessor with { Unwrapped = (plain.Name, string.Join(", ", objects)) };
        }

        var root = _types.Erased(OverloadRanks.RootOf(member).ContainingType);
        var onRealInstance =
            canCast && _ranks.MayBeShadowed(member, _conversions)
                ? $"(({root}){_view}.{ViewTypes.Underlying}){use(passed, stored is null ? "" : operands[^1].Code)}"
                : null;
        return Call(accessor, own, operands, result, onRealInstance);
    }

    private static string Prefix(SiteKind kind) =>
        kind switch
        {
            SiteKind.GetMember or SiteKind.GetIndex => "Get_",
            SiteKind.InvokeMember => "Call_",
            _ => "Set_",
        };

    // A dynamic argument would make the call itself dynamic.
    private static string Static(string variable, ITypeSymbol type, RefKind kind) =>
        type.IsDynamic() && kind == RefKind.None ? "(object)" + variable : variable;

    private string Write(ViewOperator form)
    {
        string[] wishes = form.Operands.Length == 1 ? ["operand"] : ["left", "right"];
        var names = wishes.Select(_types.Local).ToList();
        var operands = form.Operands.Select(
            (operand, i) =>
                operand.IsView
                    ? (new ViewOperand("object", Passing.View), $"{names[i]}.{ViewTypes.Underlying}")
                    : (new ViewOperand(_types.Erased(operand.Type), Passing.Value), Static(names[i], operand.Type, RefKind.None))
        );

        // The runtime binder finds no operator that an interface declares.
        var casts = form.Operands.Select((operand, i) => $"(({_types.Erased(operand.Type)}){Value.Variable(i)})").ToList();
        var accessor = new ViewAccessor(
            "Apply_" + form.Name,
            names.Count == 1 ? SiteKind.UnaryOperation : SiteKind.BinaryOperation,
            form.Name,
            [],
            ""
        )
        {
            Options = form.IsChecked ? SiteOptions.Checked : SiteOptions.None,
            Through =
                _likeType.TypeKind != TypeKind.Interface
                || form.Operator.Family == OperatorFamily.Step
                || form.Operator.Symbol is "true" or "false"
                    ? null
                : casts is [var only] ? form.Operator.Symbol + only
                : string.Join($" {form.Operator.Symbol} ", casts),
        };
        var declared = form.Operands.Select((operand, i) => $"{(operand.IsView ? ViewType : _types.Declared(operand.Type))} {names[i]}");
        var preamble = form.Method is { } method
            ? _copied.Preamble(method) + OverloadRanks.Attribute(OverloadRanks.DeclaredBy(method))
            : "";
        return $"{preamble}{Inlined}\npublic static {_types.Declared(form.Result)} operator {(form.IsChecked ? "checked " : "")}{form.Operator.Symbol}"
            + $"({string.Join(", ", declared)}) {Call(accessor, [], [.. operands], form.Result)}";
    }

    private ViewAccessor Declare(
        ViewAccessor accessor,
        ImmutableArray<ITypeParameterSymbol> own,
        IEnumerable<ViewOperand> operands,
        ITypeSymbol? result
    )
    {
        _accessors.Add(
            accessor with
            {
                Name = _types.Reserve($"{accessor.Name}_{_accessors.Count + 1}"),
                Operands = [.. operands],
                Result = result is null ? Stubs.Code.Method.Void : _types.Erased(result),
                ResultLikeType = result.WithoutNullable().ViewedType() is { } like ? _types.Erased(like) : null,
                IsResultNullable = result.IsNullable(),
                TypeParameters = _types.List(TypeParameters.Concat(own)),
                Constraints = _types.Constraints(TypeParameters.Concat(own)),
                TypeArguments = [.. own.Select(_types.Erased)],
            }
        );
        return _accessors[^1];
    }

    /// <param name="accessor">The accessor to declare and call.</param>
    /// <param name="own">The method's type parameters.</param>
    /// <param name="operands">What the accessor takes.</param>
    /// <param name="result">The type of the result, if there is one.</param>
    /// <param name="onRealInstance">What to do instead on a real instance of the like type, if the accessor might choose another member.</param>
    private string Call(
        ViewAccessor accessor,
        ImmutableArray<ITypeParameterSymbol> own,
        List<(ViewOperand Operand, string Code)> operands,
        ITypeSymbol? result,
        string? onRealInstance = null
    )
    {
        accessor = Declare(accessor, own, operands.Select(operand => operand.Operand), result);

        // A partial method that may lack its body can have neither a result nor an out parameter.
        var variable = _types.Local(ViewAccessor.ResultVariable);
        var cleared = string.Concat(
            operands.Where(operand => operand.Operand.Passing == Passing.Out).Select(operand => $"{operand.Code} = default; ")
        );
        var arguments = operands
            .Select(operand => (operand.Operand.Passing >= Passing.Ref ? "ref " : "") + operand.Code)
            .Concat(result is null ? [] : ["ref " + variable]);
        var call = $"{accessor.Name}{accessor.TypeParameters}({string.Join(", ", arguments)});";

        // The accessor's call comes first, because that is how a use of the member is matched with its accessor.
        if (onRealInstance is not null)
        {
            // The first declaration may have a wider result than a covariant override.
            var keep = result is null ? "" : $"{variable} = {(result.IsReferenceType ? $"({accessor.Result})(object)" : "")}";
            call = $"if ({_view}.{ViewTypes.Underlying} is not {_types.Erased(_likeType)}) {call} else {keep}{onRealInstance};";
        }

        return result is null
            ? $"{{ {cleared}{call} }}"
            : $"{{ {accessor.Result} {variable} = default; {cleared}{call} return {variable}; }}";
    }
}
