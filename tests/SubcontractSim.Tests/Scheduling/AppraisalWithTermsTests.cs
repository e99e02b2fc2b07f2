using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Tests.Market;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>What-if figures and pivotal payments with a speed, a set-up and costs, against exhaustive search.</summary>
public class AppraisalWithTermsTests
{
    private const double Precision = 1e-6;

    public static TheoryData<int> ProcessorCounts => [1, 2, 3];

    [Theory]
    [MemberData(nameof(ProcessorCounts))]
    public void Worths_and_the_next_processor_agree_with_solving_again(int processors)
    {
        foreach (var market in Markets(processors))
        {
            var appraisal = AppraiserOf(market).AppraiseAll();
            var optimum = Optimum(market);
            Assert.Equal(Optimum(market.WithOneMoreProcessor()) - optimum, Proved(appraisal.NextProcessor), Precision);
            for (var job = 0; job < market.Jobs.Count; job++)
            {
                Assert.Equal(optimum - Optimum(Reweighted(market, job, 0)), Proved(appraisal.Worths[job]), Precision);
            }
        }
    }

    [Theory]
    [MemberData(nameof(ProcessorCounts))]
    public void Entry_weights_agree_with_bisection(int processors)
    {
        var outOfReach = 0;
        foreach (var market in Markets(processors))
        {
            var entryWeights = AppraiserOf(market).AppraiseAll().EntryWeights;
            for (var job = 0; job < market.Jobs.Count; job++)
            {
                var expected = BisectEntryWeight(market, job);
                Assert.Equal(expected, Proved(entryWeights[job]), tolerance: 1e-4);
                outOfReach += double.IsInfinity(expected) ? 1 : 0;
            }
        }

        Assert.NotEqual(0, outOfReach);
    }

    [Theory]
    [MemberData(nameof(ProcessorCounts))]
    public void The_area_under_the_steps_is_what_the_job_adds(int processors)
    {
        foreach (var market in Markets(processors))
        {
            var appraiser = AppraiserOf(market);
            for (var job = 0; job < market.Jobs.Count; job++)
            {
                var steps = appraiser.AppraiseJob(job).Steps;
                var without = Optimum(Reweighted(market, job, 0));
                double[] ends = [.. steps.Skip(1).Select(step => step.FromWeight), 1e5];
                var area = 0.0;
                foreach (var (step, end) in steps.Zip(ends))
                {
                    area += step.Speedup * (end - step.FromWeight);
                    Assert.Equal(Optimum(Reweighted(market, job, end)) - without, area, tolerance: 1e-4);
                }

                Assert.Equal(market.Jobs[job].Duration <= market.Terms.Setup, steps.Count == 0);
            }
        }
    }

    [Theory]
    [MemberData(nameof(ProcessorCounts))]
    public void A_pivotal_payment_covers_its_cost_and_leaves_the_agent_its_worth(int processors)
    {
        const double Reserve = 0.5;
        foreach (var market in Markets(processors))
        {
            var terms = market.Terms;
            var jobs = market.Jobs.Select(job => new Job(job.Duration, job.Weight - Reserve));
            var lessReserve = new Instance(jobs, processors, terms);
            var award = Decide(market, Reserve);
            foreach (var (piece, charge) in award.Pieces.Zip(award.Charges))
            {
                var worth = Optimum(lessReserve) - Optimum(Reweighted(lessReserve, piece.Job, 0));
                var cost = terms.PieceCost + (terms.TimeCost * (terms.Setup + piece.End - piece.Start));
                var savings = market.Jobs[piece.Job].Weight * piece.Speedup;
                Assert.False(charge.IsEstimate);
                Assert.Equal(savings - worth, charge.Amount, Precision);
                Assert.InRange(charge.Amount, (Reserve * piece.Speedup) + cost - Precision, savings);
            }
        }
    }

    [Theory]
    [MemberData(nameof(ProcessorCounts))]
    public void Under_pivotal_no_other_bid_beats_the_truth(int processors)
    {
        foreach (var (index, market) in Markets(processors).Index())
        {
            var reserve = index % 2;
            var agent = index % market.Jobs.Count;
            var weight = market.Jobs[agent].Weight;
            var truthful = SurplusAt(weight);
            double[] factors = [0, 0.5, 0.9, 1.2, 3];
            Assert.All(factors, factor =>
                Assert.InRange(SurplusAt(factor * weight), double.MinValue, truthful + Precision)
            );

            double SurplusAt(double bid)
            {
                var award = Decide(Reweighted(market, agent, bid), reserve);
                var contracts = award.Pieces.Zip(award.Charges).Where(contract => contract.First.Job == agent);
                return contracts.Sum(contract => (weight * contract.First.Speedup) - contract.Second.Amount);
            }
        }
    }

    [Fact]
    public void A_weight_beyond_the_greatest_is_out_of_reach()
    {
        var market = new Instance([new Job(1)], processors: 1, new ProcessorTerms { PieceCost = Job.MaxValue });

        Assert.True(AppraiserOf(market).AppraiseJob(0).EntryWeight.IsOutOfReach);
    }

    /// <summary>Half of the markets have whole numbers, and so ties.</summary>
    private static IEnumerable<Instance> Markets(int processors)
    {
        var random = new Random(processors);
        for (var market = 0; market < 60; market++)
        {
            var terms = new ProcessorTerms
            {
                Speed = OneOf(1, 1, 0.25, 3),
                Setup = OneOf(0, 0, 2, 8),
                PieceCost = OneOf(0, 0, 3, 30),
                TimeCost = OneOf(0, 0.5, 2),
            };
            var digits = market % 2 == 0 ? 0 : 2;
            var jobs = Enumerable.Range(0, random.Next(1, 6)).Select(_ => new Job(UpTo(40, digits), UpTo(8, digits)));
            yield return new Instance(jobs, processors, terms);
        }

        double OneOf(params double[] values) => values[random.Next(values.Length)];
        double UpTo(double max, int digits) => Math.Round(1 + ((max - 1) * random.NextDouble()), digits);
    }

    private static double BisectEntryWeight(Instance market, int job)
    {
        var without = Optimum(Reweighted(market, job, 0));
        var low = 0.0;
        var high = 1e6;
        if (!Enters(high))
        {
            return double.PositiveInfinity;
        }

        while (high - low > Precision)
        {
            var middle = (low + high) / 2;
            if (Enters(middle))
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        return high;

        bool Enters(double weight) => Optimum(Reweighted(market, job, weight)) > without + 1e-10;
    }

    private static double Optimum(Instance market) =>
        Exhaustive.Optimum([.. market.Jobs], market.Processors, market.Terms);

    private static Instance Reweighted(Instance market, int job, double weight)
    {
        Job[] jobs = [.. market.Jobs];
        jobs[job] = new Job(jobs[job].Duration, weight);
        return new Instance(jobs, market.Processors, market.Terms);
    }

    private static Award Decide(Instance bids, double reserve)
    {
        var terms = new Terms { Processors = bids.Processors, Processor = bids.Terms };
        return Award.Decide(
            [.. bids.Jobs.Select(MarketKit.OrderOf)],
            terms with
            {
                Pricing = new Pivotal(reserve),
            },
            Policy.Exact,
            SearchControl.Default
        );
    }

    private static Appraiser AppraiserOf(Instance market)
    {
        var solution = Policy.Exact.Solve(market);
        return new Appraiser(solution.Schedule, solution.Status == Status.Optimal);
    }

    private static double Proved(Valuation? figure)
    {
        Assert.True(figure?.IsProved);
        return figure!.Value.Value;
    }
}
