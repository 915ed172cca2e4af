namespace FlowShop.Plugins.Approximation;

/// <summary>What is known of the LP's optimum when the work on it has stopped.</summary>
/// <param name="Bound">A proven lower bound on the optimum, as a cost. It is what results call the LP value.</param>
/// <param name="FeasiblePoint">A feasible point, whose cost is thus an upper bound on the optimum.</param>
/// <param name="IsConverged">Whether the two bounds have met.</param>
/// <param name="RoundCount">How often the backend solved the program.</param>
/// <param name="RowCount">How many constraints (7) the backend was given.</param>
internal sealed record LpSolution(double Bound, double[] FeasiblePoint, bool IsConverged, int RoundCount, int RowCount);
