using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scenarios;

public class PricingKeyTests
{
    private const string OneAgent = "agents: [{ name: A, duration: 4 }]\n";
    private const string OneLearner = "agents: [{ name: A, duration: 4, bidding: learn }]\n";

    [Fact]
    public void Without_the_keys_truthful_agents_pay_their_bids_once()
    {
        var scenario = Read(OneAgent);

        Assert.Equal(new PayAsBid(0), scenario.Terms.Pricing);
        Assert.Equal(1, scenario.Terms.Rounds);
        Assert.False(Topic.Bidding.AppliesTo(scenario));
        Assert.Equal(["agents", "duration", "name"], scenario.NamedKeys.Order());
    }

    [Theory]
    [InlineData(OneAgent + "Reserve: 0", "reserve")]
    [InlineData(OneAgent + "study: { vary: { agents.A.bidding: [truthful] } }", "bidding")]
    [InlineData(OneAgent + "population: { types: { a: { count: 0, duration: 1, bidding: learn } } }", "bidding")]
    [InlineData("population: { size: 1, types: { a: { duration: 1 } } }", "population.size")]
    public void A_study_names_a_key_whatever_its_value(string scenario, string key) =>
        Assert.True(PipedInput.Open(scenario).ReadStudy().NamedKeys.Contains(key));

    [Theory]
    [InlineData("agents: [{ duration: 1, weight: -0 }]")]
    [InlineData("duration,weight\n1,-0")]
    [InlineData("duration,weight\n1,5", "agents.1.weight=-0")]
    [InlineData("population: { size: 1, types: { a: { duration: 1, weight: -0 } } }")]
    public void A_weight_of_minus_zero_is_zero(string scenario, params string[] settings) =>
        Assert.Equal(0L, BitConverter.DoubleToInt64Bits(PipedInput.Agents(scenario, settings)[0].Order.Weight));

    [Fact]
    public void A_key_that_the_pricing_does_not_use_is_ignored_with_a_note()
    {
        var posted = PipedInput.Open(OneAgent + "pricing: posted\nprice: 3\nreserve: 2");
        var pivotal = PipedInput.Open(OneAgent + "pricing: Pivotal\nprice: 3\nreserve: 2");

        Assert.Equal(new Posted(3), posted.ReadScenario().Terms.Pricing);
        Assert.Contains("reserve: This is ignored", Assert.Single(posted.Notices).ToString());
        Assert.Equal(new Pivotal(2), pivotal.ReadScenario().Terms.Pricing);
        Assert.Contains("price: This is ignored", Assert.Single(pivotal.Notices).ToString());
    }

    [Fact]
    public void Pivotal_pricing_chooses_exact_even_for_the_other_points_of_its_study()
    {
        var study = PipedInput.Open(OneAgent + "study: { vary: { pricing: [pay-as-bid, pivotal] } }").ReadStudy();

        Assert.Equal(Policy.Exact, Read(OneAgent, "pricing=pivotal").Policy);
        Assert.Equal([Policy.Exact], study.Policies);
    }

    [Fact]
    public void Learners_get_2000_rounds_and_100_replications_unless_their_type_is_empty()
    {
        const string NoLearners = "population: { types: { a: { count: 0, duration: 1, bidding: learn } } }";

        Assert.Equal(2000, Read(OneLearner).Terms.Rounds);
        Assert.Equal(500, Read(OneLearner, "rounds=500").Terms.Rounds);
        Assert.Equal(100, PipedInput.Open(OneLearner).ReadStudy().Replications.Max);
        Assert.Equal(1, Read(OneAgent + NoLearners).Terms.Rounds);
    }

    [Theory]
    [InlineData("agents.A.bidding={ shade: 25% }")]
    [InlineData("agents.A.bidding.shade=1/4")]
    public void A_shade_can_be_set_whatever_the_bidding_was(string setting)
    {
        var tables = new Dictionary<string, byte[]> { ["t.csv"] = "name,duration\nA,4\n"u8.ToArray() };
        var table = ScenarioFile.Restore(PipedInput.Open("agents: t.csv", setting).ResolvedYaml, tables);

        Assert.Equal(new Shading(0.25), PipedInput.Agents(OneAgent, setting)[0].Bidding);
        Assert.Equal(new Shading(0.25), PipedInput.Agents(OneLearner, setting)[0].Bidding);
        Assert.Equal(new Shading(0.25), table.ReadScenario().Agents(1)[0].Bidding);
        Assert.True(Topic.Bidding.AppliesTo(table.ReadScenario()));
    }

    [Theory]
    [InlineData("pricing=pivotl", "Did you mean 'pivotal'?")]
    [InlineData("pricing=posted", "Posted pricing needs a 'price'")]
    [InlineData("reserve=-1", "must be 0 or more")]
    [InlineData("rounds=0", "from 1 to 1,000,000")]
    [InlineData("agents.A.bidding=shade", "Write truthful, learn or { shade: 20% }.")]
    [InlineData("agents.A.bidding={}", "The key 'shade' is missing")]
    [InlineData("agents.A.bidding.shade=20", "For a percentage, write 20%.")]
    public void A_bad_value_is_refused_with_advice(string setting, string advice) =>
        Assert.Contains(advice, PipedInput.Error(OneAgent, setting));

    [Theory]
    [InlineData("pricing: pivotal\npolicy: standard")]
    [InlineData("study: { policies: [exact, standard], vary: { pricing: [pay-as-bid, pivotal] } }")]
    public void Pivotal_pricing_refuses_another_policy(string keys) =>
        Assert.Contains("needs the policy exact, not standard", PipedInput.Error(OneAgent + keys));

    [Theory]
    [InlineData(OneAgent + "bidding: learn")]
    [InlineData("agents: { file: orders.csv, bidding: learn }")]
    public void A_bidding_in_the_wrong_place_is_shown_where_it_belongs(string scenario) =>
        Assert.Contains("belongs to a drawn type or to one agent", PipedInput.Error(scenario));

    [Fact]
    public void Too_many_bids_are_refused_with_the_rounds_that_fit()
    {
        var error = PipedInput.Error(PipedInput.OneType("duration: 1, bidding: learn", size: 100_000));

        Assert.Contains("the limit is 100,000,000. Set 'rounds' to 1,000 or fewer", error);
    }

    private static Scenario Read(string text, params string[] settings) =>
        PipedInput.Open(text, settings).ReadScenario();
}
