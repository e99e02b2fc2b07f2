using System.Net;

namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// Keeps TLS from fetching the issuer that a certificate names in its caIssuers address. Akka's transport takes no
/// chain policy, so the fetch is stopped in the HTTP client that makes it. The tool has no other use for that client.
/// </summary>
internal static class NoDownloads
{
    /// <summary>Windows and macOS build chains in the system, which has its own HTTP client.</summary>
    public static bool CoversCertificates => OperatingSystem.IsLinux();

    /// <summary>A request fails before it opens a socket, because no proxy has this scheme.</summary>
    public static void Enforce() => HttpClient.DefaultProxy = new WebProxy("none://none");
}
