using SubcontractSim.Input;
using SubcontractSim.Scenarios;
using SubcontractSim.Tables;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

public class TimeCellTests : Workspace
{
    private const string ByTimes = "--start-column start --end-column end";
    private const string Skip = "--incomplete skip";

    [Theory]
    [InlineData("lead-time.xlsx", new[] { 3600.0, 10_800 })]
    [InlineData("slurm-days.csv", new[] { 216_000, 5400, 2710.5 })]
    [InlineData("minutes-seconds-header.csv", new[] { 240.0, 2710 })]
    [InlineData("mixed-spellings.csv", new[] { 9000.0, 2700 })]
    public void A_saved_file_gives_hours(string name, double[] seconds)
    {
        var agents = ScenarioFile.Open(Repository.TestFile($"cells/{name}"), [], Stream.Null).ReadScenario().Agents(1);

        Assert.Equal(seconds.Select(value => value / 3600), agents.Select(agent => agent.Order.Duration), (x, y) =>
            Math.Abs(x - y) < 1e-14
        );
    }

    [Fact]
    public void A_carried_time_is_rounded()
    {
        var path = Repository.TestFile("cells/lead-time.xlsx");
        var file = new InputFile(path, File.ReadAllBytes(path));
        var (_, summary) = TableReader.Read(file, new TableOptions(), new Problems());

        var columns = TableReader.ReadCarriedColumns(file, new TableOptions(), summary.Carried);

        Assert.Contains("26:00:00", columns.SelectMany(column => column.Texts));
    }

    [Theory]
    [InlineData("zero-duration.csv", Skip, "ran too,default,50,")]
    [InlineData("slash-dates.csv", ByTimes, "a,default,1.5,")]
    public async Task A_saved_log_is_read(string name, string flags, string row)
    {
        var result = await Piped(
            "",
            ["run", Repository.TestFile($"cells/{name}"), "--format", "csv", .. flags.Split(' ')]
        );

        Assert.Contains(row, result.Output);
    }

    [Theory]
    [InlineData("duration\n1:30\n2:00", 1.5)]
    [InlineData("duration\n45:00\n1-00:00:00", 0.75)]
    [InlineData("duration (hh:mm)\n45:00\n1-00:00:00", 45)]
    [InlineData("duration\n45min\n1d 4h", 0.75)]
    [InlineData("duration\n45 min\n30 min", 45)]
    public void A_span_is_read_with_its_column(string table, double expected) =>
        Assert.Equal(expected, Agents(table)[0].Order.Duration);

    [Theory]
    [InlineData("2026/01/30 06:00:00,2026/01/30 07:30:00", "", "1.5")]
    [InlineData("30.01.2026 23:00,01.02.2026 0:30", "", "25.5")]
    [InlineData("1/30/26 11:00 AM,1/30/26 1:30 PM", "", "2.5")]
    [InlineData("3/4/2026 6:00,3/4/2026 7:30", "", "1.5")]
    [InlineData("3/4/2026 6:00,4/4/2026 7:30", " --date-order dmy", "25.5")]
    [InlineData("3/4/2026 6:00,4/4/2026 7:30", " --date-order mdy", "745.5")]
    [InlineData("3/4/2026 6:00,4/4/2026 7:30\nb,13/4/2026,14/4/2026", "", "25.5")]
    public async Task Moments_are_read_in_the_order_that_fits(string cells, string flags, string hours)
    {
        var result = await Piped($"name,start,end\na,{cells}", $"run - --format csv {ByTimes}{flags}".Split(' '));

        Assert.Contains($"a,default,{hours},", result.Output);
    }

    [Theory]
    [InlineData("start,end\n3/4/2026,4/4/2026", ByTimes, "--date-order dmy|mdy")]
    [InlineData("start,end\n13/4/2026,4/14/2026", ByTimes, "'13/4/2026' in row 2 is not mdy")]
    [InlineData("duration\n5\n0", "--incomplete refuse", Skip)]
    [InlineData("duration\n5\n-2", Skip, "must be above 0")]
    public async Task An_unclear_table_is_refused(string table, string flags, string message)
    {
        var result = await Piped(table, $"validate - {flags}".Split(' '));

        result.AssertInputError(message);
    }

    [Theory]
    [InlineData("duration\n1:30\n0\n00:00:00\n-1\nUnknown", Skip)]
    [InlineData("start,end\n0,5\n-1,7\n3,3\nNone,Unknown\n2,-1", $"{Skip} {ByTimes}")]
    public async Task Rows_that_never_ran_are_incomplete(string table, string flags)
    {
        var result = await Piped(table, $"validate - {flags}".Split(' '));

        Assert.Contains("4 incomplete rows were left out: 3, 4, 5, 6", result.Error);
    }
}
