using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// A place in the scenario, read as the kind of value that belongs there. A bad value is reported and reads as null,
/// so that reading goes on and finds the other errors. An absent value reads as null too.
/// </summary>
internal readonly record struct Value(Node? Node, string Path, Problems Problems)
{
    public bool IsGiven => Node is not null;

    public void Reject(Message problem)
    {
        if (Node is not null)
        {
            var prefix = Path.Length == 0 ? "" : $"{Path}: ";
            Problems.Add(Node.At, $"{prefix}{problem}");
        }
    }

    public bool Is(string word) =>
        Node is ScalarNode scalar && scalar.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public string? Text() =>
        Scalar("text") is { } text && text.Trim() is var trimmed
            ? trimmed.Length > 0
                ? trimmed
                : Fail<string>("This is empty. Give it a value, or remove the key.")
            : null;

    /// <summary>
    /// Text that has a default. Programs write null or "" for a missing name, as a table has an empty cell.
    /// </summary>
    public string? OptionalText() =>
        Node is ScalarNode scalar && (scalar.IsNull || string.IsNullOrWhiteSpace(scalar.Text)) ? null : Text();

    /// <summary>One of some named things. Letter case does not matter, nor does _ or a space for -.</summary>
    public T? OneOf<T>(IEnumerable<T> options, Func<T, string> name)
        where T : class
    {
        if (Text() is not { } text)
        {
            return null;
        }

        var typed = text.Replace('_', '-').Replace(' ', '-');
        return options.FirstOrDefault(option => name(option).Equals(typed, StringComparison.OrdinalIgnoreCase))
            ?? Fail<T>($"{Wording.Quote(text)} is not known. {Wording.Suggest(typed, [.. options.Select(name)])}");
    }

    public double? Positive() => Amount(zeroAllowed: false);

    public double? NonNegative() => Amount(zeroAllowed: true);

    public double? Amount(bool zeroAllowed) =>
        Scalar("a number") is not { } text ? null
        : Numeral.Real(text) is not { } value ? NotANumber<double?>(text)
        : Quantity.Fault(value, zeroAllowed) is { } fault
            ? Fail<double?>($"This {fault}, but is {Wording.Quote(text)}.")
        : value;

    public long? Whole(long min, long max) =>
        Scalar("a whole number") is not { } text ? null
        : Numeral.Real(text) is null ? NotANumber<long?>(text)
        : Numeral.Exact(text) is { } value && decimal.IsInteger(value) && value >= min && value <= max ? (long)value
        : Fail<long?>(
            $"This must be a whole number from {Wording.Count(min)} to {Wording.Count(max)}, "
                + $"but is {Wording.Quote(text)}."
        );

    /// <summary>A number that may be written as a percentage or a fraction.</summary>
    public decimal? Exact(decimal min, decimal max) =>
        Scalar("a number") is not { } text ? null
        : Numeral.Exact(text) is { } value && value >= min && value <= max ? value
        : Numeral.Exact(text) is null && Numeral.Real(text) is null ? NotANumber<decimal?>(text)
        : Fail<decimal?>(
            $"This must be from {Numeral.Write(min)} to {Numeral.Write(max)}, but is {Wording.Quote(text)}."
                + Numeral.Exact(text) switch
                {
                    null => " It may have up to 28 decimals.",
                    var percent when max <= 1 && percent / 100 >= min && percent / 100 <= max =>
                        $" For a percentage, write {text}%.",
                    _ => "",
                }
        );

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<Value> Items()
    {
        var (path, problems) = (Path, Problems);
        return Node switch
        {
            null => [],
            ListNode { Items.Count: > 0 } list =>
            [
                .. list.Items.Select((item, i) => new Value(item, $"{path}.{i + 1}", problems)),
            ],
            ScalarNode { IsNull: false } scalar
                when scalar.IsQuoted || !scalar.Text.Contains(", ", StringComparison.Ordinal) => [this],
            _ => Fail<Value[]>("This must be a list in brackets, with at least one item, such as [a, b].") ?? [],
        };
    }

    /// <summary>The entries of a map whose keys are the user's own names.</summary>
    public IReadOnlyList<(string Key, Value Value)> Entries()
    {
        var (path, problems) = (Path, Problems);
        return Map("'name: value' lines") is { } map
            ?
            [
                .. map.Entries.Select(entry =>
                    (entry.Key, new Value(entry.Value, Paths.Join(path, entry.Key), problems))
                ),
            ]
            : [];
    }

    /// <summary>A map with these keys. Any other key is reported.</summary>
    public Fields Fields(params string[] keys) =>
        new(this with { Node = Node as MapNode ?? Map($"the keys {string.Join(", ", keys)}") }, keys);

    private MapNode? Map(string expected) =>
        Node as MapNode
        ?? Fail<MapNode>($"This must hold {expected}. Check the indentation, and put a space after each colon.");

    private string? Scalar(string expected) =>
        Node switch
        {
            ScalarNode { IsNull: false } scalar => scalar.Text,
            ScalarNode => Fail<string>($"This has no value. Give it {expected}, or remove the key."),
            _ => Fail<string>($"This must be {expected}, not a list or a set of keys."),
        };

    private T? NotANumber<T>(string text) =>
        Fail<T>(
            $"{Wording.Quote(text)} is not a number. "
                + (
                    text.Contains('(') ? "A distribution is written like { uniform: { min: 1, max: 10 } }."
                    : text.Contains(',') ? "Write a decimal point for a decimal comma, and no thousands separators."
                    : "Write digits with no unit, such as 12 or 0.5."
                )
        );

    private T? Fail<T>(string problem)
    {
        Reject(problem);
        return default;
    }
}
