using Akka.Actor;
using SubcontractSim.Cluster;

namespace SubcontractSim.Tests.Cluster;

/// <summary>A node on 127.0.0.1, and a peer there that has Akka's default serializers.</summary>
[Trait("Category", "Slow")]
public class RemoteDeploymentTests
{
    private const string PeerSettings = """
        akka { loglevel = off, stdout-loglevel = off, actor.provider = remote }
        akka.remote { retry-gate-closed-for = 100ms, dot-netty.tcp { hostname = "127.0.0.1", port = 0 } }
        """;

    [Fact]
    public async Task A_peer_cannot_have_a_node_create_an_actor()
    {
        await using var host = await LoopbackNode.StartAsync();
        host.System.ActorOf(Props.Create<Echo>(), "echo");
        var node = Endpoint.ListeningOn(host.System).ToAddress(host.System);
        using var peer = ActorSystem.Create("peer", PeerSettings);
        var echo = peer.ActorSelection(new RootActorPath(node) / "user" / "echo");
        await Poll.UntilAsync(() => AnswersAsync(echo), () => "The peer cannot reach the node.");

        var deployed = peer.ActorOf(Props.Create<Echo>().WithDeploy(new Deploy(new RemoteScope(node))), "harmless");

        // A node reads a peer's messages in order, so an answer means that it has dealt with the deployment.
        await Poll.UntilAsync(() => AnswersAsync(echo), () => "The node no longer answers.");
        var place = host.System.ActorSelection(deployed.Path.ToStringWithoutAddress());
        Assert.Equal(node, deployed.Path.Address);
        await Assert.ThrowsAsync<ActorNotFoundException>(() => place.ResolveOne(SubsimProcess.HangTimeout));
    }

    private static async Task<bool> AnswersAsync(ActorSelection echo)
    {
        try
        {
            await echo.Ask<string>("hello", TimeSpan.FromSeconds(1));
            return true;
        }
        catch (AskTimeoutException)
        {
            return false;
        }
    }

    public sealed class Echo : ReceiveActor
    {
        public Echo() => Receive<string>(text => Sender.Tell(text));
    }
}
