namespace FlowShop;

/// <summary>What is known of the jobs besides their times, such as each one's customer.</summary>
/// <param name="Names">The attributes' names, which differ in more than their letter case.</param>
/// <param name="OfJob">By the job and then the attribute. A job that lacks one has null there.</param>
internal sealed record JobAttributes(string[] Names, string?[][] OfJob)
{
    public static StringComparer NameComparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>The index of an attribute, or −1. A shop has so few that a loop is as fast as a hash table.</summary>
    public int IndexOf(string name)
    {
        for (var index = 0; index < Names.Length; index++)
        {
            if (NameComparer.Equals(Names[index], name))
            {
                return index;
            }
        }

        return -1;
    }
}
