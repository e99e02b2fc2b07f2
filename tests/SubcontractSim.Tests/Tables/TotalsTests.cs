using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

/// <summary>Each case is the rows of a table of name, duration and weight, with | between them.</summary>
public class TotalsTests
{
    [Theory]
    [InlineData("A,12,3|B,8,4|Gesamtergebnis,20,7")]
    [InlineData("A,12,3|B,8,4|总计,20,7")]
    [InlineData("A,12,3|*,12,3|B,8,4|*,8,4|**,20,7")]
    [InlineData("A,12,3|B,8,4|All,20,7")]
    [InlineData("A,12,3|B,8,4|,20.01,7")]
    [InlineData(",20,7|A,12,3|B,8,4")]
    [InlineData("Total (2 orders),20,7|A,12,3|B,8,4")]
    public void A_row_with_two_signs_of_a_total_is_left_out(string rows) =>
        Assert.Equal(["A", "B"], Agents(Table(rows)).Select(agent => agent.Name));

    [Theory]
    [InlineData("A,1,1|B,2,1|Total,7,2", 4)]
    [InlineData("A,12,3|B,8,4|C,5,1|Alles zusammen,25,2", 5)]
    [InlineData("Everything,25,2|A,12,3|B,8,4|C,5,1", 2)]
    [InlineData("A,12,3|B,8,4|C,5,1|North,25,8|D,70,1", 5)]
    [InlineData("A,4,1|B,4,1|C,5,1|Total hours,14,3", 5)]
    [InlineData("Acme,8,1|Total Energies,8,1", 3)]
    [InlineData(",1,1|,2,1|,4,1|,7,3", 5)]
    public void A_doubtful_row_is_refused(string rows, int line) =>
        Assert.Contains($"file:{line}: This row could be a total or an agent", Error(Table(rows)));

    [Theory]
    [InlineData("A,1,1|B,2,1|C,3,1")]
    [InlineData("A,20,1|B,40,3|Average hours,30,2")]
    [InlineData("A,20,1|B,40,3|,45,2")]
    public void A_row_with_one_weak_sign_is_an_agent_with_a_notice(string rows)
    {
        var file = Open(Table(rows));

        Assert.Equal(3, file.ReadScenario().Size);
        Assert.Contains(":4: This row looks a little like a total", Assert.Single(file.Notices).ToString());
    }

    private static string Table(string rows) => $"name,duration,weight\n{rows.Replace('|', '\n')}";
}
