using System.CommandLine;
using SubcontractSim.Cluster;
using SubcontractSim.Input;

namespace SubcontractSim.Cli.Flags;

/// <summary>Where a cluster node listens, and its TLS files.</summary>
internal sealed class NetworkFlags
{
    private readonly Option<string> _listen;
    private readonly Option<string> _authority;
    private readonly Option<string> _certificate;
    private readonly Option<string> _key;

    public NetworkFlags(Command command, string listenDescription)
    {
        _listen = Flag.Text("--listen", "HOST:PORT", listenDescription).AddTo(command, FlagGroup.Cluster);
        _authority = Flag.Text("--tls-ca", "FILE", "The CA that signed every node's certificate (PEM)")
            .AddTo(command, FlagGroup.Cluster);
        _certificate = Flag.Text("--tls-cert", "FILE", "This node's certificate (PEM)")
            .AddTo(command, FlagGroup.Cluster);
        _key = Flag.Text("--tls-key", "FILE", "This node's private key (PEM)").AddTo(command, FlagGroup.Cluster);
    }

    public bool HasListenAddress(ParseResult line) => line.GetValue(_listen) is not null;

    public bool HasAnyTlsFlag(ParseResult line) =>
        line.GetValue(_authority) is not null
        || line.GetValue(_certificate) is not null
        || line.GetValue(_key) is not null;

    public Endpoint ListenAddress(ParseResult line) => Endpoint.Parse(line.GetRequiredValue(_listen), _listen.Name);

    /// <returns>Null if no TLS flag is given.</returns>
    public Credentials? LoadCredentials(ParseResult line)
    {
        if (!HasAnyTlsFlag(line))
        {
            return null;
        }

        var authority = line.GetValue(_authority);
        var certificate = line.GetValue(_certificate);
        var key = line.GetValue(_key);
        if (authority is null || certificate is null || key is null)
        {
            throw new InputException("--tls-ca, --tls-cert and --tls-key go together. Give all three.");
        }

        return Credentials.Load(authority, certificate, key);
    }
}
