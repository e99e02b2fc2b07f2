using SubcontractSim.Scenarios;
using SubcontractSim.Tables;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

public class ArrivalColumnTests
{
    private const string Chosen = "agents.arrival-column=at";
    private const string Log = "id,at,duration,weight\nb,2026-03-02 08:10:00,1200,4\na,2026-03-02 08:00:00,7200,1";

    [Theory]
    [InlineData("duration,at\n4,1700000000.25\n5,3", 1700000000.25, 3)]
    [InlineData("duration (min),at\n4,8:30\n5,0:15", 510, 15)]
    [InlineData("duration (h),at (min)\n4,90\n5,0", 1.5, 0)]
    [InlineData("duration (s),at\n4,2026-03-02 08:00:00.001\n5,2026-03-02 08:00:00", 0.001, 0)]
    [InlineData("duration (h),at\n4,2026-03-29T01:00+01:00\n5,2026-03-29T03:00+02:00", 0, 1)]
    [InlineData("duration (days),at\n4,13/01/2026\n5,02/02/2026", 0, 20)]
    [InlineData("duration,unit,at\n4,min,2026-03-02 08:00\n5,min,2026-03-02 09:00", 0, 60)]
    public void Arrivals_are_times_in_the_unit_of_the_durations(string table, double first, double second)
    {
        Assert.Equal([first, second], Agents(table, Chosen).Select(agent => agent.Order.Arrival));
    }

    [Fact]
    public void Moments_count_from_the_earliest_in_the_chosen_unit()
    {
        var file = Open(Log, Chosen, "agents.time-unit=seconds");

        var scenario = file.ReadScenario();

        Assert.Equal([600.0, 0], scenario.Agents(1).Select(agent => agent.Order.Arrival));
        Assert.Equal(new DateTime(2026, 3, 2, 9, 0, 1), scenario.Calendar!.MomentAt(3601));
        Assert.Null(scenario.Calendar.MomentAt(1e15));
        Assert.Equal("seconds", scenario.Units.Time);
        Assert.True(Topic.Arrivals.IsNamedAmong(scenario.NamedKeys));
    }

    [Fact]
    public void A_skipped_row_does_not_start_the_clock()
    {
        const string table = "duration (h),at\n0,2026-03-01\n7,\n4,2026-03-02\n5,2026-03-03";

        var agents = Agents(table, Chosen, "agents.incomplete=skip");

        Assert.Equal([0.0, 24], agents.Select(agent => agent.Order.Arrival));
    }

    [Fact]
    public void Starts_and_ends_settle_the_unit_and_the_order_of_dates()
    {
        const string table = "at,from,to\n1/2/2026,1/2/2026,13/2/2026\n2/2/2026,14/2/2026,15/2/2026";

        var agents = Agents(table, Chosen, "agents.start-column=from", "agents.end-column=to");

        Assert.Equal([0.0, 24], agents.Select(agent => agent.Order.Arrival));
    }

    [Fact]
    public void A_workload_log_arrives_at_its_submit_times_only_if_asked()
    {
        var unknown = string.Concat(Enumerable.Repeat(" -1", 13));
        var log = $"; A log\n1 0 0 100 4{unknown}\n2 30 5 250 8{unknown}\n";
        var plain = Open(log);
        var timed = Open(log, "agents.arrival-column=Submit time");

        Assert.False(plain.ReadScenario().Arrivals.IsOverTime);
        Assert.Equal(30, timed.ReadScenario().Agents(1)[1].Order.Arrival);
        Assert.Contains("'Submit time (s)', 'Requested time (s)' were not used", string.Concat(plain.Notices));
        Assert.Contains("The column 'Requested time (s)' was not used", string.Concat(timed.Notices));
    }

    [Theory]
    [InlineData(Log, "--time-unit milliseconds|seconds|minutes")]
    [InlineData("duration,at\n4,8:30", "--time-unit")]
    [InlineData("duration (h),at\n4,2026-03-02\n5,7", "other rows have moments")]
    [InlineData("duration (h),at\n4,2026-03-02T08:00Z\n5,2026-03-02T09:00", "no offset from UTC")]
    [InlineData("duration (h),at\n4,01/02/2026 8:00\n5,01/02/2026 9:00", "--date-order")]
    [InlineData("duration,at\n4,soon", "or a moment such as")]
    [InlineData("duration,at\n4,-2", "column 'at'")]
    [InlineData("duration,at\n4,\n5,1", "The arrival is empty")]
    public void What_is_unclear_is_refused(string table, string expected)
    {
        Assert.Contains(expected, Error(table, Chosen));
    }

    [Theory]
    [InlineData("duration (h)\n4", "Leave out --time-unit minutes")]
    [InlineData("duration,rate (€/h)\n4,1", "weights are per hour")]
    public void A_chosen_unit_must_agree_with_the_table(string table, string expected)
    {
        Assert.Contains(expected, Error(table, "agents.time-unit=minutes"));
    }

    [Fact]
    public void A_moment_in_utc_says_so()
    {
        var table = "duration (h),at\n4,2026-03-29T01:00:00.5+01:00";

        Assert.Equal(
            "2026-03-29 00:00:00.5Z",
            MarketCalendar.Format(Open(table, Chosen).ReadScenario().Calendar!.Origin)
        );
    }
}
