using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Finds the forms of one operator that can take the operands.</summary>
internal sealed class OperatorCandidates(Conversions conversions, Operator @operator, ImmutableArray<Operand> operands)
{
    /// <summary>C#'s "candidate user-defined operators" of each operand. One that both operands inherit counts once.</summary>
    public List<OperatorSignature> UserDefined()
    {
        var found = new List<OperatorSignature>();
        foreach (var operand in operands)
        {
            foreach (var signature in UserDefinedBy(operand.Type.WithoutNullable()))
            {
                if (!found.Any(earlier => SymbolEqualityComparer.Default.Equals(earlier.Method, signature.Method)))
                    found.Add(signature);
            }
        }

        return found;
    }

    public List<OperatorSignature> Predefined() => Applicable(PredefinedOperators.For(conversions, @operator, operands));

    /// <summary>The applicable operators of the most derived class that has any.</summary>
    private List<OperatorSignature> UserDefinedBy(ITypeSymbol? type)
    {
        // What decimal and string declare counts as predefined.
        var isSimple = type.IsNumberOrBoolean() || type?.SpecialType == SpecialType.System_String;
        if (isSimple || type is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } named)
            return [];

        // To the binder an nint is an IntPtr, with that struct's operators.
        foreach (var owner in (named.NativeIntegerUnderlyingType ?? named).SelfAndBaseTypes())
        {
            var declared = owner.GetMembers(@operator.MethodName);
            if (declared.IsEmpty)
                continue;

            var applicable = Applicable([.. declared.OfType<IMethodSymbol>().Where(IsCallable).Select(FormsOf)]);
            if (applicable.Count > 0)
                return applicable;
        }

        return [];
    }

    // The binder knows neither operators with `in` parameters nor the instance operators of C# 14.
    private bool IsCallable(IMethodSymbol method) =>
        method is { IsStatic: true, MethodKind: MethodKind.UserDefinedOperator }
        && method.Parameters.Length == operands.Length
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None);

    private OperatorForms FormsOf(IMethodSymbol method)
    {
        var signature = new OperatorSignature(method.ReturnType, [.. method.Parameters.Select(parameter => parameter.Type)]);
        return OperatorForms.Of(conversions, @operator, signature with { Method = method });
    }

    /// <summary>Each operator in its plain form if that takes the operands, or else in its lifted form if that does.</summary>
    private List<OperatorSignature> Applicable(ImmutableArray<OperatorForms> candidates)
    {
        var applicable = new List<OperatorSignature>();
        foreach (var (plain, lifted) in candidates)
        {
            if (TakesOperands(plain))
                applicable.Add(plain);
            else if (lifted is not null && TakesOperands(lifted))
                applicable.Add(lifted);
        }

        return applicable;
    }

    private bool TakesOperands(OperatorSignature signature)
    {
        for (var i = 0; i < operands.Length; i++)
        {
            if (!conversions.Implicit(operands[i], signature.Parameters[i]).MayExist)
                return false;
        }

        return true;
    }
}
