using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Binds as another binder does, and keeps the rules that objects make for themselves, as a Dapper row does. An
/// <see cref="InlineCache"/> takes such a rule from here: asking the object again is something plain dynamic would not do.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal sealed class RecordingBinder : CallSiteBinder
{
    // Past this many rules the operands vary too much for an inline cache, so the recorder drops them all and stops.
    private const int MaxRules = 16;

    // Equal sites share a binder, and through it their rules. They must share its recorder too.
    private static readonly ConditionalWeakTable<CallSiteBinder, RecordingBinder> Recorders = new();

    private readonly CallSiteBinder _binder;
    private readonly List<(string Kind, Rule Rule)> _rules = [];
    private bool _isFull;

    private RecordingBinder(CallSiteBinder binder) => _binder = binder;

    public static RecordingBinder For(CallSiteBinder binder) => Recorders.GetValue(binder, key => new(key));

    public override Expression Bind(object[] args, ReadOnlyCollection<ParameterExpression> parameters, LabelTarget returnLabel)
    {
        var body = _binder.Bind(args, parameters, returnLabel);
        if (args.Any(Rule.IsMadeBy))
            Record(Rule.KindOf(args), new(body, parameters, returnLabel));
        return body;
    }

    /// <summary>The rule for operands of these run-time types; null if they have none, or several that differ by the instance.</summary>
    public Rule? OnlyRuleFor(object?[] operands, Type[] siteTypes)
    {
        var kind = Rule.KindOf(operands);
        lock (_rules)
        {
            var matches = _rules.FindAll(recorded => recorded.Kind == kind && recorded.Rule.Suits(siteTypes));
            return matches.Count == 1 ? matches[0].Rule : null;
        }
    }

    private void Record(string kind, Rule rule)
    {
        lock (_rules)
        {
            _isFull |= _rules.Count == MaxRules;
            if (_isFull)
                _rules.Clear();
            else
                _rules.Add((kind, rule));
        }
    }
}
