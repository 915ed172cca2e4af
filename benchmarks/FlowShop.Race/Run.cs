namespace FlowShop.Race;

/// <summary>One competitor on one shop with one time limit.</summary>
/// <param name="Competitor">Whose command is run.</param>
/// <param name="ShopIndex">The shop's place among the race's shops.</param>
/// <param name="TimeLimit">The time limit, in seconds.</param>
internal sealed record Run(Competitor Competitor, int ShopIndex, double TimeLimit);
