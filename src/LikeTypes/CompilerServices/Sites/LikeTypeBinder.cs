using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Binds as plain <see langword="dynamic"/> does, but where that fails on an instance of the like type, goes through
/// that type. It edits the binder's rule: catching the exception would also catch a callee's, and call it twice.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal sealed class LikeTypeBinder(CallSiteBinder plain, Type likeType, Delegate throughLikeType, DynamicSite site) : CallSiteBinder
{
    public override Expression Bind(object[] args, ReadOnlyCollection<ParameterExpression> parameters, LabelTarget returnLabel)
    {
        var rule = plain.Bind(args, parameters, returnLabel);
        if (!likeType.IsInstanceOfType(args[0]))
            return rule;

        var types = Stub.SignatureOf(throughLikeType.GetType());
        var operands = parameters.Select((parameter, i) => parameter.IsByRef ? parameter : Adapters.As(parameter, types[i + 1]));
        var call = Expression.Invoke(Expression.Constant(throughLikeType), [Expression.Constant(site), .. operands]);
        return new FailureReplacer(call).Visit(rule);
    }

    /// <summary>Puts the call in place of each <c>throw new RuntimeBinderException(...)</c>.</summary>
    private sealed class FailureReplacer(Expression call) : ExpressionVisitor
    {
        protected override Expression VisitUnary(UnaryExpression node)
        {
            var thrown = node.NodeType == ExpressionType.Throw ? node.Operand as NewExpression : null;
            if (thrown?.Type != typeof(RuntimeBinderException))
                return base.VisitUnary(node);
            return call.Type == node.Type ? call : Expression.Block(call, Expression.Default(node.Type));
        }
    }
}
