namespace PlanningHost;

/// <summary>Knows what the line can do today. A real one might ask the plant's database.</summary>
internal sealed class LineLimits(IConfiguration configuration)
{
    public int WidestStepInMillimetres() => configuration.GetValue<int>("Planning:WidestStep");
}
