using Akka.Actor;
using Akka.Hosting;
using Akka.Remote.Transport.DotNetty;
using SubcontractSim.Input;

namespace SubcontractSim.Cluster;

/// <summary>Makes an actor system a member of a cluster.</summary>
public sealed class Node
{
    private static readonly string Refusing = typeof(RefusingSerializer).AssemblyQualifiedName!;

    private readonly Endpoint _endpoint;
    private readonly Credentials? _credentials;

    /// <exception cref="InputException">The endpoint needs TLS, and there are no credentials.</exception>
    public Node(Endpoint endpoint, Credentials? credentials)
    {
        RequireTlsUnlessLoopback(endpoint, credentials);
        _endpoint = endpoint;
        _credentials = credentials;
    }

    public static void RequireTlsUnlessLoopback(Endpoint endpoint, Credentials? credentials)
    {
        if (!endpoint.IsLoopback && credentials is null)
        {
            throw new InputException(
                $"{endpoint} is not a loopback address, so it needs mutual TLS. "
                    + $"Give {Remedy.TlsAuthority}, {Remedy.TlsCertificate} and {Remedy.TlsKey}."
            );
        }
    }

    public InputException CannotListen(Exception error) =>
        new(
            $"Cannot listen on {_endpoint} ({error.GetBaseException().Message}). "
                + "Choose a free port on an address of this machine."
        );

    public void Configure(AkkaConfigurationBuilder akka)
    {
        akka.AddHocon(Settings(), HoconAddMode.Prepend);
        akka.AddStartup((system, _) => DisarmCoordinatedShutdownAsync(system));
        if (_credentials is not null)
        {
            akka.AddSetup(CreateMutualTlsSetup(_credentials));
        }
    }

    // Akka.Remote starts a coordinated shutdown when an outbound TLS handshake fails, which any dying peer can cause,
    // and it has no setting against that. A shutdown runs only once, so running just its last phase now, which the
    // settings leave empty, makes every later request do nothing.
    private static Task<Akka.Done> DisarmCoordinatedShutdownAsync(ActorSystem system) =>
        CoordinatedShutdown
            .Get(system)
            .Run(CoordinatedShutdown.UnknownReason.Instance, CoordinatedShutdown.PhaseActorSystemTerminate);

    private static DotNettySslSetup CreateMutualTlsSetup(Credentials credentials) =>
        new(
            credentials.Own,
            suppressValidation: false,
            requireMutualAuthentication: true,
            customValidator: (certificate, _, _, _, _) => certificate is not null && credentials.Trusts(certificate)
        );

    // There is no downing provider, because the coordinator removes silent workers itself. A split cluster does no
    // harm, because only the coordinator has the store.
    internal string Settings() =>
        $$"""
            akka.actor {
              provider = cluster
              serializers {
                wire = "{{typeof(WireSerializer).AssemblyQualifiedName}}"
                daemon-create = "{{Refusing}}" # Remote deployment: it names an actor's type.
                json = "{{Refusing}}"
                proto = "{{Refusing}}"
                reliable-delivery = "{{Refusing}}"
                akka-stream-ref = "{{Refusing}}"
                akka-misc = "{{Refusing}}" # It names an exception's type, and carries Kill and PoisonPill.
                akka-system-msg = "{{Refusing}}" # It names an exception's type. Without it no remote Watch works.
              }
              serialization-bindings { "{{typeof(IWireMessage).FullName}}, SubcontractSim.Cluster" = wire }
              serialization-settings.allow-unregistered-types = off
            }
            akka.coordinated-shutdown.terminate-actor-system = off
            akka.remote {
              retry-gate-closed-for = 1s
              flush-wait-on-shutdown = 500ms
              dot-netty.tcp {
                hostname = "{{_endpoint.Host}}"
                port = {{_endpoint.Port}}
                enable-ssl = {{(_credentials is null ? "off" : "on")}}
                maximum-frame-size = {{WireSerializer.FrameBytes}}b
                connection-timeout = 5s
                tcp-reuse-addr = off # On Linux it would let two processes share the port.
              }
            }
            akka.cluster {
              downing-provider-class = ""
              run-coordinated-shutdown-when-down = off
              retry-unsuccessful-join-after = 2s
              failure-detector.acceptable-heartbeat-pause = 5s
            }
            """;
}
