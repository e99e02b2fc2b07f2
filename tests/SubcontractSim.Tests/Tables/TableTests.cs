using SubcontractSim.Scenarios;
using SubcontractSim.Tables.Values;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

public class TableTests : Workspace
{
    public static TheoryData<string> FilesWithTheSameAgents =>
        [.. Directory.GetFiles(Repository.TestFile("same")).Select(path => Path.GetFileName(path)).Order()];

    [Theory]
    [MemberData(nameof(FilesWithTheSameAgents))]
    public void However_it_was_saved_a_file_gives_the_same_agents(string name)
    {
        var file = ScenarioFile.Open(Repository.TestFile($"same/{name}"), [], Stream.Null);

        var agents = file.ReadScenario().Agents(1);

        Assert.Equal(
            [("Café Müller", 52, 1.5), ("Smith, Sons", 1250.25, 2), ("East", 26.5, 0.75)],
            agents.Select(agent => (agent.Name, agent.Order.Duration, agent.Order.Weight))
        );
    }

    [Theory]
    [InlineData("1\n2\n3", new[] { 1.0, 2, 3 })]
    [InlineData("12\r\n\r\n26.5\r\n52\r\n", new[] { 12, 26.5, 52 })]
    public void One_value_on_each_line_is_a_list_of_durations(string table, double[] durations) =>
        Assert.Equal(durations, Agents(table).Select(agent => agent.Order.Duration));

    [Theory]
    [InlineData("duration\n100,50", 100.5)]
    [InlineData("duration\n1.234", 1.234)]
    [InlineData("duration;weight\n1,234;1\n0,5;1", 1.234)]
    [InlineData("duration;weight\n1,234;1\n2.5;1", 1234)]
    [InlineData("duration;weight\n1.234;0.5", 1.234)]
    [InlineData("duration;weight\n1.234.567;1", 1234567)]
    [InlineData("duration;weight\n0,125;1", 0.125)]
    [InlineData("duration\n1'234.5", 1234.5)]
    [InlineData("duration\n12,34,567", 1234567)]
    [InlineData("duration\n1e15", 1e15)]
    [InlineData("duration;weight\n1.234;1\n0,5;1", 1234)]
    [InlineData("Duration (h:min)\n1:30", 1.5)]
    [InlineData("Duration（h）\n2", 2)]
    [InlineData("duration_min\n90 min", 90)]
    [InlineData("Duration in hours\n1:30", 1.5)]
    public void A_number_is_read_as_its_column_shows(string table, double firstDuration) =>
        Assert.Equal(firstDuration, Agents(table)[0].Order.Duration);

    [Theory]
    [InlineData(
        "duration;weight\n1,234;1\n12;1",
        "file:2: column 'duration': '1,234' could have a decimal mark or a thousands separator"
    )]
    [InlineData("duration;weight\n1.234;1", "--decimal")]
    [InlineData("duration,weight\n1.234,\"0,5\"", "--decimal")]
    [InlineData("duration;weight\n1,5;1\n2.5;1", "file:3: column 'duration': '2.5' does not fit")]
    [InlineData("duration,weight\n100,50,2", "file:2: This row has more cells than the header")]
    [InlineData("duration,weight\n1,1\n,1", "file:3: column 'duration': The duration is empty")]
    [InlineData("duration,weight\n1,1\n2", "file:3: column 'weight': The weight is empty")]
    [InlineData("duration,weight\n0,1", "must be above 0")]
    [InlineData("duration,weight\n1,-2", "must be 0 or more")]
    [InlineData("duration,weight\n1,(2)", "'(2)' is not a number")]
    [InlineData("duration,weight\n1,5%", "'5%' is not a number")]
    [InlineData("duration,weight\n1 2,1", "'1 2' is not a number")]
    [InlineData("duration,weight\n2e15,1", "at most 1e15")]
    [InlineData("duration,weight\n1,$2\n1,€2", "not in the same unit")]
    [InlineData("duration\n1:30\n2", "not in the same unit")]
    [InlineData("Duration (min)\n1:30", "the header says minutes")]
    [InlineData("Duration (min),Rate (€/h)\n1,1", "weights are per hour")]
    [InlineData("duration,rate\n90 min,3 €/h", "weights are per hour")]
    [InlineData("duration,unit,Rate (€/h)\n90,min,3", "weights are per hour")]
    [InlineData("duration,unit\n90,min\n2,h", "file:3: column 'unit'")]
    [InlineData("duration,rate,Currency\n1,3,EUR\n2,400,JPY", "file:3: column 'Currency'")]
    [InlineData("duration\n1\n2\n\nduration,weight\n3,4", "file:5: This is a second header")]
    [InlineData("name,duration,note\nA,1,\"x\nB,2,y\nC,3,z", "file:2: The quotes")]
    [InlineData("duration,weight,rate\n1,2,3", "--weight-column")]
    [InlineData("hours,price\n1,2", "file:1: No column is headed 'duration'")]
    [InlineData("Title\nname,duration\n\"two\nlines\",1\n\nB,x", "file:6: column 'duration': 'x'")]
    [InlineData("Title\r\rname,duration\rB,x", "file:4: column 'duration': 'x'")]
    [InlineData("52,1\n12,1", "Add a header row")]
    [InlineData("duration,weight\n", "no agents")]
    [InlineData("", "empty")]
    [InlineData("name,duration\n\"A,1\nB,2\n", "file:2: The quotes")]
    public void What_is_wrong_or_ambiguous_is_refused_by_name(string table, string message) =>
        Assert.Contains(message, Error(table));

