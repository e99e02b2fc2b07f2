namespace SubcontractSim.Input;

/// <summary>The largest inputs that are read. docs/scenarios.md lists them for users.</summary>
public static class Limits
{
    public const int Agents = 2_000_000;

    /// <summary>The most agents whose worths and entry weights are worked out.</summary>
    public const int AgentsToExplain = 100_000;

    public const int Rounds = 1_000_000;

    /// <summary>The most bids of one run: its rounds times its agents.</summary>
    public const long Bids = 100_000_000;

    /// <summary>The largest duration or weight.</summary>
    public const double LargestValue = 1e15;

    /// <summary>
    /// The smallest duration or weight above 0. A study's standard deviation squares the payoffs, and with much smaller
    /// values those squares would underflow to 0.
    /// </summary>
    public const double SmallestValue = 1e-50;

    public const int ScenarioBytes = 16_000_000;
    public const int TableBytes = 100_000_000;
    public const long UnpackedWorkbookBytes = 500_000_000;

    /// <summary>How deep a scenario's lists and maps may be nested.</summary>
    public const int Nesting = 32;

    /// <summary>How many values a scenario's YAML aliases may expand to.</summary>
    public const int ValuesFromAliases = 1_000_000;

    public const int Points = 10_000;

    /// <summary>The most points of a study that searches for the best one, which keeps a record of each pair.</summary>
    public const int PointsToChooseAmong = 2_000;

    public const int VariedPaths = 100;
    public const int SampledInputs = 20;
    public const int Replications = 1_000_000;
    public const long Runs = 100_000_000;
    public const int PartsOfACycle = 1_000;

    public const int TypesInAStudy = 100;
}
