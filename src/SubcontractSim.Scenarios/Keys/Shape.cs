using SubcontractSim.Input;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Keys;

/// <summary>The type and range of what a key holds.</summary>
internal abstract record Shape
{
    /// <summary>
    /// This shape as a T, or for an <see cref="Either"/> its first form that is a T. Null if there is none.
    /// </summary>
    public T? As<T>()
        where T : Shape => this is Either either ? either.Forms.OfType<T>().FirstOrDefault() : this as T;
}

internal sealed record Either(params Shape[] Forms) : Shape;

/// <param name="Pattern">A regular expression for editors.</param>
internal sealed record TextShape(string? Pattern = null) : Shape;

internal record WordShape(params string[] Words) : Shape;

internal sealed record BooleanShape() : WordShape(True, False)
{
    public const string True = "true";
    public const string False = "false";
}

/// <param name="Item">Null if an item may be anything.</param>
internal sealed record ListShape(Shape? Item, int Fewest = 1) : Shape;

/// <summary>A map whose keys are the user's own names.</summary>
internal sealed record NamesShape(Shape Item, int Fewest = 0, int? Most = null) : Shape;

/// <summary>A map with declared keys.</summary>
internal sealed record MapShape(params Key[] Keys) : Shape
{
    public string[] Names { get; } = [.. Keys.Select(key => key.Name)];

    /// <summary>The keys of which exactly one must be given, if there is such a choice.</summary>
    public Key[] OneOf { get; init; } = [];

    /// <summary>This map's keys and the keys of its nested maps, by their dotted paths.</summary>
    public OrderedDictionary<string, Key> KeysByPath =>
        field ??= new(Keys.SelectMany(ListPaths), StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<KeyValuePair<string, Key>> ListPaths(Key key)
    {
        yield return new(key.Name, key);
        foreach (var (path, inner) in key.Shape.As<MapShape>()?.KeysByPath ?? [])
        {
            yield return new($"{key.Name}.{path}", inner);
        }
    }
}

internal abstract record NumberShape : Shape
{
    /// <returns>Null if the value is absent, or a problem was reported.</returns>
    public abstract double? Read(Value value);

    public abstract Slider SliderAround(double value);
}

/// <summary>A time or a sum of money.</summary>
internal sealed record AmountShape(bool ZeroAllowed) : NumberShape
{
    public static AmountShape Positive { get; } = new(ZeroAllowed: false);

    public static AmountShape NonNegative { get; } = new(ZeroAllowed: true);

    public override double? Read(Value value) => value.Amount(ZeroAllowed);

    public override Slider SliderAround(double value) => Slider.Around(value, ZeroAllowed);
}

internal sealed record WholeShape(int Min, long Max) : NumberShape
{
    public override double? Read(Value value) => value.WholeNumber(this);

    public override Slider SliderAround(double value) => Slider.WholeNumbers(Min, value, leastMax: 10);
}

/// <summary>A number in decimal arithmetic, which may be written as a percentage or a fraction.</summary>
/// <param name="HowToWrite">The advice for text that is no number.</param>
internal sealed record FractionShape(decimal Min, decimal Max, string HowToWrite = "Write it like 0.2, 20% or 1/3.")
    : NumberShape
{
    /// <summary>An end or a step of a range.</summary>
    public static FractionShape Signed { get; } = new(-(decimal)Limits.LargestValue, (decimal)Limits.LargestValue);

    public override double? Read(Value value) => (double?)value.DecimalNumber(this);

    public override Slider SliderAround(double value) =>
        Max <= 1 ? new((double)Min, (double)Max, Step: 0.01) : Slider.Around(value, zeroAllowed: Min <= 0);
}
