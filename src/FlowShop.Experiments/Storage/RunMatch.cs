namespace FlowShop.Experiments;

/// <summary>A record in a log that was made for one of an experiment's runs.</summary>
internal readonly record struct RunMatch(RunKey Run, RunRecord Record, RunLog Log, Staleness Staleness);
