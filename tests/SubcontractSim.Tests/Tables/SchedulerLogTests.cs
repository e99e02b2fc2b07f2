using System.IO.Compression;

namespace SubcontractSim.Tests.Tables;

/// <summary>Logs as schedulers write them. In each text, a slash between spaces is a line break.</summary>
public class SchedulerLogTests : Workspace
{
    private const string Span = "--start-column start --end-column end";
    private const string Skip = $"{Span} --incomplete skip";
    private const string Arrivals = "--arrival-column at";

    [Theory]
    [InlineData(
        "JobID|Elapsed / 501|02:00:00 / 501.batch|02:00:00 / 501.0|01:00:00 / 502|01:00:00",
        "--duration-column Elapsed",
        "2 1"
    )]
    [InlineData("JobID,duration / 1234567_100,4 / 1234567_100+,4 / 1234567_101,5", "", "4 5")]
    [InlineData("501|4 / 501.batch|4 / 501.0|3 / 502|5", "--name-column 1 --duration-column 2", "4 5")]
    [InlineData("JobID,duration / 501.0,4 / 501.1,5", "", "4 5")]
    [InlineData("Job ID,duration / 1,4 / 1.1,5", "", "4 5")]
    [InlineData("start,end / 1772438400,1772442000 / 0,1772440000", Skip, "3600")]
    [InlineData("start,end / 0,5 / 2,9", Span, "5 7")]
    [InlineData("start,end / 1970-01-01 01:00,2026-03-02 08:00 / 2026-03-02 08:00,2026-03-02 09:30", Skip, "1.5")]
    [InlineData("start,end / 1970-01-01 00:00,1970-01-01 02:00", Span, "2")]
    [InlineData(
        "start,end / 0001-01-01,2026-03-02 / 2026-03-02,9999-12-31 / 0,2026-03-02 / 2026-03-02,2026-03-03",
        Skip,
        "24"
    )]
    [InlineData("start,end / 2026-03-02 08:00,0000-00-00 00:00:00 / 2026-03-02 08:00,2026-03-02 09:00", Skip, "1")]
    [InlineData("start,end / 9,8 / 1,3", Skip, "2")]
    [InlineData("duration / 2.2s / 110ms", "", "2.2 0.11")]
    [InlineData("duration / 0+01:30:00 / 1+00:00:00 / P1W", "", "1.5 24 168")]
    [InlineData("duration / 45:00 / 1:30:00", "--two-parts minutes", "0.75 1.5")]
    [InlineData("duration / 45:00 / 1:30:00", "--two-parts hours", "45 1.5")]
    [InlineData("duration / 1-00:00:00 / Partition_Limit / UNLIMITED / 02:00:00", "--incomplete skip", "24 2")]
    [InlineData("start;end / 13 Mar 2026 08:00;March 13, 2026 9:30 AM", Span, "1.5")]
    [InlineData("start;end / 13\u00A0Mar\u00A02026 08:00;3/13/2026 9:30\u202FAM", Span, "1.5")]
    [InlineData("start;end / Fri Mar 13 08:00:00 2026;2026-Mar-14 08:00", Span, "24")]
    [InlineData("start;end / Fri, 13 Mar 2026 08:00:00 +0100;13 Mar 2026 08:00:00 UTC", Span, "1")]
    [InlineData("start;end / 30-SEP-26 23:00;01-OCT-26 01:00", $"{Span} --date-order dmy", "2")]
    [InlineData("start,end / 20260301T100000Z,20260301T113000Z", Span, "1.5")]
    [InlineData("start,end / 20260228,20260301", $"{Span} --date-order ymd", "24")]
    [InlineData("id  start  end / 71  2018/01/09 11:00:00  2018/01/09 12:30:00", Span, "1.5")]
    [InlineData("date  time  duration / 2018/01/09 11:00:00  7", "", "7")]
    public async Task Durations_are_those_of_the_jobs_that_ran(string log, string flags, string expected) =>
        Assert.Equal(expected, Column(await RunAsync(log, flags), "duration"));

    [Theory]
    [InlineData("queued_ms,Duration (s) / 0,600 / 60000,300", "--arrival-column queued_ms", "0 60")]
    [InlineData("at (s),duration / 0,600 / 2,300", $"{Arrivals} --time-unit milliseconds", "0 2000")]
    [InlineData(
        "at,duration / 1772438400,02:00:00 / 1772440200,01:00:00",
        $"{Arrivals} --arrival-unit seconds",
        "0 0.5"
    )]
    [InlineData("at,Duration (h) / 46083,30 / 46085,20", $"{Arrivals} --arrival-unit days", "0 48")]
    [InlineData("at,Duration (h) / 20260228,30 / 20260301,20", $"{Arrivals} --date-order ymd", "0 24")]
    [InlineData(
        "at,Duration (h) / 1970-01-01,1 / 2026-03-01,1 / 0,1 / 2026-03-02,1",
        $"{Arrivals} --incomplete skip",
        "0 24"
    )]
    public async Task Arrivals_are_brought_to_the_unit_of_the_durations(string log, string flags, string expected) =>
        Assert.Equal(expected, Column(await RunAsync(log, flags), "arrival"));

