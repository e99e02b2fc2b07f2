using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>A numeric parameter of a distribution.</summary>
/// <param name="Example">A value that editors offer.</param>
internal sealed record Parameter(string Name, Shape Shape, decimal Example) : Key(Name, Shape)
{
    /// <summary>Whether the parameter has the same unit as the drawn values.</summary>
    public bool HasUnit { get; init; } = true;
}

/// <summary>The key that names a distribution, with its parameters.</summary>
/// <param name="Read">Puts a placeholder where a parameter is bad, since nothing is drawn after an error.</param>
internal sealed record DistributionKind(string Name, string Help, MapShape Parameters, Func<Fields, Distribution> Read)
    : Key(Name, Parameters, Help)
{
    /// <summary>A kind whose parameters are all numbers that must be given.</summary>
    /// <param name="create">Receives the parameters' values, in their declared order.</param>
    /// <param name="rising">Whether each parameter must be at least as great as the previous one.</param>
    public static DistributionKind OfNumbers(
        string name,
        string help,
        Parameter[] parameters,
        Func<double[], Distribution> create,
        bool rising = false
    )
    {
        var shape = new MapShape([.. parameters.Select(parameter => parameter with { IsRequired = true })]);
        return new DistributionKind(name, help, shape, fields => create(ReadNumbers(fields, rising)));
    }

    private static double[] ReadNumbers(Fields fields, bool rising)
    {
        var names = fields.Shape.Names;
        var values = Array.ConvertAll(fields.Shape.Keys, fields.Number);
        for (var i = 1; i < values.Length; i++)
        {
            if (rising && values[i - 1] > values[i])
            {
                fields.Whole.Reject($"'{names[i - 1]}' is above '{names[i]}'. Change one of them.");
            }
        }

        return Array.ConvertAll(values, value => value ?? 1);
    }
}
