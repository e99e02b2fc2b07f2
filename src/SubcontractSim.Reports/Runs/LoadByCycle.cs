using SubcontractSim.Scenarios;

namespace SubcontractSim.Reports.Runs;

/// <summary>Folds the market's window onto one cycle.</summary>
internal static class LoadByCycle
{
    /// <summary>For each part of the cycle, how many of the stretches are under way on average.</summary>
    /// <returns>NaN for a part that the window never reaches.</returns>
    public static double[] MeanCounts(IEnumerable<Stretch> stretches, Stretch window, Cycle cycle)
    {
        var inWindow = stretches.Select(stretch => new Stretch(window.Clamp(stretch.Start), window.Clamp(stretch.End)));
        var times = TimeByPart(inWindow, cycle);
        return [.. times.Zip(TimeByPart([window], cycle), (time, whole) => whole > 0 ? time / whole : double.NaN)];
    }

    /// <summary>A stretch is the time from 0 to its end, less the time from 0 to its start.</summary>
    private static double[] TimeByPart(IEnumerable<Stretch> stretches, Cycle cycle)
    {
        var times = new double[cycle.Parts];
        var endingInPart = new int[cycle.Parts];
        var wholeCycles = 0.0;
        foreach (var stretch in stretches)
        {
            AddFromZero(stretch.End, sign: 1);
            AddFromZero(stretch.Start, sign: -1);
        }

        var endingLater = 0;
        for (var part = cycle.Parts - 1; part >= 0; part--)
        {
            times[part] += (wholeCycles + endingLater) * cycle.PartLength;
            endingLater += endingInPart[part];
        }

        return times;

        void AddFromZero(double time, int sign)
        {
            var cycles = Math.Floor(time / cycle.Length);
            var inCycle = time - (cycles * cycle.Length);
            var part = Math.Clamp((int)(inCycle / cycle.PartLength), 0, cycle.Parts - 1);
            wholeCycles += sign * cycles;
            endingInPart[part] += sign;
            times[part] += sign * (inCycle - (part * cycle.PartLength));
        }
    }
}
