namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Keeps the work on combinations of types in proportion to the number of sites. A step is one operator or overload
/// tried on one combination. Each site has steps of its own, so a costly site cannot starve the cheap ones; when those
/// are spent, it draws on a pool that all share. Steps are counted, never timed, so every build of a source agrees.
/// </summary>
/// <param name="factor">Multiplies every number of steps in <see cref="FlowLimits"/>.</param>
internal sealed class WorkBudget(int factor)
{
    private long _shared = (long)FlowLimits.SharedSteps * factor;

    /// <summary>Counts one more site of the source, and gives the steps that it may take.</summary>
    public Allowance AddSite()
    {
        _shared += FlowLimits.SharedStepsPerSite * factor;
        return new(this, FlowLimits.OwnStepsPerSite * factor);
    }

    /// <summary>The steps that are left to one site.</summary>
    internal sealed class Allowance(WorkBudget budget, long own)
    {
        private long _own = own;

        /// <summary>Takes some steps; false, and takes none, if too few are left.</summary>
        public bool TrySpend(long steps)
        {
            var fromShared = Math.Max(0, steps - _own);
            if (fromShared > budget._shared)
                return false;

            _own -= steps - fromShared;
            budget._shared -= fromShared;
            return true;
        }

        /// <summary>Hands some steps on to an instantiation of the site; null if too few are left.</summary>
        public Allowance? TryHandOn(long steps) => TrySpend(steps) ? new(budget, steps) : null;
    }
}
