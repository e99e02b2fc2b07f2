using OxyPlot;
using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Reports;

public class WeightStepsTests
{
    [Fact]
    public void The_envelope_sums_the_greatest_weights_of_the_jobs_that_are_long_enough()
    {
        Job[] jobs = [new(4, 3), new(10, 1), new(3, 0.5), new(2, 5)];

        var steps = WeightSteps.Envelope(new Instance(jobs, processors: 2));

        Assert.Equal([new DataPoint(2, 5 + 3), new DataPoint(4, 3 + 1), new DataPoint(10, 1)], steps);
    }

    [Fact]
    public void Of_equally_long_jobs_only_the_heaviest_makes_a_step()
    {
        Job[] jobs = [new(4, 1), new(4, 3), new(4, 2), new(9, 0)];

        var steps = WeightSteps.Envelope(new Instance(jobs));

        Assert.Equal([new DataPoint(4, 3)], steps);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(50)]
    public void The_area_under_the_envelopes_steps_is_the_librarys_bound(int processors)
    {
        foreach (var family in Families.All)
        {
            var instance = new Instance(Families.Draw(family, 30, seed: 1), processors);

            var steps = WeightSteps.Envelope(instance);

            Near.Equal(Bounds.Envelope(instance), Area(steps));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_area_under_the_schedules_steps_is_the_payoff(int processors)
    {
        var instance = new Instance(Families.Draw("opposed", 30, 1), processors);
        var schedule = Policy.Exact.Solve(instance).Schedule;

        var steps = WeightSteps.Earnings(schedule.Pieces, instance);

        Near.Equal(schedule.Payoff, Area(steps));
    }

    private static double Area(List<DataPoint> steps)
    {
        var area = 0.0;
        var stepStart = 0.0;
        foreach (var step in steps)
        {
            area += step.Y * (step.X - stepStart);
            stepStart = step.X;
        }

        return area;
    }
}
