using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Writes nodes as YAML that reads back as the same nodes.</summary>
internal static class YamlWriter
{
    public static string Document(Node node) => Write(node, inline: false);

    public static string Inline(Node node) => Write(node, inline: true).TrimEnd('\n');

    private static string Write(Node node, bool inline)
    {
        using var text = new StringWriter();
        var emitter = new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, node, inline, isRoot: true);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, Node node, bool inline, bool isRoot = false)
    {
        switch (node)
        {
            case ScalarNode scalar:
                EmitScalar(emitter, scalar);
                break;
            case ListNode list:
                EmitList(emitter, list, inline);
                break;
            case MapNode map:
                EmitMap(emitter, map, inline, isRoot);
                break;
        }
    }

    private static void EmitScalar(Emitter emitter, ScalarNode scalar)
    {
        var needsQuotes = scalar.IsQuoted || scalar.Text.Any(char.IsControl);
        var style = needsQuotes ? ScalarStyle.DoubleQuoted : ScalarStyle.Any;
        emitter.Emit(
            new Scalar(anchor: default, tag: default, scalar.Text, style, isPlainImplicit: true, isQuotedImplicit: true)
        );
    }

    /// <summary>A list of single values goes on one line.</summary>
    private static void EmitList(Emitter emitter, ListNode list, bool inline)
    {
        var onOneLine = inline || list.Items.All(item => item is ScalarNode);
        var style = onOneLine ? SequenceStyle.Flow : SequenceStyle.Block;
        emitter.Emit(new SequenceStart(anchor: default, tag: default, isImplicit: true, style));
        foreach (var item in list.Items)
        {
            Emit(emitter, item, onOneLine);
        }

        emitter.Emit(new SequenceEnd());
    }

    /// <summary>A map of single values goes on one line, unless it is the whole document.</summary>
    private static void EmitMap(Emitter emitter, MapNode map, bool inline, bool isRoot)
    {
        var onOneLine = inline || (!isRoot && map.Entries.All(entry => entry.Value is ScalarNode));
        var style = onOneLine ? MappingStyle.Flow : MappingStyle.Block;
        emitter.Emit(new MappingStart(anchor: default, tag: default, isImplicit: true, style));
        foreach (var entry in map.Entries)
        {
            // Without quotes, a key that is spelt like the merge key would read back as a merge.
            var key = new ScalarNode(entry.At, entry.Key, IsQuoted: entry.Key == MapNode.MergeKey);
            EmitScalar(emitter, key);
            Emit(emitter, entry.Value, onOneLine);
        }

        emitter.Emit(new MappingEnd());
    }
}
