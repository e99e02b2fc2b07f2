namespace SubcontractSim.Input;

/// <summary>Collects a file's errors, so that the user sees them all at once, and its notices.</summary>
public sealed class Problems
{
    private const int MaxShown = 20;

    private readonly List<Message> _errors = [];
    private readonly List<Message> _notices = [];
    private readonly HashSet<(Location At, string Text)> _reported = [];

    /// <summary>How many errors have been reported, counting repeats.</summary>
    public int Count { get; private set; }

    public IReadOnlyList<Message> Notices => _notices;

    /// <summary>Added to each new error, to say at which point of a study it arose.</summary>
    public string Context { get; set; } = "";

    /// <exception cref="InputException">There are now more errors than are shown.</exception>
    public void Add(Location at, Message problem)
    {
        Count++;
        var isNew = _reported.Add((at, problem.ToString()));
        if (isNew)
        {
            AddError($"{at}: {problem}{Context}");
        }
    }

    /// <summary>Adds the errors that ended the reading of one part, so that the other parts can be checked.</summary>
    public void AddFrom(InputException error)
    {
        Count++;
        var known = _errors.Select(problem => problem.ToString()).ToHashSet();
        foreach (var problem in error.Problems)
        {
            var isNew = known.Add(problem.ToString());
            if (isNew)
            {
                AddError(problem);
            }
        }
    }

    /// <summary>Adds a notice: something that the user should know, but that is not an error.</summary>
    public void Note(Location at, Message notice)
    {
        var isNew = _reported.Add((at, notice.ToString()));
        if (isNew && _notices.Count < MaxShown)
        {
            _notices.Add(notice.At(at));
        }
    }

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw new InputException([.. _errors]);
        }
    }

    private void AddError(Message error)
    {
        if (_errors.Count == MaxShown)
        {
            throw new InputException([.. _errors, "There are more errors. Mend these, and run the command again."]);
        }

        _errors.Add(error);
    }
}
