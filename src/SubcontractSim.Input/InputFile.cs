using System.Text.RegularExpressions;

namespace SubcontractSim.Input;

/// <summary>A file's bytes, read within the size limit, and its name for messages.</summary>
public sealed partial record InputFile(string Name, byte[] Bytes)
{
    public bool IsZip => Bytes.AsSpan().StartsWith("PK\x03\x04"u8);

    /// <summary>Whether this is an XLSX workbook, or the container of older and of encrypted ones.</summary>
    public bool IsWorkbook => IsZip || Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The extension decides, and without a known one the first lines do.</summary>
    public bool IsScenario =>
        !IsWorkbook
        && Path.GetExtension(Name).ToUpperInvariant() switch
        {
            ".YAML" or ".YML" or ".JSON" => true,
            ".CSV" or ".TSV" or ".XLSX" => false,
            _ => ScenarioStart().IsMatch(TextDecoder.Preview(Bytes)),
        };

    public static InputFile Read(string path, Location namedAt)
    {
        try
        {
            // Excel keeps a file open for writing while it shows it.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return Read(path, stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                namedAt,
                WhyUnreadable(path, error, isNamedInScenario: namedAt.Source != path)
            );
        }
    }

    public static InputFile Read(string name, Stream stream)
    {
        if (stream.CanSeek && stream.Length > Limits.TableBytes)
        {
            throw TooLarge(name);
        }

        using var bytes = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var block = new byte[1 << 16];
        while (stream.Read(block) is > 0 and var count)
        {
            bytes.Write(block, 0, bytes.Length + count <= Limits.TableBytes ? count : throw TooLarge(name));
        }

        return new InputFile(name, bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray());
    }

    public InputFile WithinScenarioLimit() => Bytes.Length <= Limits.ScenarioBytes ? this : throw TooLarge(Name);

    private static Message WhyUnreadable(string path, Exception error, bool isNamedInScenario)
    {
        var subject = isNamedInScenario ? $"'{path}'" : "This";
        if (Directory.Exists(path))
        {
            return $"{subject} is a folder. Name a file.";
        }

        if (error is not (FileNotFoundException or DirectoryNotFoundException or ArgumentException))
        {
            return $"{subject} cannot be read: {error.Message}";
        }

        if (isNamedInScenario)
        {
            return $"There is no file {subject}. A table's path is relative to the scenario file.";
        }

        return $"There is no such file. Check the path, or start a scenario with {Remedy.NewScenario}.";
    }

    private static InputException TooLarge(string name) =>
        new(
            new Location(name),
            $"The file is too large. A scenario may have {Limits.ScenarioBytes / 1_000_000} MB and a table "
                + $"{Limits.TableBytes / 1_000_000} MB. "
                + "Put long lists of agents in a table, with only the columns that matter."
        );

    [GeneratedRegex(
        """\A(\s*#.*\n)*\s*(\{|---\s|%YAML|(format|seed|policy|processors|study)\s*:)"""
            + """|^[ \t]*["']?(agents|population)["']?\s*:""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex ScenarioStart();
}
