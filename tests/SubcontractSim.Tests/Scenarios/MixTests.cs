using SubcontractSim.Scenarios;

namespace SubcontractSim.Tests.Scenarios;

public class MixTests
{
    private const string Shares = "share: 0.2|share: 0.3|share: rest";

    [Fact]
    public void Three_types_give_every_combination_with_shares_as_typed()
    {
        var plan = Read("mix: { step: 0.1 }");

        var expected =
            from a in Enumerable.Range(0, 11)
            from b in Enumerable.Range(0, 11 - a)
            select $"{a / 10m} {b / 10m} {(10 - a - b) / 10m}";
        Assert.Equal(66, plan.Points.Count);
        Assert.Equal(expected, ListSteps(plan));
        Assert.Equal(["a", "b", "c"], plan.Axes[0].MixedTypes);
    }

    [Theory]
    [InlineData("share: 0.2|share: 0.3|share: rest")]
    [InlineData("share: rest|share: 0.3|share: 50%")]
    [InlineData("count: 6|count: 9|count: 15")]
    [InlineData("count: 6|share: 0.3|share: rest")]
    public void Listed_types_share_what_the_held_ones_leave(string sizes)
    {
        var plan = Read("mix: { step: 0.25, types: [B, a] }", sizes);

        Assert.Equal(["0 0.5", "0.25 0.25", "0.5 0"], ListSteps(plan));
        Assert.Equal(["population.types.b.share", "population.types.a.share"], plan.Axes[0].Paths);
        Assert.All(plan.Points, point => Assert.Equal(15, point.CountAgents("c")));
        Assert.Equal([15, 8, 0], plan.Points.Select(point => point.CountAgents("a")));
    }

    [Theory]
    [InlineData("mix: { step: 1/3 }", 10, 10)]
    [InlineData("mix: { step: 1/30, types: [a, b] }", 26, 1)]
    public void A_step_may_be_a_fraction(string study, int points, int agentsInAStep)
    {
        var plan = Read(study, "share: 0.2|share: rest|count: 5");

        Assert.Equal(points, plan.Points.Count);
        Assert.Equal(agentsInAStep, plan.Points.Select(point => point.CountAgents("a")).Where(n => n > 0).Min());
    }

    [Fact]
    public void A_mix_crosses_with_the_other_axes_and_changes_fastest()
    {
        var plan = Read("mix: { step: 1 }, vary: { population.size: [10, 20] }");

        Assert.Equal([0, 0, 10, 0, 0, 20], plan.Points.Select(point => point.CountAgents("a")));
    }

    [Theory]
    [InlineData("mix: { step: 0.3 }", "Steps of 0.3 do not add up to 1. Take a step that does, such as 0.1.")]
    [InlineData("mix: { step: 0.2, types: [a, b] }", "do not add up to 0.5, which the held types leave")]
    [InlineData("mix: { step: 0 }", "must be from 0.0001 to 1")]
    [InlineData("mix: { step: 10 }", "write 10%")]
    [InlineData("mix: {}", "'step' is missing")]
    [InlineData("mix: 0.1", "must hold the keys step, types")]
    [InlineData("mix: { step: 0.001 }", "The mix has over 10,000 points")]
    [InlineData("mix: { step: 0.01 }, vary: { processors: [1, 2] }", "Crossed with the varied values")]
    [InlineData("mix: { step: 0.1, types: [a] }", "at least two")]
    [InlineData("mix: { step: 0.1, types: [a, A] }", "listed twice")]
    [InlineData("mix: { step: 0.1, types: [a, d] }", "There is no 'd' in population.types")]
    [InlineData("mix: { step: 0.1 }, vary: { population.types.a.share: [0, 1] }", "cannot be varied too")]
    [InlineData("mix: { step: 0.1 }, together: { population.types.a.count: [0, 1] }", "cannot be varied too")]
    [InlineData(
        "mix: { step: 0.1, types: [b, c] }, vary: { population.types.a.share: [0.1, 0.2] }",
        "leave 0.9 of the population at one point, and 0.8 at another"
    )]
    public void A_mix_that_makes_no_sense_is_refused(string study, string message) =>
        Assert.Contains(message, PipedInput.Error(Scenario(study, Shares)));

    [Fact]
    public void A_mix_needs_a_size_and_room_and_takes_no_idle_setting()
    {
        const string Mix = "mix: { step: 0.1 }";
        var withoutSize = Scenario(Mix, "count: 1|count: 1|count: 1").Replace("size: 30,", "");
        var withoutRoom = Scenario("mix: { step: 0.1, types: [a, b] }", "share: 0|share: 0|share: 1");

        Assert.Contains("need a 'size'", PipedInput.Error(withoutSize));
        Assert.Contains("nothing to mix", PipedInput.Error(withoutRoom));
        Assert.Contains("would have no effect", PipedInput.Error(Scenario(Mix, Shares), "population.types.a.share=0"));
        Assert.Contains("at least two", PipedInput.Error($"agents: [{{ duration: 1 }}]\nstudy: {{ {Mix} }}"));
    }

    private static IEnumerable<string> ListSteps(StudyPlan plan) =>
        plan.Axes[0].Steps.Select(shares => string.Join(' ', shares));

    private static StudyPlan Read(string study, string sizes = Shares) =>
        PipedInput.Open(Scenario(study, sizes)).ReadStudy();

    /// <param name="sizes">The share or count of the types a, b and c, with bars between them.</param>
    private static string Scenario(string study, string sizes)
    {
        var types = "abc".Zip(sizes.Split('|'), (name, size) => $"{name}: {{ {size}, duration: 1 }}");
        return $"population: {{ size: 30, types: {{ {string.Join(", ", types)} }} }}\nstudy: {{ {study} }}";
    }
}
