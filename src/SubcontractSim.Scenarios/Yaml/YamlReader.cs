using SubcontractSim.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>
/// Builds nodes from the parser's events. YamlDotNet's own deserializer lets a repeated key win and reads a leading
/// zero as octal, so it is not used.
/// </summary>
internal sealed class YamlReader
{
    /// <summary>For the limit on aliases, long text counts as one extra value per this many characters.</summary>
    private const int CharactersPerValue = 64;

    private readonly Parser _parser;
    private readonly string _text;
    private readonly Func<long, Location> _locateLine;
    private readonly Dictionary<AnchorName, Anchor> _anchors = [];
    private readonly Problems _problems = new();

    /// <summary>How many values have been read, with aliases expanded.</summary>
    private long _valueCount;
    private long _valuesFromAliases;

    /// <summary>The greatest depth reached so far inside the node that is being read.</summary>
    private int _maxDepth;

    private YamlReader(string text, Func<long, Location> locateLine)
    {
        _parser = new Parser(new StringReader(text));
        _text = text;
        _locateLine = locateLine;
    }

    public static MapNode Document(string text, string file)
    {
        var reader = new YamlReader(text, line => new Location(file, (int)line));
        reader.RefuseJsonComments();
        var root = reader.ReadRoot();
        if (root is null)
        {
            throw new InputException(
                new Location(file),
                $"The file is empty. {Remedy.NewScenario} writes a starter scenario."
            );
        }

        if (root is not MapNode map)
        {
            throw new InputException(
                root.At,
                $"A scenario is a set of keys, such as 'agents:' or 'population:'. "
                    + $"{Remedy.NewScenario} writes an example."
            );
        }

        return map;
    }

    /// <summary>Parses a value that comes from outside a file. All its nodes get the same location.</summary>
    public static Node Value(string text, Location at)
    {
        var reader = new YamlReader(text, _ => at);
        return reader.ReadRoot() ?? new ScalarNode(at, "");
    }

    private void RefuseJsonComments()
    {
        foreach (var comment in SyntaxAdvice.FindJsonComments(_text))
        {
            _problems.Add(_locateLine(comment.Line), comment.Advice);
        }

        _problems.ThrowIfAny();
    }

    /// <returns>Null if the text holds no value.</returns>
    private Node? ReadRoot()
    {
        Node? root = null;
        try
        {
            root = ReadSingleDocument();
        }
        catch (YamlException error)
        {
            ReportSyntaxError(error.Start.Line, error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The parser throws these for some malformed text, and gives no position with them.
            ReportSyntaxError(_parser.Current?.End.Line ?? 1, parserMessage: null);
        }

        _problems.ThrowIfAny();
        return root;
    }

    private void ReportSyntaxError(long line, string? parserMessage)
    {
        var mistake = SyntaxAdvice.Explain(_text, (int)line, parserMessage);
        _problems.Add(_locateLine(mistake.Line), mistake.Advice);
    }

    /// <summary>Empty documents, such as the one after a final <c>---</c>, are skipped.</summary>
    private Node? ReadSingleDocument()
    {
        Node? root = null;
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out var start))
        {
            var document = ReadNode(depth: 0);
            _parser.Consume<DocumentEnd>();
            if (document is ScalarNode { IsOmitted: true })
            {
                continue;
            }

            if (root is not null)
            {
                throw ErrorAt(start, "A file holds one scenario. Remove this '---'.");
            }

            root = document;
        }

