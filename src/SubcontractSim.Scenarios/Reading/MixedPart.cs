using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// The part of the population that a mix shares out. A type outside the mix is called held, and keeps its share.
/// </summary>
/// <param name="Size">The size of the whole population.</param>
internal sealed record MixedPart(decimal Share, int Size)
{
    private const int DecimalsShown = 6;

    // Shares that were worked out from counts differ in their last digits.
    private const decimal Tolerance = 1e-20m;

    public static string FormatShare(decimal share) => Numeral.Format(Math.Round(share, DecimalsShown));

    /// <summary>
    /// Reads the mixed part at the grid's first point, and checks that its share is the same at every other point.
    /// </summary>
    /// <returns>Null if a problem was reported.</returns>
    public static MixedPart? Read(MapNode root, List<string> mixedTypes, Grid crossed, Value mix)
    {
        MixedPart? first = null;
        foreach (var scenario in crossed.Scenarios(root))
        {
            if (ReadAtPoint(scenario, mixedTypes, mix) is not { } part)
            {
                return null;
            }

            first ??= part;
            if (Math.Abs(part.Share - first.Share) > Tolerance)
            {
                mix.Reject(
                    $"The held types leave {FormatShare(first.Share)} of the population at one point, and "
                        + $"{FormatShare(part.Share)} at another. Give them shares that do not vary, or mix them too."
                );
                return null;
            }
        }

        return first;
    }

    private static MixedPart? ReadAtPoint(MapNode scenario, List<string> mixedTypes, Value mix)
    {
        var errorsBefore = mix.Problems.Count;
        var population = Value.Root(scenario, mix.Problems)["population"];
        if (!population["size"].IsGiven && !population[AgentKeys.Rate].IsGiven)
        {
            mix.Reject("A mix sets shares, which need a 'size' or a 'rate' for the population. Add one.");
            return null;
        }

        var size = PopulationReader.ReadSize(population) ?? 0;
        var whole = StreamsReader.ReadRate(population) ?? size;
        var types = population["types"].Entries();
        var mixed = types.Where(type => mixedTypes.Contains(type.Name, StringComparer.OrdinalIgnoreCase)).ToList();
        var held = types.Except(mixed).Select(PopulationReader.ReadTypeSize).ToList();

        // If a held type takes the rest, the mix shares out the sum of the mixed types' shares in the file.
        var share = held.Exists(type => type.IsRest)
            ? SumShares([.. mixed.Select(PopulationReader.ReadTypeSize)], whole)
            : 1 - SumShares(held, whole);
        if (mix.Problems.Count > errorsBefore)
        {
            return null;
        }

        if (share <= Tolerance)
        {
            mix.Reject("The held types take the whole population, so there is nothing to mix. Lower their shares.");
            return null;
        }

        if (share > 1 + Tolerance)
        {
            mix.Reject("The mixed types ask for more than the whole population. Lower their shares or counts.");
            return null;
        }

        return new MixedPart(share, size);
    }

    /// <param name="whole">The population's size or rate.</param>
    private static decimal SumShares(List<TypeSize> types, decimal whole)
    {
        var counted = types.Sum(type => type.Count ?? type.Rate ?? 0);

        // Any count above the whole is an error, so 2 stands in for the quotient, which could overflow.
        var countedShare = counted > whole ? 2 : counted / Math.Max(whole, Tolerance);
        return types.Sum(type => type.Share ?? 0) + countedShare;
    }
}
