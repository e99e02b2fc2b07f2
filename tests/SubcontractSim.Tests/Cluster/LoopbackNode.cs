using SubcontractSim.Cli;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cluster;

namespace SubcontractSim.Tests.Cluster;

/// <summary>A cluster node in the test's process, on a free port of 127.0.0.1, with no TLS and no log.</summary>
internal static class LoopbackNode
{
    public static Task<ActorHost> StartAsync()
    {
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null);
        var logging = new Logging(terminal, IsVerbose: false, File: null);
        var node = new Node(new Endpoint("127.0.0.1", 0), credentials: null);
        return ActorHost.StartAsync(logging, node.Configure);
    }
}
