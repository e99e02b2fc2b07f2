using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>The controls for one attribute of a drawn type.</summary>
internal static class AmountControls
{
    /// <summary>A constant, or each number among a distribution's parameters.</summary>
    public static IEnumerable<Control> List(Key key, string path, Node? amount)
    {
        if (amount is not MapNode { Entries: [{ Value: MapNode parameters } kind] })
        {
            return [Control.For(key, path, Numeral.ParseAnyForm((amount as ScalarNode)?.Text) ?? (double)key.Default!)];
        }

        var declared = key.Shape.As<MapShape>()!.KeysByPath[kind.Key].Shape.As<MapShape>()!;
        var numbers = ListNumbers(parameters, declared).ToList();
        var largest = numbers.Where(number => number.Key.HasUnit).Max(number => (double?)number.Value) ?? 1;
        var unitSlider = declared.Keys[0].Shape is WholeShape ? declared.Keys[0].Slider(largest) : key.Slider(largest);
        return numbers.Select(number =>
            Control.ForNumber(
                $"{path}.{kind.Key}.{number.Path}",
                $"{key.Label}, {kind.Key} {number.Path.Replace('.', ' ')}",
                number.Value,
                number.Key.HasUnit ? unitSlider : Slider.Around(number.Value, zeroAllowed: false)
            )
        );
    }

    private static IEnumerable<Number> ListNumbers(MapNode parameters, MapShape declared)
    {
        foreach (var entry in parameters.Entries)
        {
            var items = entry.Value is ListNode list ? list.Items : [entry.Value];
            foreach (var (index, item) in items.Index())
            {
                if (Numeral.ParseAnyForm((item as ScalarNode)?.Text) is { } value)
                {
                    var path = entry.Value is ListNode ? $"{entry.Key}.{index + 1}" : entry.Key;
                    yield return new Number((Parameter)declared.KeysByPath[entry.Key], path, value);
                }
            }
        }
    }

    private sealed record Number(Parameter Key, string Path, double Value);
}
