namespace SubcontractSim.Tests.Cli;

[Trait("Category", "Slow")]
public class BrowserOpenerTests : Workspace
{
    [LinuxFact]
    public async Task Ctrl_C_in_live_spares_the_browser()
    {
        // This browser notes its address, and then waits up to a minute to be asked whether it lives.
        const string Browser = """
            #!/bin/sh
            echo "$1" > address
            for i in $(seq 600); do [ -e asked ] && break; sleep 0.1; done
            : > alive
            """;
        Write("bin/xdg-open", Browser);

        // script gives the command a terminal.
        const string PressKey = "until [ -s address ]; do sleep 0.1; done; printf '\\3'";
        const string Live = "PATH=$PWD/bin:$PATH script -qefc \"exec dotnet '$0' live\" screen";
        var result = await ShellAsync($"chmod +x bin/xdg-open; ({PressKey}) | {Live}");
        Write("asked", "");

        Assert.Equal(130, result.ExitCode);
        Assert.StartsWith("http://127.0.0.1:", File.ReadAllText(PathTo("address")));
        await Poll.UntilAsync(() => File.Exists(PathTo("alive")), () => "The browser was ended.");
    }

    [LinuxFact]
    public async Task Live_says_when_nothing_can_open_a_browser()
    {
        const string PressKey = "until grep -qs 'No browser' screen; do sleep 0.1; done; printf '\\3'";
        const string Live = "script -qefc \"exec env PATH=/none '$(command -v dotnet)' '$0' live\" screen";

        var result = await ShellAsync($"({PressKey}) | {Live}");

        Assert.Equal(130, result.ExitCode);
        Assert.Contains("Paste the address", result.Output);
    }
}
