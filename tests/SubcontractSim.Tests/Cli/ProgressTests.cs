using SubcontractSim.Cli;
using SubcontractSim.Cli.Progress;

namespace SubcontractSim.Tests.Cli;

public class ProgressTests
{
    [Fact]
    public async Task On_a_screen_a_bar_is_drawn_in_place_and_wiped_at_the_end()
    {
        using var error = new StringWriter();
        var asked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var terminal = new Terminal(Stream.Null, Stream.Null, error, errorIsScreen: true);

        ProgressReport? ReportOnce(TimeSpan _)
        {
            var isFirstCall = asked.TrySetResult();
            return isFirstCall ? new ProgressReport(0.25, "1 of 4") : null;
        }

        await using (new ProgressView(terminal, ReportOnce))
        {
            await asked.Task.WaitAsync(SubsimProcess.HangTimeout);
        }

        const string Bar = "████░░░░░░░░░░░░ 1 of 4";
        var blanks = new string(' ', Bar.Length);
        Assert.Equal($"\r{Bar}\r\r{blanks}\r", error.ToString());
    }
}
