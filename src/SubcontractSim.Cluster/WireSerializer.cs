using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using Akka.Serialization;
using SubcontractSim.Studies;

namespace SubcontractSim.Cluster;

/// <summary>
/// Writes the listed messages as JSON. A peer picks from the list, and cannot name a type of its own.
/// </summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int FrameBytes = 2 * 1024 * 1024;

    /// <summary>Doubles are written in full, so a worker's results are the coordinator's to the last bit.</summary>
    public static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,

        // A status crosses as its word, such as "optimal", so the order of the enum's members does not matter.
        Converters = { new JsonStringEnumConverter<RunStatus>(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    private static readonly Dictionary<string, Type> MessageTypes = new[]
    {
        typeof(Hello),
        typeof(TurnedAway),
        typeof(BriefingPart),
        typeof(Fetch),
        typeof(ProgramMismatch),
        typeof(Ready),
        typeof(Batch),
        typeof(Results),
        typeof(Dismiss),
        typeof(Farewell),
    }.ToDictionary(type => type.Name);

    /// <summary>Any number that no serializer of Akka has will do, but all versions must use the same.</summary>
    public override int Identifier => 7401;

    public override string Manifest(object o) => o.GetType().Name;

    public override byte[] ToBinary(object obj) =>
        JsonSerializer.SerializeToUtf8Bytes(obj, FindMessageType(Manifest(obj)), Json);

    public override object FromBinary(byte[] bytes, string manifest) =>
        JsonSerializer.Deserialize(bytes, FindMessageType(manifest), Json)
        ?? throw new SerializationException("A message is null.");

    private static Type FindMessageType(string manifest) =>
        MessageTypes.GetValueOrDefault(manifest) ?? throw new SerializationException($"'{manifest}' is not a message.");
}
