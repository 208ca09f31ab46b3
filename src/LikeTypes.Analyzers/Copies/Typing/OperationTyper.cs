using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>Decides what a copy does in place of a site, or of a call of an annotated method.</summary>
internal sealed class OperationTyper(Round round)
{
    private ValueTyper Values => round.Values;

    /// <summary>A site's operation: in plain C# where the operands allow it, else by a type switch.</summary>
    public TypedValue Apply(Site site, params IReadOnlyList<TypedValue> operands)
    {
        if (operands.Any(operand => operand.Types.IsNone))
            return new Unreached();

        round.Promotions.NoteOperands(site, operands);
        if (round.Context.Inline.Of(site, operands) is { } inline)
        {
            round.Body.IsFaster = true;
            return inline;
        }

        var typeSwitch = round.Context.Switches.Of(site, [.. operands.Select(operand => operand.Types)]);
        foreach (var arm in typeSwitch.Arms)
            NoteCase(arm.Case);

        // The runtime binder boxes an operand anew, but an object that binds itself is given the box as it is.
        if (typeSwitch.Fallback == Fallback.MayReturn && MayBindItself(site, operands[0]))
        {
            for (var i = 1; i < operands.Count; i++)
                round.NoteEscape(operands[i], site.Operands[i].Syntax ?? site.Syntax!);
        }

        return new SwitchCall(typeSwitch, operands, typeSwitch.Result());
    }

    /// <summary>A dynamic read, call or construction; null if it stays the compiler's.</summary>
    public TypedValue? Access(IOperation operation, SiteKind kind)
    {
        if (round.Sites.Of(operation, kind) is not { } site)
            return null;
        return OperandsOf(operation, site) is { } operands ? Apply(site, operands) : null;
    }

    /// <summary>The receiver and the arguments of a dynamic member, index or call; null if the receiver is not written out.</summary>
    public List<TypedValue>? OperandsOf(IOperation operation, Site site)
    {
        if (operation.AsDynamic() is not { } parts)
            return null;

        TypedValue first;
        if (site.Owner is not null)
            first = new ClassOperand();
        else if (parts.Receiver is { IsImplicit: false, Type: not null } || parts.Receiver.IsThis())
            first = Values.Operand(parts.Receiver!);
        else
            return null;
        return [first, .. parts.Arguments.Select(argument => Values.Operand(argument.Value))];
    }

    /// <summary>A call that the compiler has bound, of a typed local function or of a method with copies; null for any other.</summary>
    public TypedValue? StaticCall(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (method.MethodKind == MethodKind.LocalFunction)
            return LocalCall(call);
        if ((call.IsVirtual && method.CanBeOverridden()) || round.Context.AnnotatedMethods.OriginalOf(method) is not { } original)
            return null;
        if (OperationSites.IsAfterNullTest(call) || !call.HasPlainArguments())
            return null;

        var arguments = call.Arguments.Select(argument => TypedArgument(argument, original)).ToList();
        if (arguments.Any(value => value?.Types.IsNone == true))
            return new Unreached();

        var callee = round.Context.Copies.Request(method, parameter => arguments[parameter.Ordinal]?.Types ?? RunTimeTypes.Any);
        if (callee is null)
            return null;

        round.Body.Callees.Add(callee);
        if (call.Instance is not null)
            Values.Static(call.Instance);
        for (var i = 0; i < arguments.Count; i++)
        {
            if (arguments[i] is { } typed)
                round.NoteEscape(typed, call.Syntax);
            else
                VisitUntyped(call.Arguments[i]);
        }

        return new CopyCall(callee, call, arguments);
    }

    private static bool MayBindItself(Site site, TypedValue first)
    {
        if (site.Owner is not null)
            return false;
        return site.First.IsDynamic ? first.Types.MayBeOther : !site.First.Type.IsSealed || site.First.Type.BindsItself();
    }

    private void NoteCase(ExactCase exact)
    {
        round.Body.IsFaster = true;
        round.Body.DependencyTests.UnionWith(exact.DependencyTests);
        if (exact.Callee is not null)
            round.Body.Callees.Add(exact.Callee);
    }

    private AsWritten? LocalCall(IInvocationOperation call)
    {
        if (round.Lifetimes.Of(call.TargetMethod) is not [var results])
            return null;

        round.Syntax.VisitChildren(call.Syntax);
        return new AsWritten(call.Syntax, round.TypesOf(results)) { Aliases = [results] };
    }

    private TypedValue? TypedArgument(IArgumentOperation argument, Original callee)
    {
        var isTyped = argument.ArgumentKind == ArgumentKind.Explicit && callee.Lifetimes.FirstOf(argument.Parameter) is not null;
        return isTyped ? Values.Of(argument.Value) : null;
    }

    private void VisitUntyped(IArgumentOperation argument)
    {
        if (argument.ArgumentKind == ArgumentKind.DefaultValue)
            return;
        if (argument.Syntax is ArgumentSyntax written)
            round.Syntax.Visit(written.Expression);
        else
            Values.Static(argument.Value);
    }
}
