namespace Hvrp.Labelling.Rules;

/// <summary>One rule of a route. It keeps what it needs to know of a path in its own slots of the path's state.</summary>
internal abstract class Rule
{
    /// <summary>Writes the state at the start. Slots begin as 0.</summary>
    public virtual void Start(Span<long> state)
    {
    }

    /// <summary>Changes a state for one more arc, before the clock has moved.</summary>
    /// <returns>False if that breaks the rule.</returns>
    public virtual bool Extend(Span<long> state, int from, int to) => true;

    /// <summary>Changes a state once the clock has moved, and the work at the node is done.</summary>
    /// <returns>False if that breaks the rule.</returns>
    public virtual bool Leave(Span<long> state, int node) => true;
}

/// <summary>A rule that the <see cref="Clock"/> tells of each span and each wait.</summary>
internal abstract class TimedRule : Rule
{
    /// <summary>The span was rounded down, by less than one unit.</summary>
    public abstract void Pass(Span<long> state, long span);

    /// <summary>The work at a node, or a break if that is negative, starts between two times.</summary>
    public abstract void Wait(Span<long> state, int node, long ready, long closes);
}
