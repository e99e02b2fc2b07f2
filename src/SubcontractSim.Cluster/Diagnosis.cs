using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace SubcontractSim.Cluster;

/// <summary>Finds out why a worker could not join. Akka only keeps trying, and does not say.</summary>
public static class Diagnosis
{
    public static async Task<string> ExplainFailedJoinAsync(Endpoint coordinator, Credentials? credentials)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        using var connection = new TcpClient();
        try
        {
            await connection.ConnectAsync(coordinator.Host, coordinator.Port, timeout.Token);
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return "Nothing answers there. Check the address, and that the study was started with --listen.";
        }

        const string SameAddress = "that --join spells the address as its --listen does";
        return credentials is null
            ? "Something listens there, but did not let this worker in. If the coordinator uses TLS, "
                + $"give a certificate with --tls-ca, --tls-cert and --tls-key. Otherwise check {SameAddress}."
            : await IsTrustedAsync(connection, credentials, timeout.Token) switch
            {
                null => "What listens there does not speak TLS. Give the coordinator the --tls flags too.",
                false => "The coordinator's certificate has expired, or is not from the CA in --tls-ca. "
                    + "Both sides need certificates from one CA.",
                true => "The coordinator's certificate is trusted, but it did not let this worker in. "
                    + "Check that it trusts the CA of this worker's certificate, "
                    + $"{SameAddress}, and that it can connect back to this machine.",
            };
    }

    /// <returns>Null if the peer showed no certificate.</returns>
    private static async Task<bool?> IsTrustedAsync(
        TcpClient connection,
        Credentials credentials,
        CancellationToken timeout
    )
    {
        bool? isTrusted = null;
        await using var tls = new SslStream(connection.GetStream());
        var options = new SslClientAuthenticationOptions
        {
            ClientCertificates = [credentials.Own],
            RemoteCertificateValidationCallback = (_, certificate, _, _) =>
                (isTrusted = credentials.Trusts(certificate as X509Certificate2)).Value,
        };
        try
        {
            await tls.AuthenticateAsClientAsync(options, timeout);
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            // How far the handshake got is the answer.
        }

        return isTrusted;
    }
}
