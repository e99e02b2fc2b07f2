using System.Text;
using System.Text.RegularExpressions;

namespace SubcontractSim.Cli.Flags;

/// <summary>
/// Splits and quotes words by the rules of a POSIX shell. Nothing is expanded. On Windows a backslash is plain text,
/// since paths hold it, and words are quoted for cmd.exe.
/// </summary>
internal static class ShellWords
{
    private const string SafePunctuation = "-_./=:%+";
    private const string SafePunctuationOnWindows = @"-_./=:+\";
    private const string Operators = "|&;<>";
    private const string EscapedInDoubleQuotes = "\"\\$`\n";

    /// <exception cref="FormatException">A quote or escape is unfinished, or the command needs a shell.</exception>
    public static List<string> Split(string command, bool isWindows)
    {
        var words = new List<string>();
        var rest = new Queue<char>(command);
        while (rest.TryPeek(out var next))
        {
            if (IsBlank(next))
            {
                rest.Dequeue();
            }
            else if (!isWindows && rest.Take(2).SequenceEqual("\\\n"))
            {
                rest.Dequeue();
                rest.Dequeue();
            }
            else
            {
                words.Add(ReadWord(rest, hasEscapes: !isWindows));
            }
        }

        return words;
    }

    /// <summary>Quotes a word if a shell would change or split it.</summary>
    public static string Quote(string word) => Quote(word, OperatingSystem.IsWindows());

    public static string Quote(string word, bool isWindows)
    {
        var punctuation = isWindows ? SafePunctuationOnWindows : SafePunctuation;
        var isSafe = word.All(letter => char.IsLetterOrDigit(letter) || punctuation.Contains(letter));
        return isSafe ? word : QuoteAlways(word, isWindows);
    }

    public static string QuoteAlways(string word) => QuoteAlways(word, OperatingSystem.IsWindows());

    private static string QuoteAlways(string word, bool isWindows) =>
        isWindows ? QuoteForCmd(word) : QuoteForPosix(word);

    private static string QuoteForCmd(string word)
    {
        // cmd.exe expands %NAME% even in quotes, and its escape works only outside them.
        var mayNameVariable = word.AsSpan().Count('%') > 1;
        var parts = mayNameVariable ? word.Split('%') : [word];
        return string.Join("^%", parts.Select(InDoubleQuotes));
    }

    private static string InDoubleQuotes(string text)
    {
        // A Windows program halves the backslashes before a quote, which includes the closing one.
        var escaped = Regex.Replace(text, @"(\\+)(?=""|\z)", "$1$1");

        // cmd.exe would take \" as the closing quote. A doubled quote suits both it and the program.
        var doubled = escaped.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{doubled}\"";
    }

    private static string QuoteForPosix(string word)
    {
        // Single quotes allow no escapes. So each apostrophe closes them, is escaped, and opens them again.
        var escaped = word.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    private static bool IsBlank(char letter) => letter is ' ' or '\t' or '\n';

    private static string ReadWord(Queue<char> rest, bool hasEscapes)
    {
        var word = new StringBuilder();
        while (rest.TryDequeue(out var letter) && !IsBlank(letter))
        {
            if (letter is '\'' or '"')
            {
                ReadQuoted(rest, letter, word, hasEscapes && letter == '"');
            }
            else if (hasEscapes && letter == '\\')
            {
                ReadEscaped(rest, word);
            }
            else if (Operators.Contains(letter))
            {
                throw new FormatException($"No shell is run, so {letter} has no meaning. Quote it, or use a script.");
            }
            else
            {
                word.Append(letter);
            }
        }

        return word.ToString();
    }

    private static void ReadQuoted(Queue<char> rest, char quote, StringBuilder word, bool hasEscapes)
    {
        while (rest.TryDequeue(out var letter))
        {
            if (letter == quote)
            {
                return;
            }

            if (hasEscapes && letter == '\\' && rest.TryPeek(out var next) && EscapedInDoubleQuotes.Contains(next))
            {
                ReadEscaped(rest, word);
            }
            else
            {
                word.Append(letter);
            }
        }

        throw new FormatException($"The quote {quote} is never closed.");
    }

    private static void ReadEscaped(Queue<char> rest, StringBuilder word)
    {
        if (!rest.TryDequeue(out var letter))
        {
            throw new FormatException("It ends in a backslash.");
        }

        // A backslash before a line break joins the lines.
        if (letter != '\n')
        {
            word.Append(letter);
        }
    }
}
