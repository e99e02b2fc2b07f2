namespace SubcontractSim.Scenarios.Input;

/// <summary>Collects a file's errors, so that they all come at once, and the notices that are not errors.</summary>
internal sealed class Problems
{
    private const int Screenful = 20;

    private readonly List<string> _errors = [];
    private readonly HashSet<(Location, string)> _seen = [];
    private readonly List<string> _notices = [];

    /// <summary>How many errors have been reported, counting repeats.</summary>
    public int Count { get; private set; }

    public IReadOnlyList<string> Notices => _notices;

    /// <summary>Added to each new error, to say at which point of a study it arose.</summary>
    public string Context { get; set; } = "";

    /// <exception cref="InputException">There is now more than a screenful.</exception>
    public void Add(Location at, string problem)
    {
        Count++;
        if (_seen.Add((at, problem)))
        {
            Append($"{at}: {problem}{Context}");
        }
    }

    /// <summary>
    /// Takes in the errors that ended the reading of one part, so that the other parts can be checked.
    /// </summary>
    public void Absorb(InputException error)
    {
        Count++;
        foreach (var problem in error.Problems.Except(_errors).ToList())
        {
            Append(problem);
        }
    }

    public void Note(Location at, string notice)
    {
        if (_seen.Add((at, notice)) && _notices.Count < Screenful)
        {
            _notices.Add($"{at}: {notice}");
        }
    }

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw new InputException([.. _errors]);
        }
    }

    private void Append(string error)
    {
        if (_errors.Count == Screenful)
        {
            throw new InputException([.. _errors, "There are more errors. Mend these, and run the command again."]);
        }

        _errors.Add(error);
    }
}
