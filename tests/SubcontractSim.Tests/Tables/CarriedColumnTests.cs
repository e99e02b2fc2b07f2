using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

public class CarriedColumnTests
{
    [Theory]
    [InlineData("duration;lines\n2.5;1,2", "1,2", null)]
    [InlineData("duration;version\n2,5;3.10", "3.10", null)]
    [InlineData("duration;cost\n2;1,234", "1,234", null)]
    [InlineData("duration;cost\n2,5;1,234", "1.234", 1.234)]
    [InlineData("duration;cost\n2;12,50", "12.50", 12.5)]
    public void A_cell_is_a_number_only_if_its_mark_fits_the_table(string table, string text, double? value)
    {
        var column = Assert.Single(Open(table).ReadScenario().ReadCarriedColumns());

        Assert.Equal(text, column.Text(0));
        Assert.Equal(value, (double?)column.Cell(0)?.Value);
    }

    [Theory]
    [InlineData(2048)]
    [InlineData(2500)]
    public void Each_agent_of_a_long_table_keeps_its_own_cell(int count)
    {
        string?[] notes = [.. Enumerable.Range(0, count).Select(row => row % 7 == 0 ? null : $"note {row}")];
        var table = string.Join('\n', notes.Select(note => $"2,{note}").Prepend("duration,note"));

        var column = Assert.Single(Open(table).ReadScenario().ReadCarriedColumns());

        Assert.Equal(notes, Enumerable.Range(0, column.Count).Select(column.Text));
    }

    [Fact]
    public void A_dash_in_the_row_of_units_stays_out_of_the_header()
    {
        var columns = Open("duration,Contact,Mass\nh,-,kg\n2,Ann,5").ReadScenario().ReadCarriedColumns();

        Assert.Equal(["Contact", "Mass (kg)"], columns.Select(column => column.Header));
    }
}
