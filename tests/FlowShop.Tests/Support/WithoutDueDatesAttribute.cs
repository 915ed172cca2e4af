namespace FlowShop.Tests;

/// <summary>Runs a test for each objective that a shop with no due dates has.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class WithoutDueDatesAttribute() : ValuesAttribute(Objective.Makespan, Objective.WeightedCompletion);
