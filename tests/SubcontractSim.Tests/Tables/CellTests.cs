using SubcontractSim.Scenarios;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

public class CellTests : Workspace
{
    [Theory]
    [InlineData("headers-p_j-w_j.csv", new[] { 12.0, 3, 5, 4 })]
    [InlineData("header-hourly-rate.csv", new[] { 12.0, 3, 5, 4 })]
    [InlineData("strict-open-xml.xlsx", new[] { 5.0, 2, 7, 1 })]
    [InlineData("duration-2h-30m.csv", new[] { 2.5, 2, 1.25, 1 })]
    [InlineData("pandas-timedelta.csv", new[] { 2.5, 100, 12, 40 })]
    [InlineData("pandas-records.json", new[] { 2.5, 3, 12, 2.25, 30, 1 })]
    public void A_saved_file_gives_its_durations_and_weights(string name, double[] expected)
    {
        var agents = ScenarioFile.Open(Repository.TestFile($"cells/{name}"), [], Stream.Null).ReadScenario().Agents(1);

        Assert.Equal(expected, agents.SelectMany(agent => new[] { agent.Order.Duration, agent.Order.Weight }));
    }

    [Theory]
    [InlineData("duration\nPT2H30M", 2.5)]
    [InlineData("duration\nP1DT90S", 24.025)]
    [InlineData("duration\n2h\n1h 15m\n45m", 2)]
    [InlineData("Processing times\n1 days 02:30:00", 26.5)]
    [InlineData("p,p_j\n3,4", 3)]
    public void A_typed_duration_is_read(string table, double expected) =>
        Assert.Equal(expected, Agents(table)[0].Order.Duration);

    [Theory]
    [InlineData("Duration (h)\n1:30", "h")]
    [InlineData("Duration (shifts)\n2", "shifts")]
    [InlineData("Duration (h:mm)\n1:30", "hours")]
    [InlineData("Duration (planned)\n1:30", "hours")]
    [InlineData(
        "a,b (UTC)\n2026-01-01 10:00,2026-01-01 12:00",
        "hours",
        "agents.start-column=a",
        "agents.end-column=b"
    )]
    public void Results_are_labelled_with_the_unit_that_the_durations_were_read_in(
        string table,
        string unit,
        params string[] settings
    ) => Assert.Equal(unit, Open(table, settings).ReadScenario().Units.Time);

    [Theory]
    [InlineData("duration\nP1M", "is not a number")]
    [InlineData("Duration (min),Hourly rate\n5,2", "weights are per hour")]
    [InlineData("[{\"p\":1},3]", "JSON records cannot be read")]
    [InlineData("[{\"p\":1,\"p\":2}]", "JSON records cannot be read")]
    public async Task A_doubtful_cell_is_refused(string table, string message)
    {
        var result = await Piped(table, "validate", "-");

        result.AssertInputError(message);
    }

    [Theory]
    [InlineData("uncalculated-row.xlsx", "no saved value")]
    [InlineData("uncalculated-zero.xlsx", "asks to be calculated")]
    [InlineData("pandas-timedelta.xlsx", "may be days")]
    public async Task A_doubtful_workbook_is_not_read_in_silence(string name, string message)
    {
        var result = await Piped("", "validate", Repository.TestFile($"cells/{name}"));

        Assert.Contains(message, result.Error);
    }

    [Fact]
    public async Task A_fault_in_JSON_records_is_placed_on_its_line()
    {
        var result = await Piped("[{\"p\":1},\n{\"p\":2},\n{\"p\" 3}]", "validate", "-");

        result.AssertInputError(":3:");
        Assert.DoesNotContain("LineNumber", result.Error);
    }

    [Fact]
    public async Task A_duration_in_days_and_hours_says_how_long_a_day_is()
    {
        var result = await Piped("duration\n1d 2h", "validate", "-");

        Assert.Contains("24 hours", result.Error);
    }

    [Fact]
    public async Task An_OpenDocument_file_is_named()
    {
        var result = await Piped("", "validate", Repository.TestFile("cells/open-document.ods"));

        result.AssertInputError("(ODS)");
    }
}
