using System.Reflection;
using Akka.Configuration;
using Akka.Configuration.Hocon;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cluster;

namespace SubcontractSim.Tests.Cluster;

/// <summary>Akka ignores a setting that it does not know, so ours are held against its reference files.</summary>
public class AkkaSettingsTests
{
    [Fact]
    public void Every_setting_is_in_the_reference_of_the_shipped_assemblies()
    {
        var node = new Node(new Endpoint("127.0.0.1", 0), credentials: null);
        string[] shipped = ["Akka", "Akka.Remote", "Akka.Cluster", "Akka.Streams"];
        var known = shipped.Select(Assembly.Load).SelectMany(ReadReferences).SelectMany(ListPaths);

        // A dispatcher or a mailbox takes the settings of the default one.
        var given = ListPaths(ActorHost.Settings)
            .Concat(ListPaths(node.Settings()))
            .Select(path => path.Replace("market-dispatcher", "akka.actor.default-dispatcher"))
            .Select(path => path.Replace("market-mailbox", "akka.actor.default-mailbox"));

        string[] namesOfOurOwn =
        [
            "akka.actor.serializers.wire",
            "akka.actor.serialization-bindings.SubcontractSim.Cluster.IWireMessage, SubcontractSim.Cluster",
        ];
        Assert.Equal(namesOfOurOwn, given.Except(known));
    }

    private static IEnumerable<string> ReadReferences(Assembly assembly)
    {
        var names = assembly.GetManifestResourceNames().Where(name => Path.GetExtension(name) == ".conf");
        foreach (var name in names)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            yield return reader.ReadToEnd();
        }
    }

    private static IEnumerable<string> ListPaths(string hocon) =>
        ListPathsUnder(ConfigurationFactory.ParseString(hocon).Root, prefix: "");

    private static IEnumerable<string> ListPathsUnder(HoconValue value, string prefix)
    {
        if (!value.IsObject())
        {
            return [prefix.TrimEnd('.')];
        }

        return value.GetObject().Items.SelectMany(item => ListPathsUnder(item.Value, $"{prefix}{item.Key}."));
    }
}
