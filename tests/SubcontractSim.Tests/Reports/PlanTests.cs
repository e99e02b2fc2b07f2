using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;

namespace SubcontractSim.Tests.Reports;

public sealed class PlanTests : Workspace
{
    // By hand: A runs from 0 to 2 and pays 6. B runs from 2 to 7 and pays 5. The other two pay nothing.
    private const string Book = """
        Order,Duration (h),Weight (EUR/h),Customer,Due,Zip,Price,Status
        C,3,0,=1+1,2026-03-03,01234,1.50,new
        B,12,1,Bolt,2026-03-02,99501,20.00,
        D,1,0,_x0041_,2026-03-04,10001,NA,old
        A,4,3,"Acme, Inc.",2026-03-01,00501,7.25,rush
        Total,20,4,,,,,
        """;

    [Fact]
    public async Task Accepted_orders_come_in_running_order_with_their_own_cells()
    {
        (await Subsim("run", Write("book.csv", Book), "--plan", PathTo("plan.csv"))).Succeeded();

        Assert.Equal(
            [
                "name,status,processor,start,end,type,duration,weight,speedup,completion,payment,"
                    + "Customer,Due,Zip,Price,Status (input)",
                "A,accepted,1,0,2,default,4,3,2,2,6,\"Acme, Inc.\",2026-03-01,00501,7.25,rush",
                "B,accepted,1,2,7,default,12,1,5,7,5,Bolt,2026-03-02,99501,20.00,",
                "C,refused,,,,default,3,0,0,3,0,'=1+1,2026-03-03,01234,1.50,new",
                "D,refused,,,,default,1,0,0,1,0,_x0041_,2026-03-04,10001,NA,old",
            ],
            File.ReadAllLines(PathTo("plan.csv"))
        );
    }

    [Fact]
    public async Task The_workbook_has_numbers_dates_and_text_under_a_frozen_header()
    {
        var rows = await PlanWorkbook(Write("book.csv", Book));

        Assert.Equal(["name", "status", "processor", "start (h)", "end (h)"], rows[0][..5]);
        Assert.Equal("payment (EUR)", rows[0][10]);
        Assert.Equal(["A", "accepted", 1.0, 0.0, 2.0], rows[1][..5]);
        Assert.Equal(["Acme, Inc.", new DateTime(2026, 3, 1), "00501", 7.25, "rush"], rows[1][11..]);
        Assert.Equal("=1+1", rows[3][11]);
        Assert.Equal("_x0041_", rows[4][11]);

        using var package = ZipFile.OpenRead(PathTo("plan.xlsx"));
        using var sheet = package.GetEntry("xl/worksheets/sheet1.xml")!.Open();
        var elements = XDocument.Load(sheet).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Equal("frozen", elements["pane"].Single().Attribute("state")!.Value);
        Assert.Equal(rows[0].Length, elements["col"].Count());
        Assert.Empty(elements["f"]);
    }

