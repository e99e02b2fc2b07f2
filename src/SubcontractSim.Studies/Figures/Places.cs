namespace SubcontractSim.Studies.Figures;

/// <summary>Where a figure is given, if the result has its topic.</summary>
[Flags]
public enum Places
{
    None = 0,

    /// <summary>JSON and CSV.</summary>
    Output = 1,

    /// <summary>
    /// JSON and CSV, even if the result lacks the figure's topic, because an earlier release always wrote it.
    /// </summary>
    EveryOutput = 2,

    Plan = 4,

    /// <summary>A study's metrics.</summary>
    Study = 8,

    /// <summary>The facts at the top of a page.</summary>
    Headline = 16,

    /// <summary>Tables for people.</summary>
    Table = 32,

    /// <summary>Tables for people, unless a terminal is too narrow.</summary>
    WideTable = 64,

    /// <summary>A page's list of what runs when.</summary>
    Timetable = 128,

    /// <summary>A chart by type on a run's page.</summary>
    RunChart = 256,

    /// <summary>A chart along an axis on a study's page.</summary>
    StudyChart = 512,
}
