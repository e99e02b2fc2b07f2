namespace SubcontractSim.Input;

/// <summary>Collects a file's errors, so that the user sees them all at once, and its notices.</summary>
public sealed class Problems
{
    private const int MaxShown = 20;

    private readonly List<Error> _errors = [];
    private readonly List<Notice> _notices = [];
    private readonly HashSet<string> _usedKeys = [];
    private readonly HashSet<(Location At, string Text)> _noted = [];
    private readonly Dictionary<(Location At, string Text), Error> _reported = [];

    /// <summary>How many errors have been reported, counting repeats.</summary>
    public int Count { get; private set; }

    public IReadOnlyList<Message> Notices => [.. _notices.Where(Holds).Select(notice => notice.Message)];

    /// <summary>The notices that bear on a result, which pages repeat.</summary>
    public IReadOnlyList<Message> Caveats =>
        [.. _notices.Where(notice => notice.IsCaveat).Select(notice => notice.Message)];

    /// <summary>The point of a study that is being read, if any. Each error records its points.</summary>
    public int? Point { get; set; }

    /// <summary>Gives the remark that follows an error which arose at these points.</summary>
    public Func<Message, IReadOnlyCollection<int>, string> DescribePoints { get; set; } = (_, _) => "";

    /// <exception cref="InputException">There are now more errors than are shown.</exception>
    public void Add(Location at, Message problem)
    {
        Count++;
        var key = (at, problem.ToString());
        if (!_reported.TryGetValue(key, out var error))
        {
            error = AddError(problem.At(at));
            _reported.Add(key, error);
        }

        if (Point is { } point)
        {
            error.Points.Add(point);
        }
    }

    /// <summary>Adds the errors that ended the reading of one part, so that the other parts can be checked.</summary>
    public void AddFrom(InputException error)
    {
        Count++;
        var known = Messages().Select(problem => problem.ToString()).ToHashSet();
        foreach (var problem in error.Problems)
        {
            var isNew = known.Add(problem.ToString());
            if (isNew)
            {
                AddError(problem);
            }
        }
    }

    /// <summary>Adds a notice that bears on the result: the user should know it, but it is not an error.</summary>
    public void Note(Location at, Message notice) => AddNotice(at, new Notice(notice, IsCaveat: true));

    /// <summary>Adds a notice that changes no number.</summary>
    public void Mention(Location at, Message notice) => AddNotice(at, new Notice(notice, IsCaveat: false));

    /// <summary>Mentions an ignored key, unless <see cref="MarkUsed"/> names it, earlier or later.</summary>
    public void MentionIgnored(Location at, string key, Message notice) =>
        AddNotice(at, new Notice(notice, IsCaveat: false, IgnoredKey: key));

    /// <summary>Records that a key has an effect, if only at one point of a study.</summary>
    public void MarkUsed(string key) => _usedKeys.Add(key);

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw ToException();
        }
    }

    public InputException ToException() => new([.. Messages()]);

    private bool Holds(Notice notice) => notice.IgnoredKey is null || !_usedKeys.Contains(notice.IgnoredKey);

    private void AddNotice(Location at, Notice notice)
    {
        var isNew = _noted.Add((at, notice.Message.ToString()));
        if (isNew && _notices.Count < MaxShown)
        {
            _notices.Add(notice with { Message = notice.Message.At(at) });
        }
    }

    private IEnumerable<Message> Messages() => _errors.Select(Describe);

    private Message Describe(Error error)
    {
        if (error.Points.Count == 0)
        {
            return error.Message;
        }

        return $"{error.Message}{DescribePoints(error.Message, error.Points)}";
    }

    private Error AddError(Message message)
    {
        if (_errors.Count == MaxShown)
        {
            throw new InputException([.. Messages(), "There are more errors. Mend these, and run the command again."]);
        }

        var error = new Error(message, Points: []);
        _errors.Add(error);
        return error;
    }

    private sealed record Notice(Message Message, bool IsCaveat, string? IgnoredKey = null);

    private sealed record Error(Message Message, SortedSet<int> Points);
}
