using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Tests.Reports;

public class RoundedTests
{
    [Theory]
    [InlineData(11.33333, "11.33")]
    [InlineData(1234567.8, "1,234,568")]
    [InlineData(0.00123456, "0.001235")]
    [InlineData(2.5e-7, "2.5e-7")]
    [InlineData(1e30, "1e30")]
    public void Numbers_keep_four_digits(double value, string text) => Assert.Equal(text, Rounded.Number(value));

    [Fact]
    public void Rounding_never_overstates()
    {
        Assert.Equal(">99.9%", Rounded.Percent(0.99999));
        Assert.Equal("100%", Rounded.Percent(1));
        Assert.Equal("0.0002%", Rounded.PercentAtMost(0.000001999));
        Assert.Equal("34", Rounded.PayoffAtMost(34));
        Assert.Equal("402.966", Rounded.PayoffAtMost(402.9651));
        Assert.Equal("1,234,568", Rounded.PayoffAtMost(1234567.1));
        Assert.Equal("0", Rounded.PayoffAtMost(0));
        Assert.Equal("1,234.6 ± 2.3", Rounded.Interval(new Estimate(9, 1234.56, 3, 2.345)));
    }

    [Theory]
    [InlineData(0.47, 0.03, "47.0% ± 3.0")]
    [InlineData(0.9999, 0.001, ">99.9% ± 0.1")]
    [InlineData(1, 0, "100%")]
    public void A_share_and_its_interval_have_the_same_decimals(double mean, double halfWidth, string text) =>
        Assert.Equal(text, Rounded.PercentInterval(new Estimate(9, mean, 1, halfWidth)));

    [Theory]
    [InlineData(0.0004, "0.04%")]
    [InlineData(0.000401, "0.041%")]
    [InlineData(0.00999, "1%")]
    [InlineData(0.0101, "1.1%")]
    [InlineData(0.2501, "25.1%")]
    [InlineData(1, "100%")]
    [InlineData(2e-9, "0.0001%")]
    public void A_gap_is_rounded_up(double gap, string text) => Assert.Equal(text, Rounded.PercentAtMost(gap));
}
