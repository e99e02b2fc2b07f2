using SubcontractSim.Cli.Flags;

namespace SubcontractSim.Tests.Cli;

/// <summary>The rules for commands on Windows, which are tested on every system.</summary>
public class WindowsCommandTests
{
    [Theory]
    [InlineData(@"C:\Python\python.exe .\mine.py", @"C:\Python\python.exe", @".\mine.py")]
    [InlineData(@"""C:\Program Files\a.exe"" ""\\host\Tom's\""", @"C:\Program Files\a.exe", @"\\host\Tom's\")]
    [InlineData(@"py 'my files\a.py' out\", "py", @"my files\a.py", @"out\")]
    public void A_path_keeps_its_backslashes(string command, params string[] words) =>
        Assert.Equal(words, ShellWords.Split(command, isWindows: true));

    [Theory]
    [InlineData(@"C:\data\orders.csv", @"C:\data\orders.csv")]
    [InlineData("mine=python mine.py", @"""mine=python mine.py""")]
    [InlineData("Tom's&Co", @"""Tom's&Co""")]
    [InlineData(@"mine=py ""a & b.py""", @"""mine=py """"a & b.py""""""")]
    [InlineData(@"my files\out\", @"""my files\out\\""")]
    [InlineData(@"a\""b", @"""a\\""""b""")]
    [InlineData("share=30%", @"""share=30%""")]
    [InlineData("a%PATH%b", @"""a""^%""PATH""^%""b""")]
    public void A_word_is_quoted_for_cmd(string word, string quoted) =>
        Assert.Equal(quoted, ShellWords.Quote(word, isWindows: true));

    [Theory]
    [InlineData("npx", @"C:\a\npx.cmd", @"C:\a\npx.exe", @"D:\b c\npx.cmd", @"D:\b c\npx.exe")]
    [InlineData("run.BAT", @"C:\a\run.BAT", @"D:\b c\run.BAT")]
    [InlineData(@".\mine", @".\mine.cmd", @".\mine.exe")]
    [InlineData("bin/python3.13", "bin/python3.13.cmd", "bin/python3.13.exe")]
    public void A_program_is_sought_by_folder_and_then_by_extension(string program, params string[] paths) =>
        Assert.Equal(paths, ProgramPath.CandidatesOnWindows(program, @"C:\a\;;""D:\b c""", ".CMD;.PY;.EXE;"));

    [Fact]
    public void Without_PATHEXT_every_extension_that_Windows_can_start_is_tried() =>
        Assert.Equal(
            [@"C:\a.com", @"C:\a.exe", @"C:\a.bat", @"C:\a.cmd"],
            ProgramPath.CandidatesOnWindows("a", @"C:\", pathExt: null)
        );
}