    [Theory]
    [InlineData("duration,limit / 00:20:00,30:00", "--estimate-column limit", "--two-parts hours|minutes")]
    [InlineData("start,end,Rate (€/h) / 1772438400,1772442000,10", Span, "in seconds, but weights are per hour")]
    [InlineData("duration / 45:10 / 1:02:03", "", "--two-parts hours|minutes")]
    [InlineData("Duration (ms),Rate (€/h) / 3600000,10", "", "Durations are in milliseconds, but weights are per hour")]
    [InlineData("at,duration / 1772438400,02:00:00", Arrivals, "--arrival-unit seconds")]
    [InlineData("at,Duration (h) / 20260228,30 / 20260301,20", Arrivals, "--date-order ymd")]
    [InlineData("start,end / 1772438400,1772442000 / 0,1772440000", Span, "--incomplete skip")]
    [InlineData("start,end / 13 Mar 08:00,13 Mar 09:00", Span, "not a moment that can be read")]
    [InlineData("duration / 2026-03-02 08:00", "", "looks like a moment, and not a duration")]
    [InlineData(
        "a,b,c,d,e,f,g,h,i,j,k,l,start,end / 1,1,1,1,1,1,1,1,1,1,1,1,0,5",
        "",
        "and 2 more. If a job runs from 'start' to 'end', give --start-column"
    )]
    [InlineData("""[{"id": 1, "started_at": 2, "completed_at": 5}]""", "", "from 'started_at' to 'completed_at'")]
    [InlineData("JobID|Elapsed / 1|02:00:00", "", "If 'Elapsed' holds the durations, give --duration-column")]
    public async Task What_is_unclear_is_refused_with_the_way_to_settle_it(string log, string flags, string message) =>
        (await RunAsync(log, flags)).AssertInputError(message);

    [Fact]
    public async Task Only_the_faulty_one_of_a_start_and_an_end_is_blamed() =>
        Assert.Single((await RunAsync("start,end / 2026-03-02 08:00,2026-02-31 09:00", Span)).Error.Split('\n'), line =>
            line.StartsWith("error", StringComparison.Ordinal)
        );

    [Fact]
    public async Task Slurms_ids_are_names_and_a_spreadsheets_dates_get_a_note()
    {
        var result = await RunAsync(
            "JobID,at,Duration (h) / 501,46083,30 / 501.batch,46083,30 / 502,46085,20",
            Arrivals
        );

        Assert.Equal("501 502", Column(result, "name"));
        Assert.Contains("step of a job was left out", result.Error);
        Assert.Contains("look like a spreadsheet's dates. If they are, give --arrival-unit days", result.Error);
    }

    [Fact]
    public async Task A_workload_logs_partial_runs_are_left_out_and_its_failed_jobs_are_counted()
    {
        (int Job, int Time, int Status)[] rows =
        [
            (1, 300, 1),
            (1, 100, 2),
            (1, 200, 3),
            (2, 40, 0),
            (3, 70, 5),
            (4, -1, 5),
        ];
        var lines = rows.Select(row => $"{row.Job} 0 0 {row.Time} 4 -1 -1 4 600 -1 {row.Status} 1 1 1 1 1 -1 -1");

        var result = await RunAsync($"; A log / {string.Join(" / ", lines)}", "--incomplete skip");

        Assert.Equal("300 40 70", Column(result, "duration"));
        Assert.Contains("2 partial runs of jobs were left out", result.Error);
        Assert.Contains("2 jobs failed or were cancelled, and were kept", result.Error);
    }

    [Fact]
    public async Task A_workbook_may_count_its_days_from_1904()
    {
        var times = await Subsim("run", Repository.TestFile("logs/times-1904.xlsx"), "--format", "csv");
        await Subsim("run", Repository.TestFile("logs/dates-1904.xlsx"), "--plan", PathTo("plan.csv"));

        Assert.Equal("1.5 3", Column(times, "duration"));
        Assert.Equal(["2024-06-19", "2024-06-20"], ReadCsv("plan.csv").Select(row => row["due"][..10]).Order());
    }

    [Fact]
    public async Task A_gzip_file_may_be_padded_with_zeros_but_not_cut_short()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            gzip.Write("duration\n10\n20\n35\n"u8);
        }

        File.WriteAllBytes(PathTo("padded.csv.gz"), [.. packed.ToArray(), .. new byte[512]]);
        File.WriteAllBytes(PathTo("cut.csv.gz"), [.. packed.ToArray()[..^10], .. new byte[512]]);

        Assert.Equal("10 20 35", Column(await Subsim("run", PathTo("padded.csv.gz"), "--format", "csv"), "duration"));
        (await Subsim("run", PathTo("cut.csv.gz"))).AssertInputError("damaged or cut short");
    }

    private static string Column(Result result, string name) =>
        string.Join(' ', ParseCsv(result.Succeeded().Output).Select(row => row[name]));

    private static Task<Result> RunAsync(string log, string flags) =>
        Piped(
            log.Replace(" / ", "\n"),
            ["run", "-", "--format", "csv", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
        );

    [Fact]
    public async Task A_horizon_and_its_rent_count_from_the_first_of_some_unix_times()
    {
        const string Log = "at,Duration (h),weight\n1772438400,2,10\n";
        string[] flags = [.. $"{Arrivals} --arrival-unit seconds --set horizon=3 --set costs.rent=1".Split(' ')];

        var run = (await Piped(Log, ["run", "-", "--format", "json", .. flags])).Json;

        // The order saves one hour, and the processor is rented for three.
        Assert.Equal(7, (double)run["profit"]!);
    }

    [Fact]
    public async Task The_log_of_a_round_keeps_the_fractions_of_a_late_time_and_calls_an_estimate_stated()
    {
        var result = await RunAsync(
            "at,duration,limit / 1,1,1 / 492344.5,2,3",
            $"{Arrivals} --estimate-column limit --verbose"
        );

        Assert.Contains("At 492344.5, agent-2 submits a job of stated duration 3", result.Error);
        Assert.Contains("finishes at 492345.5", result.Error);
    }
}
