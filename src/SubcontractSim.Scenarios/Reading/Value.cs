using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>An entry of a map whose keys are the user's own names.</summary>
internal sealed record NamedValue(string Name, Value Value);

/// <summary>
/// A place in the scenario, read as the kind of value that belongs there. A bad value is reported and reads as null,
/// so that reading goes on and finds the other errors. An absent value reads as null too.
/// <see cref="NumberValues"/> adds the ways to read a number.
/// </summary>
internal readonly record struct Value(Node? Node, string Path, Problems Problems)
{
    public bool IsGiven => Node is not null;

    /// <summary>The value under a key. It is absent unless this is a map with that key.</summary>
    public Value this[string key] => new((Node as MapNode)?.Find(key)?.Value, Paths.Join(Path, key), Problems);

    public Value this[Key key] => this[key.Name];

    /// <summary>The whole scenario.</summary>
    public static Value Root(MapNode root, Problems problems) => new(root, Path: "", problems);

    /// <summary>Reports an error at this value. Does nothing if the value is absent.</summary>
    public void Reject(Message problem)
    {
        if (Node is null)
        {
            return;
        }

        var prefix = Path.Length == 0 ? "" : $"{Path}: ";
        Problems.Add(Node.At, $"{prefix}{problem}");
    }

    /// <summary>Adds a notice about this value. Does nothing if the value is absent.</summary>
    public void Note(Message notice)
    {
        if (Node is not null)
        {
            Problems.Note(Node.At, $"{Path}: {notice}");
        }
    }

    /// <summary>Says that this value is ignored, unless another point of the study uses it.</summary>
    public void MentionIgnored(string condition)
    {
        if (Node is not null)
        {
            Problems.MentionIgnored(Node.At, Path, $"{Path}: This is ignored {condition}.");
        }
    }

    public void MarkUsed()
    {
        if (IsGiven)
        {
            Problems.MarkUsed(Path);
        }
    }

    public bool IsWord(string word) =>
        Node is ScalarNode scalar && scalar.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>The text of a single value, as it was typed.</summary>
    /// <param name="expected">What belongs here, such as "a number", for the error message.</param>
    public string? ScalarText(string expected)
    {
        if (!IsGiven)
        {
            return null;
        }

        if (Node is not ScalarNode scalar)
        {
            Reject($"This must be {expected}, not a list or a set of keys.");
            return null;
        }

        if (scalar.IsNull)
        {
            Reject($"This has no value. Give it {expected}, or remove the key.");
            return null;
        }

        return scalar.Text;
    }

    /// <summary>Trimmed text, which must not be empty.</summary>
    public string? Text()
    {
        var text = ScalarText("text")?.Trim();
        if (text is "")
        {
            Reject("This is empty. Give it a value, or remove the key.");
            return null;
        }

        return text;
    }

    /// <summary>Optional text. Null and "" count as absent, since programs write those for a missing name.</summary>
    public string? OptionalText()
    {
        var isBlank = Node is ScalarNode scalar && (scalar.IsNull || string.IsNullOrWhiteSpace(scalar.Text));
        return isBlank ? null : Text();
    }

    /// <summary>The option that this value names. Letter case is ignored, and _ or a space may stand for -.</summary>
    public T? OneOf<T>(IEnumerable<T> options, Func<T, string> nameOf, Message? advice = null)
        where T : class
    {
        if (Text() is not { } text)
        {
            return null;
        }

        var typed = Spelling.WithHyphens(text);
        var match = options.FirstOrDefault(option =>
            Spelling.WithHyphens(nameOf(option)).Equals(typed, StringComparison.OrdinalIgnoreCase)
        );
        if (match is null)
        {
            var suggestion = Wording.Suggest(typed, [.. options.Select(nameOf)]);
            Reject($"{Wording.Quote(text)} is not known. {suggestion}{advice}");
        }

        return match;
    }

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<Value> Items()
    {
        if (Node is ListNode { Items.Count: > 0 } list)
        {
            var items = new Value[list.Items.Count];
            for (var i = 0; i < items.Length; i++)
            {
                items[i] = new Value(list.Items[i], $"{Path}.{i + 1}", Problems);
            }

            return items;
        }

        if (Node is ScalarNode { IsNull: false } scalar && !IsListWithoutBrackets(scalar))
        {
            return [this];
        }

        Reject("This must be a list in brackets, with at least one item, such as [a, b].");
        return [];
    }

    /// <summary>The entries of a map whose keys are the user's own names.</summary>
    public IReadOnlyList<NamedValue> Entries()
    {
        if (Node is not MapNode map)
        {
            RejectAsNotAMap("'name: value' lines");
            return [];
        }

        var entries = new List<NamedValue>(map.Entries.Count);
        foreach (var entry in map.Entries)
        {
            var value = new Value(entry.Value, Paths.Join(Path, entry.Key), Problems);
            entries.Add(new NamedValue(entry.Key, value));
        }

        return entries;
    }

    /// <summary>A map with a shape's keys. Any other key is reported.</summary>
    public Fields Fields(Shape shape)
    {
        var keys = shape.As<MapShape>()!;
        if (Node is not MapNode)
        {
            RejectAsNotAMap($"the keys {string.Join(", ", keys.Names)}");
        }

        return new Fields(this, keys);
    }

    private static bool IsListWithoutBrackets(ScalarNode scalar) =>
        !scalar.IsQuoted && scalar.Text.Contains(", ", StringComparison.Ordinal);

    private void RejectAsNotAMap(string expected) =>
        Reject($"This must hold {expected}. Check the indentation, and put a space after each colon.");
}
