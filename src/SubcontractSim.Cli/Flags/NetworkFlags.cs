using System.CommandLine;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cluster;
using SubcontractSim.Input;

namespace SubcontractSim.Cli.Flags;

/// <summary>Where a cluster node listens, and its TLS files.</summary>
internal sealed class NetworkFlags(Command command, string listenDescription)
{
    private readonly Option<string> _listen = Flag.Text("--listen", "HOST:PORT", listenDescription).AddTo(command);
    private readonly Option<string>[] _tls =
    [
        Flag.Text("--tls-ca", "FILE", "The CA that signed every node's certificate (PEM)").AddTo(command),
        Flag.Text("--tls-cert", "FILE", "This node's certificate (PEM)").AddTo(command),
        Flag.Text("--tls-key", "FILE", "This node's private key (PEM)").AddTo(command),
    ];

    public bool Listens(ParseResult line) => line.GetValue(_listen) is not null;

    public bool HasTls(ParseResult line) => _tls.Any(flag => line.GetValue(flag) is not null);

    public Endpoint Endpoint(ParseResult line) => Cluster.Endpoint.Parse(line.GetRequiredValue(_listen), _listen.Name);

    public Credentials? Credentials(ParseResult line) =>
        Array.ConvertAll(_tls, line.GetValue) switch
        {
            [null, null, null] => null,
            [{ } authority, { } certificate, { } key] => Cluster.Credentials.Load(authority, certificate, key),
            _ => throw new InputException("--tls-ca, --tls-cert and --tls-key go together. Give all three."),
        };

    /// <exception cref="InputException">The node's address cannot be used.</exception>
    public static async Task<ActorHost> StartAsync(Node node, Logging logging)
    {
        try
        {
            return await ActorHost.StartAsync(logging, node.Configure);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw node.CannotListen(error);
        }
    }
}
