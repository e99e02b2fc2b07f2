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
                var quoted = scalar.IsQuoted || scalar.Text.Any(char.IsControl);
                emitter.Emit(
                    new Scalar(
                        default,
                        default,
                        scalar.Text,
                        quoted ? ScalarStyle.DoubleQuoted : ScalarStyle.Any,
                        true,
                        true
                    )
                );
                break;
            case ListNode list:
                inline |= list.Items.All(item => item is ScalarNode);
                emitter.Emit(
                    new SequenceStart(default, default, true, inline ? SequenceStyle.Flow : SequenceStyle.Block)
                );
                foreach (var item in list.Items)
                {
                    Emit(emitter, item, inline);
                }

                emitter.Emit(new SequenceEnd());
                break;
            case MapNode map:
                inline |= !isRoot && map.Entries.All(entry => entry.Value is ScalarNode);
                emitter.Emit(new MappingStart(default, default, true, inline ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var entry in map.Entries)
                {
                    Emit(emitter, new ScalarNode(entry.At, entry.Key, entry.Key == "<<"), inline);
                    Emit(emitter, entry.Value, inline);
                }

                emitter.Emit(new MappingEnd());
                break;
        }
    }
}
