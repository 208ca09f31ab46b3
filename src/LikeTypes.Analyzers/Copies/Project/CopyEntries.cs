using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Copies.Writing;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>The ways from other code into copies: an entry for each method, which its interceptor and the stubs call.</summary>
internal sealed class CopyEntries
{
    private readonly Planning _planning;
    private readonly Dictionary<ISymbol, Entry> _byMethod = new(SymbolEqualityComparer.Default);
    private readonly List<Entry> _all = [];

    /// <param name="planning">The project.</param>
    /// <param name="writer">Writes the entries.</param>
    /// <param name="requests">The methods that have a copy to enter, and that an entry can call.</param>
    public CopyEntries(Planning planning, EntryWriter writer, IReadOnlyList<Request> requests)
    {
        _planning = planning;
        var dependencyTests = DependencyTestsOf(Copy.WithCallees(requests.SelectMany(request => request.WorthEntering)));
        foreach (var request in requests)
        {
            List<Copy> copies = [.. request.WorthEntering];
            var entry = new Entry(writer.Declare(request.Method, copies, copy => dependencyTests[copy]), copies);
            entry.Interceptor = InterceptorOf(request, entry);
            _byMethod[request.Method] = entry;
            _all.Add(entry);
        }
    }

    public EquatableArray<Interceptor> Interceptors => [.. _all.Select(entry => entry.Interceptor).OfType<Interceptor>()];

    /// <summary>The copies that can run: through an interceptor, or through a stub that has been planned so far.</summary>
    public List<Copy> UsedCopies() =>
        Copy.WithCallees(_all.Where(entry => entry.Interceptor is not null || entry.IsCalledByStub).SelectMany(entry => entry.Copies));

    public bool Contains(IMethodSymbol method) => _byMethod.ContainsKey(method);

    /// <summary>The call that a stub makes in place of the method that it has chosen; null if it must call the method.</summary>
    public StubCase? FromStub(ChosenCall chosen)
    {
        var site = chosen.Site;
        var method = (IMethodSymbol)chosen.Overload.Member;
        if (site.Context.Library is not null || !_byMethod.TryGetValue(method, out var entry))
            return null;
        for (var i = 0; i < site.Arguments.Length; i++)
        {
            var argument = site.Arguments[i];
            if (argument.IsTyped && entry.WouldLoseBox(chosen.Overload.Arguments[i].Ordinal, argument.Type))
                return null;
        }

        var arguments = chosen.Arguments.Select(argument => argument.Passed);
        if (!method.IsStatic)
            arguments = arguments.Prepend(_planning.Handles.As(StubVariables.Target, method.ContainingType));
        entry.IsCalledByStub = true;
        return StubCase.Returning($"{Fragment.Member(entry.Declaration.Name)}({Fragment.List(arguments)})");
    }

    /// <summary>For each of these copies, its own tests and those of all that it calls.</summary>
    private static Dictionary<Copy, HashSet<Fragment>> DependencyTestsOf(List<Copy> copies)
    {
        var tests = copies.ToDictionary(copy => copy, copy => new HashSet<Fragment>(copy.Body.DependencyTests));
        var pending = new Stack<(Copy, Fragment)>(copies.SelectMany(copy => tests[copy].Select(test => (copy, test))));
        while (pending.Count > 0)
        {
            var (callee, test) = pending.Pop();
            foreach (var caller in callee.Callers)
            {
                if (tests.TryGetValue(caller, out var ofCaller) && ofCaller.Add(test))
                    pending.Push((caller, test));
            }
        }

        return tests;
    }

    private static bool KeepsBoxes(IInvocationOperation call, Entry entry) =>
        !call.TargetMethod.Parameters.Any(parameter =>
            entry.WouldLoseBox(parameter.Ordinal, CopyRequests.ArgumentFor(call, parameter.Ordinal)?.Type)
        );

    private Interceptor? InterceptorOf(Request request, Entry entry)
    {
        var calls = request.Calls.Where(call => KeepsBoxes(call, entry));
        EquatableArray<CallLocation> locations = [.. calls.Select(LocationOf).OfType<CallLocation>().Distinct()];
        if (locations.Count == 0)
            return null;

        // The compiler lowers what is done with a call's result by the interceptor's type, so dynamic must stay dynamic.
        var method = request.Method;
        var signature = entry.Declaration with { ReturnType = TypeNames.InSource(method.ReturnType), Cases = [] };
        return new(signature, IsExtension: !method.IsStatic || method.IsExtensionMethod, locations);
    }

    private CallLocation? LocationOf(IInvocationOperation call) =>
        CallLocation.Of((InvocationExpressionSyntax)call.Syntax, call.SemanticModel!, _planning.CancellationToken);

    private sealed record Entry(Method Declaration, List<Copy> Copies)
    {
        public Interceptor? Interceptor { get; set; }

        public bool IsCalledByStub { get; set; }

        /// <summary>
        /// Whether a copy would unbox an argument that the caller may hold in a box. The copy would box it anew, and the caller could see
        /// that the two boxes differ.
        /// </summary>
        public bool WouldLoseBox(int ordinal, ITypeSymbol? argument)
        {
            var mayBeBox =
                argument?.TypeKind is TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic
                || argument?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType or SpecialType.System_Enum;
            return mayBeBox && Copies.Any(copy => copy.Parameters[ordinal]?.HasStruct == true);
        }
    }
}
