using System.Text;
using SubcontractSim.External;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

public class PolicyProtocolTests
{
    private static readonly Instance ThreeJobs = new([new Job(52, 1), new Job(12, 1), new Job(26, 1)], processors: 2);

    [Fact]
    public void A_request_is_one_line_with_numbers_in_full()
    {
        var request = PolicyProtocol.WriteRequest(7, new Instance([new Job(52, 0.1 + 0.2)]));

        Assert.Equal(
            """{"id":7,"processors":1,"jobs":[{"duration":52,"weight":0.30000000000000004}]}""" + "\n",
            Encoding.UTF8.GetString(request.Span)
        );
    }

    [Theory]
    [InlineData("[[1, 2, 0]]", 6 + 10 + 18)]
    [InlineData("[[0, 1, 2]]", 26)]
    [InlineData("[[0], [1.0, 2]]", 26 + 6 + 10)]
    [InlineData("[]", 0)]
    public void Sequences_give_the_synchronized_schedule(string sequences, double payoff) =>
        Assert.Equal(payoff, Read($$"""{"id": 1, "note": "", "sequences": {{sequences}}}""").Payoff);

    [Theory]
    [InlineData("""{"id": 1, "sequences": [[0, 1], [1]]}""", "repeats job 1")]
    [InlineData("""{"id": 1, "sequences": [[3]]}""", "unknown job '3'")]
    [InlineData("""{"id": 1, "sequences": [[-1]]}""", "unknown job '-1'")]
    [InlineData("""{"id": 1, "sequences": [[0.5]]}""", "unknown job '0.5'")]
    [InlineData("""{"id": 1, "sequences": [[1e999]]}""", "unknown job '1e999'")]
    [InlineData("""{"id": 1, "sequences": [["0"]]}""", "unknown job")]
    [InlineData("""{"id": 1, "sequences": [[], [], []]}""", "too many sequences")]
    [InlineData("""{"id": 1, "sequences": [1, 2, 0]}""", "list of lists")]
    [InlineData("""{"id": 1, "sequences": null}""", "list of lists")]
    [InlineData("""{"id": 2, "sequences": []}""", "with the id '2'")]
    [InlineData("""{"sequences": []}""", "no \"id\"")]
    [InlineData("""{"id": 1, "id": 1, "sequences": []}""", "repeats a key")]
    [InlineData("""{"\ud800": 1}""", "not JSON")]
    [InlineData("[[0]]", "not an object")]
    [InlineData("thinking", "not JSON")]
    [InlineData("", "not JSON")]
    public void A_bad_answer_is_refused_with_its_cause(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<PolicyFaultException>(() => Read(line)).Message);

    private static Schedule Read(string line) => PolicyProtocol.ReadAnswer(Encoding.UTF8.GetBytes(line), 1, ThreeJobs);
}
