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
    private readonly Parser _parser;
    private readonly string _text;
    private readonly Func<long, Location> _locate;
    private readonly Dictionary<AnchorName, (Node Node, long Size, int Height)> _anchors = [];
    private readonly Problems _problems = new();
    private long _size;
    private long _sizeFromAliases;
    private int _deepest;

    private YamlReader(string text, Func<long, Location> locate) =>
        (_parser, _text, _locate) = (new Parser(new StringReader(text)), text, locate);

    public static MapNode Document(string text, string file) =>
        new YamlReader(text, line => new Location(file, (int)line)).ReadAll() switch
        {
            MapNode map => map,
            null => throw new InputException(
                new Location(file),
                $"The file is empty. {Remedy.NewScenario} writes a starter scenario."
            ),
            var other => throw new InputException(
                other.At,
                $"A scenario is a set of keys, such as 'agents:' or 'population:'. {Remedy.NewScenario} writes an example."
            ),
        };

    /// <summary>A value from outside a file, all of whose parts have one location.</summary>
    public static Node Value(string text, Location at) =>
        new YamlReader(text, _ => at).ReadAll() ?? new ScalarNode(at, "");

    private Node? ReadAll()
    {
        Node? root = null;
        try
        {
            _parser.Consume<StreamStart>();
            while (_parser.TryConsume<DocumentStart>(out var start))
            {
                var document = Read(depth: 0);
                _parser.Consume<DocumentEnd>();
                if (document is not ScalarNode { Text: "", IsQuoted: false })
                {
                    root = root is null
                        ? document
                        : throw Error(start, "A file holds one scenario. Remove this '---'.");
                }
            }
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var line = (error as YamlException)?.Start.Line ?? _parser.Current?.End.Line ?? 1;
            var (at, advice) = SyntaxAdvice.For(_text, (int)line, error is YamlException ? error.Message : null);
            _problems.Add(_locate(at), advice);
        }

        _problems.ThrowIfAny();
        return root;
    }

    private Node Read(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias, depth);
        }

        var start = _parser.Consume<NodeEvent>();
        var (at, sizeBefore, deepestBefore) = (_locate(start.Start.Line), _size++, _deepest);
        _deepest = 0;
        Reach(depth, start);
        Node node = start switch
        {
            Scalar scalar => new ScalarNode(at, scalar.Value, scalar.Style != ScalarStyle.Plain),
            SequenceStart list => ReadList(at, list, depth),
            _ => ReadMap(at, depth),
        };
        _size += node is ScalarNode text ? text.Text.Length / 64 : 0;
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _size - sizeBefore, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepestBefore);
        return node;
    }

    private Node Resolve(AnchorAlias alias, int depth)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchor))
        {
            throw Error(alias, $"No anchor &{alias.Value} ends before this alias. If this is text, put it in quotes.");
        }

        Reach(depth + anchor.Height, alias);
        _size += anchor.Size;
        _sizeFromAliases += anchor.Size;
        return _sizeFromAliases <= Limits.ValuesFromAliases
            ? anchor.Node
            : throw Error(
                alias,
                $"Aliases expand to over {Wording.Count(Limits.ValuesFromAliases)} values. Use a table or a population."
            );
    }

    private void Reach(int depth, ParsingEvent where) =>
        _deepest =
            depth <= Limits.Nesting
                ? Math.Max(_deepest, depth)
                : throw Error(where, $"Values are nested more than {Limits.Nesting} deep. Check the brackets.");

    private ListNode ReadList(Location at, SequenceStart start, int depth)
    {
        var items = new List<Node>();
        while (!_parser.Accept<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        var end = _parser.Consume<SequenceEnd>();
        if (
            start.Style == SequenceStyle.Flow
            && items.All(item => item is ScalarNode { IsQuoted: false })
            && SyntaxAdvice.MixesCommas(
                _text.AsSpan((int)start.Start.Index..(int)Math.Min(end.Start.Index, _text.Length))
            )
        )
        {
            _problems.Add(
                at,
                "Some commas in this list look like decimal commas. "
                    + "Write 0.5 for 0,5, and put a space after each comma between values."
            );
        }

        return new ListNode(at, items);
    }

    private MapNode ReadMap(Location at, int depth)
    {
        var (entries, merged) = (new List<Entry>(), new List<Entry>());
        var seen = new Dictionary<string, Location>(StringComparer.OrdinalIgnoreCase);
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var keyNode = Read(depth + 1);
            var key =
                keyNode as ScalarNode
                ?? throw new InputException(keyNode.At, "A key must be a word. Check the brackets here.");
            var entry = new Entry(key.Text, key.At, Read(depth + 1));
            if (key is { Text: "<<", IsQuoted: false })
            {
                merged.AddRange(Merged(entry));
            }
            else if (SyntaxAdvice.SplitNumber(entries.LastOrDefault(), entry) is { } advice)
            {
                _problems.Add(key.At, advice);
            }
            else if (seen.TryAdd(key.Text, key.At))
            {
                entries.Add(entry);
            }
            else
            {
                _problems.Add(
                    key.At,
                    $"The key {Wording.Quote(key.Text)} is repeated: it is also at {seen[key.Text]}. Remove one."
                );
            }
        }

        entries.InsertRange(0, merged.FindAll(entry => seen.TryAdd(entry.Key, entry.At)));
        return new MapNode(at, entries);
    }

    private static IEnumerable<Entry> Merged(Entry merge) =>
        (merge.Value is ListNode list ? list.Items : [merge.Value]).SelectMany(source =>
            (
                source as MapNode
                ?? throw new InputException(merge.At, "'<<' takes a set of keys, such as '<<: *base'.")
            ).Entries
        );

    private InputException Error(ParsingEvent where, string problem) => new(_locate(where.Start.Line), problem);
}
