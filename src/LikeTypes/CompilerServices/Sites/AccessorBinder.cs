using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Binder = Microsoft.CSharp.RuntimeBinder.Binder;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Binds the call of an event's accessor. The runtime binder finds one only after it has been asked about the event, which a
/// stub or a view never does.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal sealed class AccessorBinder(CallSiteBinder plain, string eventName, Type? context) : CallSiteBinder
{
    public override Expression Bind(object[] args, ReadOnlyCollection<ParameterExpression> parameters, LabelTarget returnLabel)
    {
        // The answer does not matter: asking loads the event.
        var isEvent = Binder.IsEvent(default, eventName, context);
        isEvent.Bind([args[0]], new([parameters[0]]), Expression.Label(typeof(bool)));
        return plain.Bind(args, parameters, returnLabel);
    }
}
