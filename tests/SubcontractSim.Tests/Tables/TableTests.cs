using System.IO.Compression;
using SubcontractSim.Scenarios;
using SubcontractSim.Input;
using SubcontractSim.Tables;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

public class TableTests : Workspace
{
    public static TheoryData<string> SameFiles =>
        [.. Directory.GetFiles(Repository.TestFile("same")).Select(path => Path.GetFileName(path)).Order()];

    [Theory]
    [MemberData(nameof(SameFiles))]
    public void However_it_was_saved_a_file_gives_the_same_agents(string name)
    {
        var agents = ScenarioFile.Open(Repository.TestFile($"same/{name}"), [], Stream.Null).ReadScenario().Agents(1);

        Assert.Equal(
            [("Café Müller", 52, 1.5), ("Smith, Sons", 1250.25, 2), ("East", 26.5, 0.75)],
            agents.Select(agent => (agent.Name, agent.Job.Duration, agent.Job.Weight))
        );
    }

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
    public void A_number_is_read_as_its_column_shows(string table, double first) =>
        Assert.Equal(first, Agents(table)[0].Job.Duration);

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
    [InlineData("duration\n2 h\n30 min", "not in the same unit")]
    [InlineData("Duration (min)\n1:30", "the header says minutes")]
    [InlineData("Duration (min),Rate (€/h)\n1,1", "weights are per hour")]
    [InlineData("Duration (mm:ss)\n1:30", "the header says minutes")]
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
    [InlineData("name,duration\nA,1\nTotal Logistics,7", "seed=1", 7)]
    [InlineData("duration,weight\n1,1\n2,1\n3,1", "seed=1", 3)]
    public void An_option_settles_it_and_chance_is_not_a_total(string table, string setting, double last) =>
        Assert.Equal(last, Agents(table, setting)[^1].Job.Duration);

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
    public void A_weight_is_money(string table, double first) => Assert.Equal(first, Agents(table)[0].Job.Weight);

    [Fact]
    public void The_short_path_for_plain_numbers_rounds_as_the_runtime_does()
    {
        var random = new Random(5);
        for (var i = 0; i < 50_000; i++)
        {
            var digits = new string(random.GetItems("0123456789".AsSpan(), random.Next(1, 18)));
            var text = digits.Insert(random.Next(1, digits.Length + 1), ".");

            Assert.Equal(Number(text), Numeric.Parse(text)?.WithPoint);
            Assert.Equal(Number(text), Numeric.Parse(text.Replace('.', ','))?.WithComma);
        }
    }

    [Fact]
    public async Task A_workbooks_formats_merged_cells_and_hidden_rows_count()
    {
        var result = await Subsim("run", Repository.TestFile("merged-and-hidden.xlsx"), "--format", "csv");

        Assert.Equal(["rush", "rush", "default", "bulk"], ParseCsv(result.Output).Select(row => row["type"]));
        Assert.Contains("include 1 hidden row", result.Error);
        (await Subsim("run", Repository.TestFile("refused/minutes-format.xlsx"))).IsInputError(
            "minutes, but weights are per hour"
        );
        (await Subsim("run", Repository.TestFile("refused/two-currencies.xlsx"))).IsInputError(
            "'4 $' is not in the same unit as '3 €'"
        );
    }

    [Fact]
    public async Task Flags_choose_the_sheet_and_the_code_page()
    {
        var (book, polish) = (Repository.TestFile("refused/two-sheets.xlsx"), Repository.TestFile("windows-1250.csv"));

        (await Subsim("run", book)).IsInputError("Several sheets", "--sheet");
        Assert.Equal(2, (double)(await Subsim("run", book, "--sheet", "march", "--format", "json")).Json["payoff"]!);
        Assert.Contains("--encoding", (await Subsim("validate", polish)).Error);
        Assert.Contains("Łódź", (await Subsim("run", polish, "--encoding", "windows-1250")).Output);
    }

    [Fact]
    public async Task A_date_is_not_a_duration() =>
        (await Subsim("run", Repository.TestFile("refused/date-cell.xlsx"))).IsInputError(
            "[Sheet]:2",
            "'2026-03-01' is not a number"
        );

    [Fact]
    public async Task Files_past_the_limits_are_refused()
    {
        using (var sparse = File.Create(At("huge.csv")))
        {
            sparse.SetLength(Limits.TableBytes + 1);
        }

        using (var zip = ZipFile.Open(At("bomb.xlsx"), ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1_000_000];
            for (var written = 0L; written <= Limits.UnpackedWorkbookBytes; written += megabyte.Length)
            {
                entry.Write(megabyte);
            }
        }

        (await Subsim("validate", At("huge.csv"))).IsInputError("too large");
        (await Subsim("validate", At("bomb.xlsx"))).IsInputError("unpacks to over 500 MB");
        (
            await Subsim("validate", Write("long.csv", $"p\n{string.Concat(Enumerable.Repeat("1\n", 2_100_000))}"))
        ).IsInputError("too many rows");
    }

    [Fact]
    public Task A_mutated_file_gives_a_result_or_an_input_error() =>
        Task.Run(ReadMutants).WaitAsync(SubsimProcess.Patience);

    private static void ReadMutants()
    {
        string[] files =
        [
            .. Directory.GetFiles(Repository.TestFile("same")),
            .. Directory.GetFiles(Repository.Scenario(""), "*.yaml"),
        ];
        var (random, outcomes) = (new Random(11), new HashSet<bool>());
        foreach (var original in files.Order().Select(File.ReadAllBytes))
        {
            for (var i = 0; i < 250; i++)
            {
                var mutant = Mutate(original, random);
                var error = Record.Exception(() => Open(mutant).ReadStudy().Points[0].Agents(1));
                Assert.True(
                    error is null or InputException or DrawException,
                    $"{error}\n{Convert.ToBase64String(mutant)}"
                );
                outcomes.Add(error is null);
            }
        }

        Assert.Equal(2, outcomes.Count);
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = random.Next(Math.Min(12, bytes.Count - at) + 1);
            byte[] inserted = random.Next(4) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => original[(at % original.Length)..Math.Min(original.Length, (at % original.Length) + 30)],
                _ => random.GetItems("\"',;:.-{}[]&*!|>%#\t\n\r \\0e9/"u8, random.Next(1, 3)),
            };
            bytes.RemoveRange(at, random.Next(2) * length);
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }
}
