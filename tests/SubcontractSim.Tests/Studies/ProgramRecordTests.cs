using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Tests.Studies;

/// <summary>What identifies an external policy's program.</summary>
public class ProgramRecordTests : Workspace
{
    // The test vectors of FIPS 180 for "abc" and for no bytes.
    private const string HashOfAbc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    private const string HashOfNothing = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

    [Fact]
    public void The_program_an_argument_and_a_value_are_hashed_if_they_are_files()
    {
        string[] files = [Write("program", "abc"), Write("a=b.py", "abc"), Write("model.json", "abc")];

        var record = Read(files[0], files[1], $"--model={files[2]}", Folder, "", "--depth=", PathTo("missing"));

        Assert.Equal(files.ToDictionary(file => file, _ => HashOfAbc), record.Files);
    }

    [Fact]
    public void A_moved_file_keeps_the_fingerprint_and_other_contents_or_words_change_it()
    {
        var script = Write("a.py", "abc");
        var original = Read("python3", script, "1", "2").Fingerprint;

        Assert.Equal(original, Read("python3", Write("moved/b.py", "abc"), "1", "2").Fingerprint);
        Assert.NotEqual(original, Read("python3", Write("c.py", "abd"), "1", "2").Fingerprint);
        Assert.NotEqual(original, Read("python3", script, "12").Fingerprint);
        Assert.NotEqual(original, Read("python3", HashOfAbc, "1", "2").Fingerprint);
    }

    [Fact]
    public void A_change_names_each_file_that_differs_and_no_other()
    {
        string[] words = ["run", Write("same", "1"), Write("edited", "1"), Write("gone", "1"), PathTo("made")];
        var earlier = Read(words);
        Write("edited", "2");
        File.Move(PathTo("gone"), PathTo("made"));

        var change = Read(words).DescribeChangeFrom(earlier);

        Assert.Equal(
            $"the file {words[2]} has changed; the file {words[3]} is missing; the file {words[4]} is new",
            change
        );
    }

    [UnixFact]
    public async Task A_link_is_followed_and_a_pipe_is_not_read()
    {
        (await ShellAsync("mkfifo pipe && ln -s pipe to-pipe && printf abc > file && ln -s file to-file")).Succeeded();

        var record = await Task.Run(() => Read("run", PathTo("to-pipe"), PathTo("to-file"), "/dev/null"))
            .WaitAsync(SubsimProcess.HangTimeout);

        Assert.Equal([HashOfNothing, HashOfAbc], record.Files.Values);
    }

    private static ProgramRecord Read(params string[] words) => ProgramRecord.Read(string.Join(' ', words), words);
}
