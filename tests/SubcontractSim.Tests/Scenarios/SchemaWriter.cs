using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SubcontractSim.Input;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Tests.Scenarios;

/// <summary>Writes the editors' JSON Schema from the declarations of the keys.</summary>
internal static class SchemaWriter
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write()
    {
        var schema = Describe(ScenarioReader.Shape);
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "SubcontractSim scenario");
        return schema.ToJsonString(Layout) + "\n";
    }

    public static JsonObject Example(DistributionKind kind)
    {
        var example = new JsonObject();
        foreach (var parameter in kind.Parameters.Keys.Cast<Parameter>())
        {
            example[parameter.Name] =
                parameter.Shape is ListShape ? new JsonArray(parameter.Example) : parameter.Example;
        }

        return example;
    }

    private static JsonObject Describe(Key key)
    {
        var schema = Describe(key.Shape);
        if (key.Help is not null)
        {
            var condition = key.Pricings is null
                ? ""
                : $" It applies under {string.Join(" or ", key.Pricings)} pricing.";
            schema.Insert(0, "description", key.Help + condition);
        }

        if (((JsonNode?)key.Default ?? key.DefaultWord) is { } usual)
        {
            schema["default"] = key.Shape is BooleanShape ? key.DefaultWord == BooleanShape.True : usual;
        }

        if (key is DistributionKind kind)
        {
            schema["examples"] = new JsonArray(Example(kind));
        }

        return schema;
    }

    private static JsonObject Describe(Shape? shape) =>
        shape switch
        {
            null => [],
            Either either => new() { ["anyOf"] = ToArray(either.Forms.Select(Describe)) },
            TextShape { Pattern: null } => new() { ["type"] = new JsonArray("string", "number", "boolean") },
            TextShape text => new() { ["type"] = "string", ["pattern"] = text.Pattern },
            BooleanShape => new() { ["type"] = "boolean" },
            WordShape choice => new() { ["enum"] = ToArray(choice.Words.Select(word => (JsonNode)word)) },
            WholeShape whole => new()
            {
                ["type"] = "integer",
                ["minimum"] = whole.Min,
                ["maximum"] = whole.Max,
            },
            AmountShape amount => new()
            {
                ["type"] = "number",
                [amount.ZeroAllowed ? "minimum" : "exclusiveMinimum"] = 0,
                ["maximum"] = Limits.LargestValue,
            },
            FractionShape fraction => new()
            {
                ["type"] = new JsonArray("number", "string"),
                ["pattern"] = "^-?[0-9.]+ ?(%|/ ?[0-9.]+)$",
                ["minimum"] = fraction.Min,
                ["maximum"] = fraction.Max,
            },
            ListShape list => new()
            {
                ["type"] = "array",
                ["minItems"] = list.Fewest,
                ["items"] = Describe(list.Item),
            },
            NamesShape names => DescribeNames(names),
            MapShape map => DescribeMap(map),
            _ => throw new NotSupportedException($"Add the schema of a {shape.GetType().Name}."),
        };

    private static JsonObject DescribeNames(NamesShape names)
    {
        var schema = new JsonObject { ["type"] = "object", ["minProperties"] = names.Fewest };
        if (names.Most is { } most)
        {
            schema["maxProperties"] = most;
        }

        schema["additionalProperties"] = Describe(names.Item);
        return schema;
    }

    private static JsonObject DescribeMap(MapShape map)
    {
        var schema = new JsonObject { ["type"] = "object", ["additionalProperties"] = false };
        if (map.Keys.Any(key => key.IsRequired))
        {
            schema["required"] = ToArray(map.Keys.Where(key => key.IsRequired).Select(key => (JsonNode)key.Name));
        }

        if (map.OneOf.Length > 0)
        {
            schema["oneOf"] = ToArray(
                map.OneOf.Select(key => new JsonObject { ["required"] = new JsonArray(key.Name) })
            );
        }

        schema["properties"] = new JsonObject(
            map.Keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)Describe(key)))
        );
        return schema;
    }

    private static JsonArray ToArray(IEnumerable<JsonNode> items) => new([.. items]);
}
