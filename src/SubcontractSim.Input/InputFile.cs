using System.Text.RegularExpressions;

namespace SubcontractSim.Input;

/// <summary>A file's bytes, read within the size limit, and its name for messages.</summary>
public sealed partial record InputFile(string Name, byte[] Bytes)
{
    private const int BlockBytes = 65_536;

    // The file begins, after any comments, with JSON's brace, a YAML marker or one of a scenario's top keys.
    private const string ScenarioOpening =
        """\A(\s*#.*\n)*\s*(\{|---\s|%YAML|(format|seed|policy|processors|study)\s*:)""";

    // Some line begins with the key 'agents' or 'population', in quotes or not.
    private const string AgentsKey = """^[ \t]*["']?(agents|population)["']?\s*:""";

    /// <summary>The file's name without its folder and its extensions: "log" for logs/log.swf.gz.</summary>
    public string Stem => Path.GetFileNameWithoutExtension(UnpackedName);

    /// <summary>The extension in capitals, such as ".SWF" for log.swf and for log.swf.gz.</summary>
    public string Extension => Path.GetExtension(UnpackedName).ToUpperInvariant();

    public bool IsZip => Bytes.AsSpan().StartsWith(ZipSignature);

    /// <summary>Whether this is an XLSX workbook, or the container of older and of encrypted ones.</summary>
    public bool IsWorkbook => IsZip || Bytes.AsSpan().StartsWith(CompoundFileSignature);

    /// <summary>Whether the text begins as a JSON array of objects.</summary>
    public bool IsJsonRecords => RecordsOpening().IsMatch(TextDecoder.Preview(Bytes));

    /// <summary>Whether this is a scenario and not a table. A known extension decides, or else the text does.</summary>
    public bool IsScenario
    {
        get
        {
            if (IsWorkbook || IsJsonRecords)
            {
                return false;
            }

            return Extension switch
            {
                ".YAML" or ".YML" or ".JSON" => true,
                ".CSV" or ".TSV" or ".SWF" or ".XLSX" => false,
                _ => ScenarioPattern().IsMatch(TextDecoder.Preview(Bytes)),
            };
        }
    }

    private string UnpackedName =>
        Name.EndsWith(Gzip.Extension, StringComparison.OrdinalIgnoreCase) ? Name[..^Gzip.Extension.Length] : Name;

    private static ReadOnlySpan<byte> ZipSignature => "PK\x03\x04"u8;

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <param name="namedAt">Where the path was given: a line of a scenario, or else the path itself.</param>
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
            var isNamedInScenario = namedAt.Source != path;
            throw new InputException(namedAt, WhyUnreadable(path, error, isNamedInScenario));
        }
    }

    /// <summary>A gzipped file is unpacked here, so a study hashes its text and sends that to workers.</summary>
    public static InputFile Read(string name, Stream stream)
    {
        if (stream.CanSeek && stream.Length > Limits.TableBytes)
        {
            throw TooLarge(name);
        }

        var expectedLength = stream.CanSeek ? (int)stream.Length : 0;
        using var bytes = new MemoryStream(expectedLength);
        var block = new byte[BlockBytes];
        var count = stream.Read(block);
        while (count > 0)
        {
            if (bytes.Length + count > Limits.TableBytes)
            {
                throw TooLarge(name);
            }

            bytes.Write(block, 0, count);
            count = stream.Read(block);
        }

        // A buffer that is exactly full needs no copy.
        var isFull = bytes.Length == bytes.Capacity;
        var contents = isFull ? bytes.GetBuffer() : bytes.ToArray();
        var isGzipped = contents.AsSpan().StartsWith(Gzip.Signature);
        return new InputFile(name, isGzipped ? Gzip.Unpack(contents, new Location(name)) : contents);
    }

    /// <exception cref="InputException">The file is larger than a scenario may be.</exception>
    public InputFile WithinScenarioLimit()
    {
        if (Bytes.Length > Limits.ScenarioBytes)
        {
            throw TooLarge(Name);
        }

        return this;
    }

    private static Message WhyUnreadable(string path, Exception error, bool isNamedInScenario)
    {
        var subject = isNamedInScenario ? $"'{path}'" : "This";
        if (Directory.Exists(path))
        {
            return $"{subject} is a folder. Name a file.";
        }

        var isMissing = error is FileNotFoundException or DirectoryNotFoundException or ArgumentException;
        if (!isMissing)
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
            $"The file is too large. A scenario may have {Wording.Megabytes(Limits.ScenarioBytes)} and a table "
                + $"{Wording.Megabytes(Limits.TableBytes)}. "
                + "Put long lists of agents in a table, with only the columns that matter."
        );

    [GeneratedRegex(@"\A\s*\[\s*\{\s*""")]
    private static partial Regex RecordsOpening();

    [GeneratedRegex(
        $"{ScenarioOpening}|{AgentsKey}",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex ScenarioPattern();
}
