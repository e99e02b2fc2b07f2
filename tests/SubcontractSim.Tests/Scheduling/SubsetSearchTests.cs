using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Scheduling.Search.Subsets;

namespace SubcontractSim.Tests.Scheduling;

public class SubsetSearchTests
{
    [Theory]
    [InlineData("uniform")]
    [InlineData("correlated")]
    [InlineData("lognormal")]
    public void Every_set_earns_what_the_subset_program_finds(string family)
    {
        for (var seed = 1; seed <= 10; seed++)
        {
            var instance = new Instance(Families.Draw(family, 8, seed));
            var effort = new Effort(new SearchOptions(), CancellationToken.None);

            var expected = new SubsetProgram(instance.Sorted, instance.Model).Solve(effort)!;
            var optima = new SubsetSearch(instance.Sorted, effort).SolveAll()!;

            Assert.All(expected.Zip(optima), pair =>
                Assert.Equal(pair.First.Payoff, pair.Second.Payoff, Tolerance.Optimal * pair.First.Payoff)
            );
        }
    }
}
