using SubcontractSim.Scenarios;

namespace SubcontractSim.Tests.Scenarios;

public class UniformSortTests
{
    [Fact]
    public void The_least_and_the_greatest_possible_draws_have_their_places() =>
        Assert.Equal([2, 0, 1], UniformSort.Order([0.5, Math.BitDecrement(1.0), 0]));

    [Theory]
    [InlineData(0, int.MaxValue)]
    [InlineData(1, int.MaxValue)]
    [InlineData(5_000, int.MaxValue)]
    [InlineData(200, 150)]
    public void It_agrees_with_the_librarys_sort_even_on_ties(int count, int differentValues)
    {
        var random = new Random(1);
        double[] draws =
        [
            .. Enumerable.Range(0, count).Select(_ => random.Next(differentValues) / (double)differentValues),
        ];
        int[] expected = [.. Enumerable.Range(0, count)];
        Array.Sort(keys: [.. draws], items: expected);

        Assert.Equal(expected, UniformSort.Order(draws));
    }
}
