using SubcontractSim.Market.Clock;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Dispatching;

/// <summary>Turns orders in hand into the instance that a policy plans: each job is the work that is left.</summary>
internal static class PlanningInstance
{
    /// <summary>
    /// Amounts of work that differ only by rounding are made equal, so that the policy sees their tie.
    /// </summary>
    public static Instance Create(ShopFloor floor, OrderInHand[] orders, int processors, Situation? situation = null)
    {
        var jobs = new Job[orders.Length];
        var tieMargin = 0.0;
        for (var index = 0; index < orders.Length; index++)
        {
            jobs[index] = new Job(floor.WorkLeft(orders[index]), orders[index].Weight);
            tieMargin = Math.Max(tieMargin, orders[index].RoundingOfPayment);
        }

        var instance = ToInstance();
        return EvenOutTies(jobs, instance.Sorted, floor.Now) ? ToInstance() : instance;

        Instance ToInstance() =>
            new(jobs, processors, floor.Terms.Processor)
            {
                TieMargin = tieMargin,
                Situation = situation,
                Reasons = floor.Commentary?.RoomForReasons(jobs.Length),
            };
    }

    public static Situation SituationOf(ShopFloor floor, OrderInHand[] orders)
    {
        var jobs = new JobInHand[orders.Length];
        for (var index = 0; index < orders.Length; index++)
        {
            var order = orders[index];
            jobs[index] = new JobInHand(order.Agent + 1, order.Arrival, order.Processor + 1, floor.SetupLeft(order));
        }

        return new Situation(floor.Now.Time, jobs);
    }

    /// <returns>Whether any job was changed.</returns>
    private static bool EvenOutTies(Job[] jobs, Candidate[] shortestFirst, Moment now)
    {
        var hasChanged = false;
        for (var next = 1; next < jobs.Length; next++)
        {
            var shorter = jobs[shortestFirst[next - 1].JobIndex].Duration;
            ref var job = ref jobs[shortestFirst[next].JobIndex];
            if (job.Duration > shorter && job.Duration - shorter <= (now + job.Duration).Slack)
            {
                job = new Job(shorter, job.Weight);
                hasChanged = true;
            }
        }

        return hasChanged;
    }
}
