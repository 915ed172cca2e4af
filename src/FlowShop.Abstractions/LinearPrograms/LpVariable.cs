namespace FlowShop;

/// <summary>A real variable of a linear program.</summary>
/// <param name="Cost">Its coefficient in the objective.</param>
/// <param name="Lower">Its least value; may be negative infinity.</param>
/// <param name="Upper">Its greatest value; may be infinity.</param>
public readonly record struct LpVariable(double Cost, double Lower = 0, double Upper = double.PositiveInfinity);
