using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using SubcontractSim.Input;

namespace SubcontractSim.Cluster;

/// <summary>Where a process listens. Akka compares hosts as text, so all must spell an endpoint the same way.</summary>
public sealed record Endpoint(string Host, int Port)
{
    /// <summary>The port that asks the system for any free one.</summary>
    private const int AnyPort = 0;

    public bool IsLoopback => IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address);

    /// <summary>Reads HOST:PORT, with an IPv6 address in brackets. Nothing is looked up.</summary>
    /// <param name="source">Where the text was given. An error begins with it.</param>
    public static Endpoint Parse(string text, string source)
    {
        if (!TrySplit(text, out var host, out var port))
        {
            throw new InputException(
                new Location(source),
                $"{Wording.Quote(text)} is not HOST:PORT. Write it like 127.0.0.1:4053."
            );
        }

        if (host == "localhost")
        {
            return new Endpoint(IPAddress.Loopback.ToString(), port);
        }

        if (!IPAddress.TryParse(host, out var address))
        {
            return new Endpoint(host, port);
        }

        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        {
            throw new InputException(
                new Location(source),
                "Name the one address by which the others reach this machine, not all of them."
            );
        }

        return new Endpoint(address.ToString(), port);
    }

    /// <summary>Where a running node listens. If it asked for any free port, this has the one that it got.</summary>
    public static Endpoint ListeningOn(ActorSystem system) => FromAddress(SelfAddress(system));

    /// <summary>Any free port on the address from which this machine reaches this endpoint.</summary>
    public Endpoint FindLocalEndpoint()
    {
        if (IsLoopback)
        {
            return this with { Port = AnyPort };
        }

        try
        {
            return new Endpoint(FindLocalAddress().ToString(), AnyPort);
        }
        catch (SocketException error)
        {
            throw new InputException(
                $"{Remedy.CoordinatorAddress}: There is no way to {this} ({error.Message}). Check the address."
            );
        }
    }

    public override string ToString()
    {
        var isIPv6 = Host.Contains(':');
        return isIPv6 ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
    }

    internal static Endpoint FromAddress(Address address) => new(address.Host!.Trim('[', ']'), address.Port!.Value);

    internal Address ToAddress(ActorSystem system)
    {
        var protocol = SelfAddress(system).Protocol;
        return Address.Parse($"{protocol}://{system.Name}@{this}");
    }

    private static Address SelfAddress(ActorSystem system) => Akka.Cluster.Cluster.Get(system).SelfAddress;

    private static bool TrySplit(string text, out string host, out ushort port)
    {
        var colon = text.LastIndexOf(':');
        host = colon < 0 ? "" : text[..colon].ToLowerInvariant();
        var portText = text[(colon + 1)..];
        var isValidPort = ushort.TryParse(portText, NumberStyles.None, CultureInfo.InvariantCulture, out port);
        return isValidPort && IsValidHost(host);
    }

    private static bool IsValidHost(string host)
    {
        var kind = Uri.CheckHostName(host);
        var isInBrackets = host.StartsWith('[') && host.EndsWith(']');
        if (isInBrackets)
        {
            return kind == UriHostNameType.IPv6;
        }

        return kind is not (UriHostNameType.Unknown or UriHostNameType.IPv6);
    }

    private IPAddress FindLocalAddress()
    {
        // Connecting a datagram socket only picks a route. It sends nothing.
        using var socket = new Socket(SocketType.Dgram, ProtocolType.Udp);
        socket.Connect(Host, Port);
        var address = ((IPEndPoint)socket.LocalEndPoint!).Address;
        return address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
    }
}
