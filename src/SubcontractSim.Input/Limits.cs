namespace SubcontractSim.Input;

/// <summary>The largest inputs that are read. docs/scenarios.md lists them for users.</summary>
public static class Limits
{
    public const int Agents = 2_000_000;
    public const double Value = 1e15;

    /// <summary>The square of the smallest payoff must still fit a double, or a study's sd would be 0.</summary>
    public const double SmallestValue = 1e-50;
    public const int ScenarioBytes = 16_000_000;
    public const int TableBytes = 100_000_000;
    public const long UnpackedWorkbookBytes = 500_000_000;
    public const int Nesting = 32;
    public const int ValuesFromAliases = 1_000_000;
    public const int Points = 10_000;
    public const int VariedPaths = 100;
    public const int Replications = 1_000_000;
    public const long Runs = 100_000_000;
    public const int TypesInAStudy = 100;
}
