using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Tolling;
using SubcontractSim.Scheduling.WhatIf;

namespace SubcontractSim.Tests.Scheduling;

public class TangentRuleTests
{
    [Fact]
    public void An_arcs_corner_is_where_the_tangents_at_its_ends_meet()
    {
        // By hand: alone, a job breaks even at w = 12/(p − 1). The tangents at (3, 6) and (7, 2) are w = 15 − 3p and
        // w = (13 − p)/3, which meet at (4, 3). There the job pays 4.5 for a piece that costs 6.
        var opening = new Opening(
            new Lineup(
                [
                    [],
                ],
                new ProcessorTerms { Setup = 1, PieceCost = 6 }
            ),
            loss: 0
        );

        var arc = new Arc(opening, opening.BestCut(3), shortest: 3, longest: 7);

        Assert.Equal([4, 3, 1.5], [arc.CornerDuration, arc.CornerWeight, arc.CornerRebate]);
    }

    [Fact]
    public void An_optimum_withstands_just_the_rebates_that_exhaustive_search_allows()
    {
        var random = new Random(1);
        var checkedMarkets = 0;
        while (checkedMarkets < 300)
        {
            var instance = Market(random, size: random.Next(2, 8));
            var best = new Incumbent(instance);
            best.Offer(Policy.Exact.Solve(instance).Schedule, "exact");
            var shortfall = best.Payoff - BestWithFirstJob(instance, used: 0, time: 0);
            if (shortfall < 1e-3 || shortfall > instance.Terms.NetPieceCost - 1e-3)
            {
                continue;
            }

            var effort = new Effort(new SearchOptions(), CancellationToken.None);
            var tolls = TollBound.Run(best, effort);
            Assert.True(DepthFirstSearch.Withstands(best, tolls, new Rebate(0, shortfall - 1e-4), effort));
            Assert.False(DepthFirstSearch.Withstands(best, tolls, new Rebate(0, shortfall + 1e-4), effort));
            checkedMarkets++;
        }
    }

    [Theory]
    [InlineData(5, 40, false)]
    [InlineData(12, 8, false)]
    [InlineData(11, 12, true)]
    public void The_entry_curve_agrees_with_a_search_at_every_duration(int size, int markets, bool sharesTolls)
    {
        var random = new Random(size);
        for (var market = 0; market < markets; market++)
        {
            var optimum = Policy.Exact.Solve(Market(random, size)).Schedule;
            var appraiser = new Appraiser(optimum, isProved: true);
            var curveSolver = new Appraiser(optimum, isProved: true).Solver;
            if (sharesTolls)
            {
                curveSolver.ShareTollsOf(optimum, CancellationToken.None);
            }

            double[] durations = [.. Enumerable.Range(0, 120).Select(_ => 50 * random.NextDouble()).Order()];
            var traced = new Entry[durations.Length];

            new EntryCurve(curveSolver, appraiser.Optimum, durations).Trace(
                (position, entry) => traced[position] = entry,
                CancellationToken.None
            );

            foreach (var (duration, entry) in durations.Zip(traced))
            {
                var newcomer = new Candidate(JobIndex: -1, duration, Weight: 0);
                var alone = EntrySearch.Run(
                    appraiser.Solver,
                    newcomer,
                    appraiser.Optimum,
                    hints: [],
                    CancellationToken.None
                );
                Assert.True(entry.IsProved);
                Assert.Equal(alone.Weight, entry.Weight, tolerance: 1e-6);
            }
        }
    }

    /// <summary>Half of the markets have whole numbers, and so ties.</summary>
    private static Instance Market(Random random, int size)
    {
        var terms = new ProcessorTerms
        {
            Speed = OneOf(1, 1, 0.25, 3),
            Setup = OneOf(0, 0.1, 0.5, 3),
            PieceCost = OneOf(0, 0.2, 3, 30),
            TimeCost = OneOf(0, 0, 0.5),
        };
        var digits = 2 * random.Next(2);
        return new Instance(Enumerable.Range(0, size).Select(_ => new Job(UpTo(40), UpTo(8))), processors: 1, terms);

        double OneOf(params double[] values) => values[random.Next(values.Length)];
        double UpTo(double max) => Math.Round(1 + ((max - 1) * random.NextDouble()), digits);
    }

    /// <summary>The most that the unused jobs earn from a time, in any sequence that leaves job 0 used.</summary>
    private static double BestWithFirstJob(Instance instance, int used, double time)
    {
        var terms = instance.Terms;
        var best = (used & 1) == 1 ? 0 : double.NegativeInfinity;
        foreach (var (index, job) in instance.Jobs.Index())
        {
            var length = (job.Duration - time - terms.Setup) / (1 + terms.Speed);
            if ((used & (1 << index)) != 0 || length <= 0)
            {
                continue;
            }

            var busyTime = terms.Setup + length;
            var gain = (job.Weight * length * terms.Speed) - terms.PieceCost - (terms.TimeCost * busyTime);

            // No optimum runs a job that loses money, unless the job has a rebate.
            if (index == 0 || gain > 0)
            {
                best = Math.Max(best, gain + BestWithFirstJob(instance, used | (1 << index), time + busyTime));
            }
        }

        return best;
    }
}
