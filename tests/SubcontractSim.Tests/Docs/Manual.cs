using System.Text.RegularExpressions;

namespace SubcontractSim.Tests.Docs;

/// <summary>The README and the pages under docs/.</summary>
internal static class Manual
{
    /// <summary>Paths from the repository's root.</summary>
    public static IEnumerable<string> Pages
    {
        get
        {
            var files = Directory.GetFiles(FullPath("docs"), "*.md");
            var docs = files.Select(path => $"docs/{Path.GetFileName(path)}");
            return ["README.md", .. docs.Order()];
        }
    }

    public static string Text(string page) => File.ReadAllText(FullPath(page));

    /// <summary>The contents of a page's fenced code blocks in one language.</summary>
    public static IEnumerable<string> CodeBlocks(string page, string language)
    {
        var pattern = $"^```{language}\n(?<code>.*?)^```";
        var blocks = Regex.Matches(Text(page), pattern, RegexOptions.Multiline | RegexOptions.Singleline);
        return blocks.Select(block => block.Groups["code"].Value);
    }

    /// <summary>Each command of a page's console blocks, with what it is shown to print.</summary>
    public static IEnumerable<ConsoleExample> ConsoleExamples(string page)
    {
        // A line that starts with "$ ", and then all lines up to the next such line.
        const string Pattern = @"^\$ (?<command>.*)\n(?<output>(?:(?!\$ ).*\n)*)";
        return CodeBlocks(page, "console")
            .SelectMany(block => Regex.Matches(block, Pattern, RegexOptions.Multiline))
            .Select(match => new ConsoleExample(match.Groups["command"].Value, match.Groups["output"].Value));
    }

    /// <summary>A page's links to files of the repository.</summary>
    public static IEnumerable<Link> LocalLinks(string page)
    {
        // The "](file#anchor)" of a Markdown link. Either part may be missing.
        const string Pattern = @"\]\((?!https:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)";
        foreach (Match match in Regex.Matches(Text(page), Pattern))
        {
            var file = match.Groups["file"].Value;
            var target = file.Length == 0 ? page : Path.Combine(page, "..", file);
            yield return new Link(FullPath(target), match.Groups["anchor"].Value);
        }
    }

    private static string FullPath(string page) => Path.GetFullPath(page, Repository.Root);

    /// <param name="Output">What the page shows. An ellipsis in it stands for any text.</param>
    public sealed record ConsoleExample(string Command, string Output);

    /// <param name="Anchor">Empty for a link to a whole file.</param>
    public sealed record Link(string FullPath, string Anchor);
}
