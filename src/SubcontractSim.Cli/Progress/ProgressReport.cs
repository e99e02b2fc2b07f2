namespace SubcontractSim.Cli.Progress;

/// <summary>How far some work has come.</summary>
/// <param name="ShareDone">From 0 to 1.</param>
/// <param name="Text">What to write beside the bar.</param>
internal sealed record ProgressReport(double ShareDone, string Text);