    [Theory]
    [InlineData("duration;weight\n1,234;1", "agents.decimal=comma", 1.234)]
    [InlineData("duration;weight\n1,234;1", "agents.decimal=point", 1234)]
    [InlineData("duration,Hours (net)\n1,2", "agents.duration-column=hours", 2)]
    [InlineData("name,duration\nA,1\nB,2\nTotal,7", "agents.totals=keep", 7)]
    [InlineData("name,duration\nA,1\nB,2\nTotal,7", "agents.totals=skip", 2)]
    public void An_option_settles_how_a_table_is_read(string table, string setting, double lastDuration) =>
        Assert.Equal(lastDuration, Agents(table, setting)[^1].Order.Duration);

    [Theory]
    [InlineData("name,duration\nA,1\nTotal Logistics,7", 7)]
    [InlineData("duration,weight\n1,1\n2,1\n3,1", 3)]
    public void A_row_that_resembles_a_total_by_chance_is_kept(string table, double lastDuration) =>
        Assert.Equal(lastDuration, Agents(table)[^1].Order.Duration);

    [Theory]
    [InlineData("duration,price\n1,2", "every weight is 1. To use one of 'price', give --weight-column")]
    [InlineData("duration,weight\n1:30,2", "read as hours")]
    [InlineData("Duration (m),Rate (€/h)\n1,2", "'Duration (m)' is not known")]
    [InlineData("Duration (h),Rate (€/shift)\n1,2", "'Rate (€/shift)' is not known")]
    [InlineData("duration,weight,,\n100,50,2,", "past the last header")]
    [InlineData("duration,Weight (kg)\n1,900", "every weight is 1")]
    [InlineData("name,duration,weight\nA,1,1\nTotal,1,1", "row of totals was left out")]
    public async Task What_was_assumed_is_said_beside_the_result(string table, string notice)
    {
        var result = await Piped(table, "run", "-", "--format", "json");

        Assert.Single(result.Json["agents"]!.AsArray());
        Assert.Contains(notice, result.Error);
    }

    [Theory]
    [InlineData("duration;rate\n1;kr.500", 500)]
    [InlineData("duration;rate\n1;Fr. 12.5", 12.5)]
    [InlineData("duration;rate\n1;$.5", 0.5)]
    [InlineData("duration,Weight (kg),rate\n1,900,3", 3)]
    [InlineData("duration,rate,unit\n1,3,North\n1,4,South", 3)]
    public void A_weight_is_money(string table, double firstWeight) =>
        Assert.Equal(firstWeight, Agents(table)[0].Order.Weight);

    [Fact]
    public void The_fast_path_for_plain_numbers_rounds_as_the_runtime_does()
    {
        var random = new Random(5);
        for (var i = 0; i < 50_000; i++)
        {
            // The longest numbers are too long for the fast path, so both sides of its limit are covered.
            var digitCount = random.Next(1, 18);
            var digits = new string(random.GetItems("0123456789".AsSpan(), digitCount));
            var pointIndex = random.Next(1, digitCount + 1);
            var text = digits.Insert(pointIndex, ".");

            Assert.Equal(Number(text), NumberParser.Parse(text)?.WithPoint);
            Assert.Equal(Number(text), NumberParser.Parse(text.Replace('.', ','))?.WithComma);
        }
    }

    [Fact]
    public async Task A_workbooks_merged_cells_and_hidden_rows_count()
    {
        var result = await Subsim("run", Repository.TestFile("merged-and-hidden.xlsx"), "--format", "csv");

        var types = ParseCsv(result.Succeeded().Output).Select(row => row["type"]);
        Assert.Equal(["rush", "rush", "default", "bulk"], types);
        Assert.Contains("include 1 hidden row", result.Error);
    }

    [Theory]
    [InlineData("minutes-format.xlsx", "minutes, but weights are per hour")]
    [InlineData("two-currencies.xlsx", "'4 $' is not in the same unit as '3 €'")]
    public async Task Units_in_a_workbooks_number_formats_must_agree(string workbook, string message)
    {
        var result = await Subsim("run", Repository.TestFile($"refused/{workbook}"));

        result.AssertInputError(message);
    }

    [Fact]
    public async Task One_of_several_sheets_must_be_chosen()
    {
        var workbook = Repository.TestFile("refused/two-sheets.xlsx");

        var withoutChoice = await Subsim("run", workbook);
        var withChoice = await Subsim("run", workbook, "--sheet", "march", "--format", "json");

        withoutChoice.AssertInputError("Several sheets", "--sheet");
        Assert.Equal(2, (double)withChoice.Json["payoff"]!);
    }

    [Fact]
    public async Task The_code_page_can_be_chosen()
    {
        var polishTable = Repository.TestFile("windows-1250.csv");

        var withoutChoice = await Subsim("validate", polishTable);
        var withChoice = await Subsim("run", polishTable, "--encoding", "windows-1250");

        Assert.Contains("--encoding", withoutChoice.Succeeded().Error);
        Assert.Contains("Łódź", withChoice.Succeeded().Output);
    }

    [Fact]
    public async Task A_date_is_not_a_duration()
    {
        var result = await Subsim("run", Repository.TestFile("refused/date-cell.xlsx"));

        result.AssertInputError("[Sheet]:2", "'2026-03-01' looks like a moment, and not a duration");
    }
}
