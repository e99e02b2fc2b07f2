using SubcontractSim.Cli;

namespace SubcontractSim.Tests.Cli;

public class ProgressTests
{
    [Fact]
    public async Task On_a_screen_a_bar_is_drawn_in_place_and_wiped_at_the_end()
    {
        using var error = new StringWriter();
        var asked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var terminal = new Terminal(Stream.Null, Stream.Null, error, errorIsScreen: true);

        await using (new ProgressView(terminal, _ => asked.TrySetResult() ? (0.25, "1 of 4") : null))
        {
            await asked.Task.WaitAsync(SubsimProcess.Patience);
        }

        Assert.Equal($"\r████░░░░░░░░░░░░ 1 of 4\r\r{new string(' ', 23)}\r", error.ToString());
    }
}
