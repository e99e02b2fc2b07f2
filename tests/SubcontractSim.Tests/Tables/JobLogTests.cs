using System.IO.Compression;
using System.Text;
using SubcontractSim.Input;
using SubcontractSim.Tables;

namespace SubcontractSim.Tests.Tables;

public class JobLogTests : Workspace
{
    private const string Log = """
        ; Site: a test machine
        ; Note: there is no record of waiting, so the given
        ;       values are really start times
        ; Note: queue 1 is for tests
        ;       queue 2 is for work
        ; Queues: 2
        1 0 0 100 4 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1
        2 30 5 250 8 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1
        3 60 0 40 2 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1

        """;

    [Theory]
    [InlineData("log.swf", false)]
    [InlineData("log.swf.gz", true)]
    [InlineData("standard input", true)]
    public void A_workload_log_needs_no_options(string name, bool isPacked)
    {
        var problems = new Problems();
        var file = Open(name, isPacked ? Pack(Log) : Encoding.UTF8.GetBytes(Log));

        var (agents, summary) = TableReader.Read(file, new TableOptions(), problems);

        Assert.Equal([100.0, 250, 40], agents.Select(agent => agent.Order.Duration));
        Assert.Equal([4.0, 8, 2], agents.Select(agent => agent.Order.Weight));
        Assert.Equal("s", summary.Units.Time);
        Assert.Contains("the weights are 'Allocated processors'", problems.Caveats[0].ToString());
    }

    [Theory]
    [InlineData("4")]
    [InlineData("run time")]
    public void Choosing_a_logs_durations_leaves_its_weights_at_1(string column)
    {
        var agents = Read(Log, Durations(column));

        Assert.Equal([100.0, 250, 40], agents.Select(agent => agent.Order.Duration));
        Assert.All(agents, agent => Assert.Equal(1, agent.Order.Weight));
    }

    [Fact]
    public void Gzip_members_are_joined()
    {
        var file = Open("a.csv.gz", [.. Pack("p\n1\n"), .. Pack("2\n")]);

        Assert.Equal("p\n1\n2\n", Encoding.UTF8.GetString(file.Bytes));
    }

    [Fact]
    public void A_gzip_file_that_is_cut_anywhere_is_refused()
    {
        var packed = Pack(Log);
        for (var length = 2; length < packed.Length; length++)
        {
            var error = Assert.Throws<InputException>(() => Open("log.gz", packed[..length]));
            Assert.Contains("cut short", error.Message);
        }
    }

    [Fact]
    public void A_gzip_file_that_unpacks_to_too_many_bytes_is_refused()
    {
        var megabyte = Pack(new string('1', 1_000_000));
        byte[] packed = [.. Enumerable.Repeat(megabyte, 101).SelectMany(member => member)];

        var error = Assert.Throws<InputException>(() => Open("big.csv.gz", packed));

        Assert.Contains("unpacks to over 100 MB", error.Message);
    }

    [Theory]
    [InlineData("2|00:20:00|8|a1,b1,c1,d1,e1")]
    [InlineData("2|00:20:00|8|a,p,c")]
    [InlineData("2|00:20:00|8|a,\"b")]
    public void The_error_lists_the_headers_between_bars(string row)
    {
        var table = $"JobID|Elapsed|NCPUS|NodeList\n1|00:10:00|4|n1\n{row}\n";

        var error = Assert.Throws<InputException>(() => Read(table, new TableOptions()));

        Assert.Contains("'JobID', 'Elapsed', 'NCPUS', 'NodeList'", error.Message);
    }

    [Theory]
    [InlineData("id|duration|nodes\nA|10|n1\nB|20|a,p,c\n", "duration")]
    [InlineData("id|time|nodes\nA|10|n1,2,3\nB|20|n4,5,6\n", "2")]
    [InlineData("Orders | May\nid,duration,tags\nA,10,x|y\nB,20,y|z\n", "duration")]
    public void Commas_and_bars_inside_cells_separate_nothing(string table, string column) =>
        Assert.Equal([10.0, 20], Read(table, Durations(column)).Select(agent => agent.Order.Duration));

    [Fact]
    public void One_caveat_names_the_unused_columns()
    {
        const string table = """
            Order,Customer,Duration (h),Rate (€/h),Release (h),Due (h),Setup (h),Cost (€/h)
            A1,North,52,40,0,40,2,35
            A3,Crane,9,220,48,60,2,35
            """;
        var problems = new Problems();

        Read(table, new TableOptions(), problems);

        var note = Assert.Single(problems.Caveats).ToString();
        Assert.Contains("'Release (h)', 'Due (h)', 'Setup (h)', 'Cost (€/h)' were not used", note);
        Assert.Matches("option 'arrival-column.*'setup'.*'costs'", note);
    }

    [Fact]
    public void Chosen_and_unrelated_columns_get_no_note()
    {
        var problems = new Problems();

        Read("Setup,weight,Submitted by,Amount due,Cost centre\n2,3,Ann,5,East", Durations("Setup"), problems);

        Assert.Empty(problems.Notices);
    }

    [Theory]
    [InlineData("-1,234.50", "")]
    [InlineData("-5%", "")]
    [InlineData("-1 234,50 €", "")]
    [InlineData("-5%+A1", "'")]
    [InlineData("-2+3", "'")]
    [InlineData("=1,234", "'")]
    [InlineData("+48 123 456 789", "'")]
    public async Task Only_a_formula_gets_an_apostrophe_in_a_plan(string cell, string prefix)
    {
        var table = Write("orders.csv", $"name,duration,weight,Balance\na,10,4,\"{cell}\"\nb,25,2,none\n");
        var plan = PathTo("plan.csv");

        await Subsim("explain", table, "--plan", plan);

        var text = await File.ReadAllTextAsync(plan);
        Assert.Contains($",{prefix}{cell}", text.Replace("\"", ""));
    }

    private static TableOptions Durations(string column) =>
        new() { Columns = new TableOptions().Columns.Add("duration", column) };

    private static TableAgent[] Read(string text, TableOptions options, Problems? problems = null) =>
        TableReader.Read(Open("table", Encoding.UTF8.GetBytes(text)), options, problems ?? new Problems()).Agents;

    private static InputFile Open(string name, byte[] bytes) => InputFile.Read(name, new MemoryStream(bytes));

    private static byte[] Pack(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
