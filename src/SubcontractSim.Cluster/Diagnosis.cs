using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using SubcontractSim.Input;

namespace SubcontractSim.Cluster;

/// <summary>Finds out why a worker cannot join. Akka only keeps trying, and does not say.</summary>
public static class Diagnosis
{
    private static readonly TimeSpan TimeToDiagnose = TimeSpan.FromSeconds(3);

    private static Message AddressesMatch =>
        $"that {Remedy.CoordinatorAddress} spells the address as its {Remedy.ListenAddress} does";

    public static async Task<Message> ExplainFailedJoinAsync(Endpoint coordinator, Credentials? credentials)
    {
        var verdict = await CallAsync(coordinator, credentials);
        return verdict.Explanation;
    }

    /// <summary>Why one side refuses the other's certificate, or null if neither is seen to.</summary>
    internal static async Task<Message?> FindRefusalAsync(Endpoint coordinator, Credentials credentials)
    {
        var first = await CallAsync(coordinator, credentials);
        if (!first.IsRefusal)
        {
            return null;
        }

        // A dying coordinator also hangs up, but takes no second call. So a second call confirms the refusal.
        var second = await CallAsync(coordinator, credentials);
        if (!second.IsRefusal)
        {
            return null;
        }

        return second.Explanation;
    }

    private static async Task<Verdict> CallAsync(Endpoint coordinator, Credentials? credentials)
    {
        using var timeout = new CancellationTokenSource(TimeToDiagnose);
        using var connection = new TcpClient();
        try
        {
            await connection.ConnectAsync(coordinator.Host, coordinator.Port, timeout.Token);
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return new Verdict(
                $"Nothing answers there. Check the address, and that the study was started with {Remedy.ListenAddress}."
            );
        }

        if (credentials is null)
        {
            return new Verdict(
                $"Something listens there, but did not let this worker in. If the coordinator uses TLS, "
                    + $"give a certificate with {Remedy.TlsAuthority}, {Remedy.TlsCertificate} and {Remedy.TlsKey}. "
                    + $"Otherwise check {AddressesMatch}."
            );
        }

        return await ShakeHandsAsync(connection, credentials, timeout.Token);
    }

    private static async Task<Verdict> ShakeHandsAsync(
        TcpClient connection,
        Credentials credentials,
        CancellationToken timeout
    )
    {
        var showedCertificate = false;
        Message? peerFault = null;
        await using var tls = new SslStream(connection.GetStream());
        var options = new SslClientAuthenticationOptions
        {
            ClientCertificateContext = SslStreamCertificateContext.Create(
                credentials.Own,
                additionalCertificates: null,
                offline: true
            ),
            CertificateChainPolicy = credentials.CreateChainPolicy(),
            RemoteCertificateValidationCallback = (_, certificate, _, _) =>
            {
                if (certificate is not X509Certificate2 shown)
                {
                    return false;
                }

                showedCertificate = true;
                peerFault = credentials.FindFault(shown);
                return peerFault is null;
            },
        };
        var wasCutOff = await IsCutOffAsync(tls, options, timeout);
        if (!showedCertificate && !wasCutOff)
        {
            return new Verdict(
                "Something listens there, but the TLS handshake timed out. The coordinator may be frozen or busy, "
                    + "or its system may be waiting for the caIssuers address in a certificate."
            );
        }

        if (!showedCertificate)
        {
            return new Verdict(
                $"What listens there does not speak TLS. Give the coordinator {Remedy.TlsSettings} too."
            );
        }

        if (peerFault is { } fault)
        {
            return new Verdict($"The coordinator's certificate {fault}", IsRefusal: true);
        }

        if (wasCutOff)
        {
            return new Verdict(ExplainOwnRefusal(credentials), IsRefusal: true);
        }

        return new Verdict(
            $"No certificate was refused, but the coordinator did not let this worker in. "
                + $"Check {AddressesMatch}, and that it can connect back to this machine."
        );
    }

    /// <summary>
    /// A node checks its caller's certificate when the caller's side of the handshake is over. Then it hangs up, or
    /// waits in silence for the caller to speak.
    /// </summary>
    private static async Task<bool> IsCutOffAsync(
        SslStream tls,
        SslClientAuthenticationOptions options,
        CancellationToken timeout
    )
    {
        try
        {
            await tls.AuthenticateAsClientAsync(options, timeout);
            var bytesRead = await tls.ReadAsync(new byte[1], timeout);
            return bytesRead == 0;
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            return !timeout.IsCancellationRequested;
        }
    }

    private static Message ExplainOwnRefusal(Credentials credentials)
    {
        // The certificate was valid when it was loaded, but may have expired since.
        if (credentials.FindFault(credentials.Own) is { } fault)
        {
            return $"This worker's certificate {fault}";
        }

        return $"The coordinator refuses this worker's certificate. Check that its {Remedy.TlsAuthority} holds "
            + $"{Wording.Quote(credentials.Own.Issuer)} and every CA above it, and that its clock is right.";
    }

    /// <param name="IsRefusal">A certificate was refused, so waiting will not help.</param>
    private sealed record Verdict(Message Explanation, bool IsRefusal = false);
}
