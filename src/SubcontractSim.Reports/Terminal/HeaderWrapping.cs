using System.Text.RegularExpressions;
using Spectre.Console;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Breaks a header into lines, only at spaces and after the dots of a path.</summary>
internal static partial class HeaderWrapping
{
    public static int LeastWidth(string header) => Words(header).Max(word => word.TrimEnd().GetCellWidth());

    public static string Wrap(string header, int width)
    {
        List<string> lines = [""];
        foreach (var word in Words(header))
        {
            var extended = lines[^1] + word;
            if (lines[^1].Length == 0 || extended.TrimEnd().GetCellWidth() <= width)
            {
                lines[^1] = extended;
            }
            else
            {
                lines.Add(word);
            }
        }

        return string.Join('\n', lines.Select(line => line.TrimEnd()));
    }

    private static string[] Words(string header) => WordEnd().Split(header);

    [GeneratedRegex(@"(?<=[ .])(?=\S)")]
    private static partial Regex WordEnd();
}
