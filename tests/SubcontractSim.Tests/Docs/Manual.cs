using System.Text.RegularExpressions;

namespace SubcontractSim.Tests.Docs;

/// <summary>The README and the pages under docs/.</summary>
internal static class Manual
{
    /// <summary>Paths from the repository's root.</summary>
    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order()
            .Prepend("README.md");

    public static string PathOf(string page) => Path.Combine(Repository.Root, page);

    public static string Text(string page) => File.ReadAllText(PathOf(page));

    public static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(Text(page), $"(?ms)^```{language}\n(.*?)^```").Select(block => block.Groups[1].Value);

    /// <summary>Each command of a page's console blocks, with what it is shown to print.</summary>
    public static IEnumerable<(string Command, string Shown)> Transcript(string page) =>
        from block in Blocks(page, "console")
        from step in Regex.Matches(block, @"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)")
        select (step.Groups[1].Value, step.Groups[2].Value);
}
