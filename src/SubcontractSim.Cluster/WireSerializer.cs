using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace SubcontractSim.Cluster;

/// <summary>
/// Writes the listed messages as JSON. A peer picks from the list, and cannot name a type of its own.
/// </summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int FrameBytes = 2 << 20;

    /// <summary>Doubles are written in full, so a worker's results are the coordinator's to the last bit.</summary>
    public static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly Dictionary<string, Type> Messages = new[]
    {
        typeof(Hello),
        typeof(TurnedAway),
        typeof(BriefingPart),
        typeof(Fetch),
        typeof(Ready),
        typeof(Batch),
        typeof(Results),
        typeof(Dismiss),
        typeof(Farewell),
    }.ToDictionary(type => type.Name);

    public override int Identifier => 7401;

    public override string Manifest(object o) => o.GetType().Name;

    public override byte[] ToBinary(object obj) =>
        JsonSerializer.SerializeToUtf8Bytes(obj, TypeOf(Manifest(obj)), Json);

    public override object FromBinary(byte[] bytes, string manifest) =>
        JsonSerializer.Deserialize(bytes, TypeOf(manifest), Json)
        ?? throw new SerializationException("A message is null.");

    private static Type TypeOf(string manifest) =>
        Messages.GetValueOrDefault(manifest) ?? throw new SerializationException($"'{manifest}' is not a message.");
}

/// <summary>
/// Takes the place of Akka's polymorphic JSON serializer, which builds any type that a message names.
/// Akka's own setting only stops such messages from being sent. This stops them from being read too.
/// </summary>
internal sealed class RefusingSerializer : Serializer
{
    // Akka hands over the settings of the serializer that this one replaces.
    public RefusingSerializer(ExtendedActorSystem system, Config _)
        : base(system) { }

    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw Refusal();

    public override object FromBinary(byte[] bytes, Type type) => throw Refusal();

    private static SerializationException Refusal() => new("Polymorphic JSON is turned off.");
}
