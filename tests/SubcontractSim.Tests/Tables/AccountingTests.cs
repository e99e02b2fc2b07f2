using System.Text;
using System.Text.RegularExpressions;
using SubcontractSim.Input;
using SubcontractSim.Tables;

namespace SubcontractSim.Tests.Tables;

/// <summary>The agent on line n is called Jn, with duration 100 + n and weight n, so a shifted cell shows.</summary>
public partial class AccountingTests
{
    private const int Tables = 600;

    [Fact]
    public void Every_line_is_the_header_or_an_agent_or_is_named()
    {
        var random = new Random(13);
        var tablesRead = 0;
        for (var i = 0; i < Tables; i++)
        {
            var lines = Generate(random);
            var text = string.Join('\n', lines).Replace(',', ",;\t|"[random.Next(4)]);
            using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(text));
            var options = new TableOptions { SkipIncomplete = true, SkipTotals = true };
            var problems = new Problems();
            try
            {
                var (agents, _) = TableReader.Read(InputFile.Read("file", bytes), options, problems);
                AssertAccountedFor(lines, agents, problems);
                tablesRead++;
            }
            catch (InputException error)
            {
                Assert.Matches(@"^file:\d+: ", error.Problems[0].ToString());
            }
        }

        Assert.InRange(tablesRead, Tables / 3, Tables - 1);
    }

    private static void AssertAccountedFor(List<string> lines, TableAgent[] agents, Problems problems)
    {
        Assert.All(agents, agent =>
            Assert.Equal(
                ($"J{agent.Order.Weight}", 100 + agent.Order.Weight),
                (agent.Name?.TrimStart('#'), agent.Order.Duration)
            )
        );
        var named = problems
            .Notices.SelectMany(note => LineNumber().Matches(note.ToString()))
            .Select(match => match.Value);
        var accounted = named.Concat(agents.Select(agent => $"{agent.Order.Weight}")).ToHashSet();
        for (var line = 1; line <= lines.Count; line++)
        {
            var needsNoMention = lines[line - 1] is "" or "name,duration,weight,note";
            Assert.True(
                needsNoMention || accounted.Contains($"{line}"),
                $"Line {line} of:\n{string.Join('\n', lines)}"
            );
        }
    }

    private static List<string> Generate(Random random)
    {
        List<string> lines = random.Next(2) == 0 ? ["Orders"] : [];
        lines.Add("name,duration,weight,note");
        for (var count = random.Next(2, 10); count > 0; count--)
        {
            var line = lines.Count + 1;
            var agent = $"J{line},{100 + line},{line}";
            string[] oddRows =
            [
                "",
                agent,
                $"{agent},\"",
                $"{agent},\"open",
                $"{agent},12\"",
                $"J{line},7,{100 + line},{line},x",
                $"#{agent},x",
                $"J{line},,{line},x",
                $"J{line}",
                "# rush ones",
                "Exported from the order system",
                "Total,999,9,",
            ];
            lines.Add(random.Next(2) == 0 ? $"{agent},x" : oddRows[random.Next(oddRows.Length)]);
        }

        return lines;
    }

    // The line of a note's place, and those that it lists.
    [GeneratedRegex(@"(?<=^file:)\d+|(?<=[:,] )\d+(?=[,.])")]
    private static partial Regex LineNumber();
}
