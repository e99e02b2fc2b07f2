namespace SubcontractSim.Reports.Pages;

/// <summary>A headline figure at the top of a page.</summary>
public sealed record Fact(string Label, string Value);
