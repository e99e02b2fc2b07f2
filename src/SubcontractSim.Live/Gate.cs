using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace SubcontractSim.Live;

/// <summary>Admits a request only if it has the secret token and does not come from another site.</summary>
/// <remarks>The token is new at each start. A request that is refused gets status 403.</remarks>
internal sealed class Gate
{
    private const int TokenLength = 32;
    private const int DefaultHttpPort = 80;

    public string Token { get; } = RandomNumberGenerator.GetHexString(TokenLength, lowercase: true);

    /// <returns>What follows the token in the path, or null if the request is refused.</returns>
    public string? Admit(HttpContext context)
    {
        var request = context.Request;
        if (!IsOwnHost(request.Host, context.Connection.LocalPort))
        {
            return null;
        }

        var origin = request.Headers.Origin;
        if (origin.Count > 0 && origin != $"http://{request.Host.Value}")
        {
            return null;
        }

        if (request.Path.Value?.Split('/', 3) is not ["", var token, ..] || !IsToken(token))
        {
            return null;
        }

        return request.Path.Value[(TokenLength + 1)..];
    }

    /// <summary>
    /// Guards against DNS rebinding. Another site's name may resolve to this machine, but the browser then sends that
    /// name in the Host header, and the request is refused.
    /// </summary>
    private static bool IsOwnHost(HostString host, int port) =>
        host.Host is "127.0.0.1" or "localhost" && (host.Port ?? DefaultHttpPort) == port;

    private bool IsToken(string text) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(Token));
}
