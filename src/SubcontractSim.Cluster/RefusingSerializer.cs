using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace SubcontractSim.Cluster;

/// <summary>
/// Takes the place of each serializer of Akka's that builds a type that a message names. Akka has no setting that stops
/// such messages from being read. A serializer that is replaced is never made, so its identifier is unknown.
/// </summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    // Akka hands over the settings of the serializer that this one replaces, if it has any.
    public RefusingSerializer(ExtendedActorSystem system, Config _)
        : this(system) { }

    /// <summary>The identifier of Akka's JSON serializer.</summary>
    public override int Identifier => 1;

    public override string Manifest(object o) => throw Refusal();

    public override byte[] ToBinary(object obj) => throw Refusal();

    public override object FromBinary(byte[] bytes, string manifest) => throw Refusal();

    private static SerializationException Refusal() => new("Messages that name a type are turned off.");
}
