using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using SubcontractSim.Input;

namespace SubcontractSim.Cluster;

/// <summary>Finds out why a worker could not join. Akka only keeps trying, and does not say.</summary>
public static class Diagnosis
{
    private static readonly TimeSpan TimeToDiagnose = TimeSpan.FromSeconds(3);

    private enum PeerCertificate
    {
        NotShown,
        Untrusted,
        Trusted,
    }

    private static Message AddressesMatch =>
        $"that {Remedy.CoordinatorAddress} spells the address as its {Remedy.ListenAddress} does";

    public static async Task<Message> ExplainFailedJoinAsync(Endpoint coordinator, Credentials? credentials)
    {
        using var timeout = new CancellationTokenSource(TimeToDiagnose);
        using var connection = new TcpClient();
        try
        {
            await connection.ConnectAsync(coordinator.Host, coordinator.Port, timeout.Token);
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return $"Nothing answers there. Check the address, "
                + $"and that the study was started with {Remedy.ListenAddress}.";
        }

        if (credentials is null)
        {
            return $"Something listens there, but did not let this worker in. If the coordinator uses TLS, "
                + $"give a certificate with {Remedy.TlsAuthority}, {Remedy.TlsCertificate} and {Remedy.TlsKey}. "
                + $"Otherwise check {AddressesMatch}.";
        }

        var certificate = await CheckPeerCertificateAsync(connection, credentials, timeout.Token);
        return ExplainTlsFailure(certificate);
    }

    private static Message ExplainTlsFailure(PeerCertificate certificate)
    {
        if (certificate == PeerCertificate.NotShown)
        {
            return $"What listens there does not speak TLS. Give the coordinator {Remedy.TlsSettings} too.";
        }

        if (certificate == PeerCertificate.Untrusted)
        {
            return $"The coordinator's certificate has expired, or is not from the CA in {Remedy.TlsAuthority}. "
                + $"Both sides need certificates from one CA.";
        }

        return $"The coordinator's certificate is trusted, but it did not let this worker in. "
            + $"Check that it trusts the CA of this worker's certificate, "
            + $"{AddressesMatch}, and that it can connect back to this machine.";
    }

    private static async Task<PeerCertificate> CheckPeerCertificateAsync(
        TcpClient connection,
        Credentials credentials,
        CancellationToken timeout
    )
    {
        var peerCertificate = PeerCertificate.NotShown;
        await using var tls = new SslStream(connection.GetStream());
        var options = new SslClientAuthenticationOptions
        {
            ClientCertificates = [credentials.Own],
            RemoteCertificateValidationCallback = (_, certificate, _, _) =>
            {
                var isTrusted = credentials.Trusts(certificate as X509Certificate2);
                peerCertificate = isTrusted ? PeerCertificate.Trusted : PeerCertificate.Untrusted;
                return isTrusted;
            },
        };
        try
        {
            await tls.AuthenticateAsClientAsync(options, timeout);
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            // The handshake may fail. All that matters is whether the peer showed a certificate before it did.
        }

        return peerCertificate;
    }
}