        return root;
    }

    private Node ReadNode(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return ResolveAlias(alias, depth);
        }

        var start = _parser.Consume<NodeEvent>();
        var valueCountBefore = _valueCount;
        var maxDepthBefore = _maxDepth;
        _valueCount++;
        _maxDepth = 0;
        RecordDepth(depth, start);

        var at = _locateLine(start.Start.Line);
        Node node = start switch
        {
            Scalar scalar => ReadScalar(at, scalar),
            SequenceStart list => ReadList(at, list, depth),
            _ => ReadMap(at, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = new Anchor(node, _valueCount - valueCountBefore, Height: _maxDepth - depth);
        }

        _maxDepth = Math.Max(_maxDepth, maxDepthBefore);
        return node;
    }

    private Node ResolveAlias(AnchorAlias alias, int depth)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchor))
        {
            throw ErrorAt(
                alias,
                $"No anchor &{alias.Value} ends before this alias. If this is text, put it in quotes."
            );
        }

        RecordDepth(depth + anchor.Height, alias);
        _valueCount += anchor.ValueCount;
        _valuesFromAliases += anchor.ValueCount;
        if (_valuesFromAliases > Limits.ValuesFromAliases)
        {
            throw ErrorAt(
                alias,
                $"Aliases expand to over {Wording.Count(Limits.ValuesFromAliases)} values. Use a table or a population."
            );
        }

        return anchor.Node;
    }

    private void RecordDepth(int depth, ParsingEvent source)
    {
        if (depth > Limits.Nesting)
        {
            throw ErrorAt(source, $"Values are nested more than {Limits.Nesting} deep. Check the brackets.");
        }

        _maxDepth = Math.Max(_maxDepth, depth);
    }

    private ScalarNode ReadScalar(Location at, Scalar scalar)
    {
        _valueCount += scalar.Value.Length / CharactersPerValue;
        return new ScalarNode(at, scalar.Value, IsQuoted: scalar.Style != ScalarStyle.Plain);
    }

    private ListNode ReadList(Location at, SequenceStart start, int depth)
    {
        var items = new List<Node>();
        while (!_parser.Accept<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        var end = _parser.Consume<SequenceEnd>();
        var isInBrackets = start.Style == SequenceStyle.Flow;
        var mayBeNumbers = isInBrackets && items.All(item => item is ScalarNode { IsQuoted: false });
        if (mayBeNumbers && SyntaxAdvice.MixesCommas(TextBetween(start, end)))
        {
            _problems.Add(
                at,
                "Some commas in this list look like decimal commas. "
                    + "Write 0.5 for 0,5, and put a space after each comma between values."
            );
        }

        return new ListNode(at, items);
    }

    private ReadOnlySpan<char> TextBetween(ParsingEvent start, ParsingEvent end)
    {
        var startIndex = (int)start.Start.Index;
        var endIndex = (int)Math.Min(end.Start.Index, _text.Length);
        return _text.AsSpan(startIndex..endIndex);
    }

    private MapNode ReadMap(Location at, int depth)
    {
        var entries = new List<Entry>();
        var mergedEntries = new List<Entry>();
        var keyLocations = new Dictionary<string, Location>(StringComparer.OrdinalIgnoreCase);
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadKey(depth + 1);
            var value = ReadNode(depth + 1);
            var entry = new Entry(key.Text, key.At, value);
            if (key is { Text: MapNode.MergeKey, IsQuoted: false })
            {
                mergedEntries.AddRange(EntriesToMerge(entry));
            }
            else if (SyntaxAdvice.ExplainSplitNumber(entries.LastOrDefault(), entry) is { } advice)
            {
                _problems.Add(key.At, advice);
            }
            else if (keyLocations.TryGetValue(key.Text, out var firstAt))
            {
                _problems.Add(
                    key.At,
                    $"The key {Wording.Quote(key.Text)} is repeated: it is also at {firstAt}. Remove one."
                );
            }
            else
            {
                keyLocations.Add(key.Text, key.At);
                entries.Add(entry);
            }
        }

        if (mergedEntries.Count > 0)
        {
            // The map's own keys override merged ones, and an earlier merged key overrides a later one.
            var notOverridden = mergedEntries.Where(entry => !keyLocations.ContainsKey(entry.Key));
            entries.InsertRange(0, notOverridden.DistinctBy(entry => entry.Key, keyLocations.Comparer));
        }

        return new MapNode(at, entries);
    }

    private ScalarNode ReadKey(int depth)
    {
        var node = ReadNode(depth);
        if (node is not ScalarNode key)
        {
            throw new InputException(node.At, "A key must be a word. Check the brackets here.");
        }

        return key;
    }

    /// <summary>The entries of the map, or of the list of maps, that a merge key names.</summary>
    private static List<Entry> EntriesToMerge(Entry merge)
    {
        var sources = merge.Value is ListNode list ? list.Items : [merge.Value];
        var entries = new List<Entry>();
        foreach (var source in sources)
        {
            if (source is not MapNode map)
            {
                throw new InputException(merge.At, "'<<' takes a set of keys, such as '<<: *base'.");
            }

            entries.AddRange(map.Entries);
        }

        return entries;
    }

    private InputException ErrorAt(ParsingEvent source, string problem) => new(_locateLine(source.Start.Line), problem);

    /// <summary>A node that aliases may repeat, with what each repeat counts towards the limits.</summary>
    /// <param name="Height">How many levels the node has below itself.</param>
    private readonly record struct Anchor(Node Node, long ValueCount, int Height);
}
