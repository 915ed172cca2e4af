namespace FlowShop.Plugins.Formats;

/// <summary>How much a clue counts. The clues for one role add up.</summary>
internal enum Strength
{
    /// <summary>It would often be there by chance, as when a column stands beside a machine.</summary>
    Hint = 1,

    /// <summary>It is telling beside another clue, as when a column's numbers are like the machines'.</summary>
    Fair = 2,

    /// <summary>It is enough if nothing speaks against it, as one known word in a longer heading is.</summary>
    Clear = 3,

    /// <summary>It outweighs where a column stands and how its numbers look, as a unit of time does.</summary>
    Strong = 4,

    /// <summary>It outweighs a unit too, as the heading "Total" does.</summary>
    Decisive = 12,

    /// <summary>The column was picked from several, with their other clues in view.</summary>
    Chosen = 50,

    /// <summary>Another table has the column's names, or a better column has its role.</summary>
    Matched = 200,

    /// <summary>The user said so.</summary>
    Stated = 1000,
}
