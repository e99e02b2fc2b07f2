using System.CommandLine;
using SubcontractSim.Cli.Hosting;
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
    public Credentials? LoadCredentials(ParseResult line, Terminal terminal)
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

        var credentials = Credentials.Load(authority, certificate, key);
        if (WarnOfFetch(credentials, NoDownloads.CoversCertificates) is { } warning)
        {
            terminal.Say($"warning: {certificate}: {warning}");
        }

        return credentials;
    }

    /// <returns>Null if the node's certificate makes the system fetch nothing.</returns>
    internal static string? WarnOfFetch(Credentials credentials, bool areFetchesStopped)
    {
        if (areFetchesStopped || credentials.IssuerAddress is not { } address)
        {
            return null;
        }

        return $"This system may fetch the certificate's issuer from {address} when nodes connect. "
            + "If that address is slow, they cannot join. Then use a certificate with no caIssuers address.";
    }
}
