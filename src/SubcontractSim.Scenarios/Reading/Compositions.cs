namespace SubcontractSim.Scenarios.Reading;

/// <summary>The ways to write a total as an ordered sum of whole numbers, which may be 0.</summary>
internal static class Compositions
{
    /// <summary>A double, because the count could overflow an integer before it is checked.</summary>
    public static double Count(int total, int parts)
    {
        // The binomial coefficient C(total + parts - 1, parts - 1).
        var count = 1.0;
        for (var i = 1; i < parts; i++)
        {
            count = count * (total + i) / i;
        }

        return count;
    }

    /// <summary>Every composition, in rising order of the first part, then of the second, and so on.</summary>
    public static List<int[]> List(int total, int parts)
    {
        if (parts == 1)
        {
            return
            [
                [total],
            ];
        }

        var compositions = new List<int[]>();
        for (var first = 0; first <= total; first++)
        {
            foreach (var others in List(total - first, parts - 1))
            {
                compositions.Add([first, .. others]);
            }
        }

        return compositions;
    }
}