    [Fact]
    public async Task Moments_come_back_as_moments()
    {
        // By hand: the only order has half of its 90 minutes done on the shared processor.
        Write("log.csv", "id,at,duration (min)\nA,2026-03-02 08:00,90");
        var scenario = Write("log.yaml", "agents: { file: log.csv, arrival-column: at }");

        var rows = await PlanWorkbook(scenario);
        (await Subsim("run", scenario, "--plan", PathTo("plan.csv"))).Succeeded();

        Assert.Equal(["start", "end"], rows[0][3..5]);
        Assert.Equal([new DateTime(2026, 3, 2, 8, 0, 0), new DateTime(2026, 3, 2, 8, 45, 0)], rows[1][3..5]);
        Assert.Equal("2026-03-02 08:45:00", ReadCsv("plan.csv")[0]["completion"]);
        Assert.Equal("45", ReadCsv("plan.csv")[0]["speedup"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Z")]
    public async Task A_column_shows_milliseconds_in_all_its_moments_or_in_none(string zone)
    {
        // By hand: each order is alone, so its piece ends after half of its duration, which is 30 s and 0.5 s.
        var table = $"id,at,duration (s)\nA,2026-03-02T08:00:00{zone},60\nB,2026-03-02T09:00:00{zone},1";
        var log = Write("log.csv", table);

        (await Subsim("run", log, "--arrival-column", "at", "--plan", PathTo("plan.csv"))).Succeeded();

        var rows = ReadCsv("plan.csv");
        Assert.Equal([$"2026-03-02 08:00:00{zone}", $"2026-03-02 09:00:00{zone}"], rows.Select(row => row["start"]));
        Assert.Equal($"2026-03-02 08:00:30.000{zone}", rows[0]["end"]);
        Assert.Equal($"2026-03-02 09:00:00.500{zone}", rows[1]["end"]);
    }

    [Fact]
    public async Task A_workbooks_midnight_keeps_its_time_beside_other_times_of_day()
    {
        const string Table = "duration,due,day\n2,2026-03-02,2026-03-04\n4,2026-03-03 14:30,2026-03-05";
        await PlanWorkbook(Write("book.csv", Table));

        (await Subsim("run", PathTo("plan.xlsx"), "--plan", PathTo("plan.csv"))).Succeeded();

        var rows = ReadCsv("plan.csv");
        Assert.Equal(["2026-03-02T00:00:00", "2026-03-03T14:30:00"], rows.Select(row => row["due"]));
        Assert.Equal(["2026-03-04", "2026-03-05"], rows.Select(row => row["day"]));
    }

    [Fact]
    public async Task A_workbooks_cells_keep_their_types()
    {
        await PlanWorkbook(Write("book.csv", Book));
        File.Move(PathTo("plan.xlsx"), PathTo("book.xlsx"));

        var rows = await PlanWorkbook(PathTo("book.xlsx"));

        Assert.Equal(["Acme, Inc.", new DateTime(2026, 3, 1), "00501", 7.25, "rush"], rows[1][^5..]);
        Assert.Equal(rows[0].Length, rows[0].Distinct().Count());
    }

    [Theory]
    [InlineData("12", "-3", typeof(double))]
    [InlineData("1,5", "2", typeof(double))]
    [InlineData("12", "007", typeof(string))]
    [InlineData("12", "1234567890123456", typeof(string))]
    [InlineData("1.234", "5", typeof(string))]
    [InlineData("1E5", "5", typeof(string))]
    [InlineData("3/4/2026", "5/6/2026", typeof(string))]
    [InlineData("3/4/2026", "25/6/2026", typeof(DateTime))]
    [InlineData("03.04.2026", "05.06.2026 14:30", typeof(DateTime))]
    [InlineData("1850-01-01", "1850-01-02", typeof(string))]
    public async Task A_text_column_is_converted_only_if_nothing_is_guessed(string first, string second, Type type)
    {
        var rows = await PlanWorkbook(Write("book.csv", $"duration;note\n1;{first}\n2;{second}\n"));

        Assert.All(rows.Skip(1), row => Assert.IsType(type, row[^1]));
    }

    [Fact]
    public async Task Skipped_changed_and_drawn_agents_do_not_shift_the_cells()
    {
        Write("book.csv", "name,duration,note\nA,4,a\nB,,b\nC,8,c\n");
        var scenario = Write(
            "market.yaml",
            """
            agents: { file: book.csv, incomplete: skip }
            population: { size: 1, types: { drawn: { duration: 100 } } }
            """
        );

        (await Subsim("run", scenario, "--set", "agents.C.duration=3", "--plan", PathTo("plan.csv"))).Succeeded();

        Assert.Equal(["C c", "A a", "drawn-1 "], ReadCsv("plan.csv").Select(row => $"{row["name"]} {row["note"]}"));
    }

    [Theory]
    [InlineData("book.csv", "would be lost")]
    [InlineData("plan.xls", ".xlsx or .csv")]
    [InlineData("plan.xlsx", "32,000 characters")]
    public async Task A_plan_that_would_lose_something_is_refused_before_the_round(string name, string error)
    {
        var text = $"duration,note\n1,{new string('x', 40_000)}\n";
        var book = Write("book.csv", text);

        (await Subsim("run", book, "--plan", PathTo(name))).AssertInputError(error);

        Assert.Equal([book], Directory.GetFiles(Folder));
        Assert.Equal(text, File.ReadAllText(book));
    }

    [Fact]
    public async Task More_orders_than_a_sheet_has_rows_are_refused()
    {
        var scenario = Write("big.yaml", "population: { size: 1048576, types: { a: { duration: 1 } } }");

        (await Subsim("run", scenario, "--plan", PathTo("plan.xlsx"))).AssertInputError("1,048,575", ".csv");
    }

    /// <summary>Reads the plan with another library than the one that wrote it.</summary>
    private async Task<List<object[]>> PlanWorkbook(string input)
    {
        (await Subsim("run", input, "--plan", PathTo("plan.xlsx"))).Succeeded();
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(PathTo("plan.xlsx")));
        var rows = new List<object[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }

        return rows;
    }
}
