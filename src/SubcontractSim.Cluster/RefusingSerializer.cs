using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace SubcontractSim.Cluster;

/// <summary>
/// Takes the place of Akka's polymorphic JSON serializer, which builds any type that a message names.
/// Akka's own setting only stops such messages from being sent. This stops them from being read too.
/// </summary>
internal sealed class RefusingSerializer : Serializer
{
    // Akka hands over the settings of the serializer that this one replaces.
    public RefusingSerializer(ExtendedActorSystem system, Config _)
        : base(system) { }

    /// <summary>The identifier of Akka's JSON serializer, so that messages meant for it come here.</summary>
    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw Refusal();

    public override object FromBinary(byte[] bytes, Type type) => throw Refusal();

    private static SerializationException Refusal() => new("Polymorphic JSON is turned off.");
}
