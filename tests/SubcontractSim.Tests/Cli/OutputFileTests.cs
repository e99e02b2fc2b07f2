using SubcontractSim.Input;
using SubcontractSim.Reports;

namespace SubcontractSim.Tests.Cli;

/// <summary>Writing a page or a log never costs the user another file.</summary>
public class OutputFileTests : Workspace
{
    private static readonly string ThreeOrders = Repository.Scenario("three-orders.yaml");

    [UnixFact]
    public async Task An_output_never_replaces_an_input_even_through_a_link()
    {
        var table = Write("data/t.csv", "duration,weight\n1,1\n");
        var scenario = Write("s.yaml", "agents: data/t.csv");
        Directory.CreateSymbolicLink(PathTo("link"), PathTo("data"));

        (await Subsim("run", scenario, "--report", scenario)).AssertInputError("would be lost");
        (await Subsim("run", scenario, "--report", PathTo("link/t.csv"))).AssertInputError("would be lost");
        (await Subsim("run", scenario, "--log-file", table)).AssertInputError("would be lost");
        Assert.Equal("duration,weight\n1,1\n", File.ReadAllText(table));
    }

    [Fact]
    public async Task A_page_or_log_never_goes_into_another_kind_of_file()
    {
        var other = Write("other.csv", "duration\n1\n");

        (await Subsim("run", ThreeOrders, "--report", other)).AssertInputError("ends in .html");
        (await Subsim("run", ThreeOrders, "--log-file", other)).AssertInputError("not a log");
        Assert.Equal("duration\n1\n", File.ReadAllText(other));

        // A log does go into a new file, and into an earlier log.
        (await Subsim("run", ThreeOrders, "--log-file", PathTo("log"))).Succeeded();
        (await Subsim("run", ThreeOrders, "--log-file", PathTo("log"))).Succeeded();
    }

    [Fact]
    public async Task A_file_with_only_a_byte_order_mark_can_take_a_log()
    {
        var log = Write("log", "\uFEFF");

        (await Subsim("run", ThreeOrders, "--log-file", log)).Succeeded();

        Assert.Contains("\"Payoff\":34", File.ReadAllText(log));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        var path = Write("page.html", "old");

        var error = Assert.Throws<IOException>(() => OutputFile.Write(path, FailPartWay));

        Assert.Contains("No space left", error.Message);
        var onlyFile = Assert.Single(Directory.GetFiles(Folder));
        Assert.Equal("old", File.ReadAllText(onlyFile));
    }

    [UnixTheory]
    [InlineData("600")]
    [InlineData("664")]
    public async Task A_replaced_file_keeps_its_mode(string mode)
    {
        var plan = Write("plan.csv", "");
        (await ShellAsync($"chmod {mode} plan.csv")).Succeeded();

        (await Subsim("run", ThreeOrders, "--plan", plan)).Succeeded();

        Assert.NotEmpty(File.ReadAllText(plan));
        Assert.Equal("plan.csv\n", (await ShellAsync($"find plan.csv -perm {mode}")).Output);
    }

    [UnixTheory]
    [InlineData("mkfifo page.html")]
    [InlineData("mkfifo pipe && ln -s pipe page.html")]
    [InlineData("ln -s /dev/null page.html")]
    public async Task A_pipe_or_device_is_never_replaced(string make)
    {
        (await ShellAsync(make)).Succeeded();

        (await Subsim("run", ThreeOrders, "--report", PathTo("page.html"))).AssertInputError("ordinary file");
    }

    [Fact]
    public void A_file_that_another_program_holds_is_refused_only_where_locks_bind()
    {
        var plan = Write("plan.xlsx", "old");
        string?[] outputs = [null, PathTo("new.html"), plan];
        var onWindows = new HeldFiles(locksBind: true);
        onWindows.RequireClosed(outputs);

        using var excel = new FileStream(plan, FileMode.Open, FileAccess.ReadWrite, FileShare.None);

        var error = Assert.Throws<InputException>(() => onWindows.RequireClosed(outputs));
        Assert.Contains("plan.xlsx: Another program", error.Message);
        new HeldFiles(locksBind: false).RequireClosed(outputs);
    }

    [UnixFact]
    public async Task A_store_with_too_long_a_path_says_so()
    {
        var name = new string('a', 200);

        var result = await Subsim("study", ThreeOrders, "--out", PathTo($"{name}/{name}/{name}"));

        result.AssertInputError("shorter path");
    }

    private static void FailPartWay(Stream stream)
    {
        stream.Write("new"u8);
        throw new IOException("No space left on device");
    }
}
