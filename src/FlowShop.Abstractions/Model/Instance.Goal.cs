namespace FlowShop;

// The goal that the host puts on a solver's shop.
public sealed partial class Instance
{
    /// <summary>
    /// What <see cref="Goal.OpenObjective"/> means on this shop; null outside a solve for such a goal.
    /// </summary>
    /// <remarks>
    /// A <see cref="Subset"/> keeps it, and so does <see cref="AfterFreezing"/>. A change of rules drops it.
    /// </remarks>
    public Goal? Goal => GoalView?.Goal;

    internal GoalView? GoalView { get; private set; }

    /// <summary>The same shop with a goal that was made for it.</summary>
    internal Instance WithGoal(Goal goal) => WithGoalView(GoalView.OfWholeShop(goal));

    /// <summary>How users write an objective of this shop.</summary>
    internal string IdOf(Objective objective) => ViewFor(objective)?.Goal.Id ?? Identifier.Of(objective);

    /// <summary>Null unless the objective stands for this shop's goal.</summary>
    internal GoalView? ViewFor(Objective objective) => objective == Goal.OpenObjective ? GoalView : null;

    private Instance WithGoalView(GoalView view)
    {
        var copy = (Instance)MemberwiseClone();
        copy.GoalView = view;
        return copy;
    }
}
