using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using SubcontractSim.Input;

namespace SubcontractSim.Cluster;

/// <summary>Where a process listens. Akka compares hosts as text, so all must spell an endpoint the same way.</summary>
public sealed record Endpoint(string Host, int Port)
{
    public bool IsLoopback => IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address);

    /// <summary>Reads HOST:PORT, with an IPv6 address in brackets. Nothing is looked up.</summary>
    public static Endpoint Parse(string text, string flag)
    {
        var colon = text.LastIndexOf(':');
        var host = text[..Math.Max(colon, 0)].ToLowerInvariant();
        var isIPv6 = host is ['[', .., ']'];
        if (
            !ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            || Uri.CheckHostName(host) is var kind
                && (kind == UriHostNameType.Unknown || isIPv6 != (kind == UriHostNameType.IPv6))
        )
        {
            throw new InputException(
                new Location(flag),
                $"{Wording.Quote(text)} is not HOST:PORT. Write it like 127.0.0.1:4053."
            );
        }

        var address =
            host == "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(host, out var parsed) ? parsed
            : null;
        return IPAddress.Any.Equals(address) || IPAddress.IPv6Any.Equals(address)
            ? throw new InputException(
                new Location(flag),
                "Name the one address by which the others reach this machine, not all of them."
            )
            : new Endpoint(address?.ToString() ?? host, port);
    }

    /// <summary>Where a node really listens, which tells the port if 0 asked for any.</summary>
    public static Endpoint ListeningOn(ActorSystem system) => Of(Akka.Cluster.Cluster.Get(system).SelfAddress);

    /// <summary>Any free port on this machine's address towards this endpoint.</summary>
    public Endpoint LocalSide()
    {
        if (IsLoopback)
        {
            return this with { Port = 0 };
        }

        try
        {
            // Connecting a datagram socket only picks a route. It sends nothing.
            using var socket = new Socket(SocketType.Dgram, ProtocolType.Udp);
            socket.Connect(Host, Port);
            var address = ((IPEndPoint)socket.LocalEndPoint!).Address;
            return new Endpoint((address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).ToString(), 0);
        }
        catch (SocketException error)
        {
            throw new InputException(
                new Location("--join"),
                $"There is no way to {this} ({error.Message}). Check the address."
            );
        }
    }

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    internal static Endpoint Of(Address address) => new(address.Host!.Trim('[', ']'), address.Port!.Value);

    internal Address ToAddress(ActorSystem system) =>
        Address.Parse($"{Akka.Cluster.Cluster.Get(system).SelfAddress.Protocol}://{system.Name}@{this}");
}
