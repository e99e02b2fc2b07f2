using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using SubcontractSim.External;
using SubcontractSim.Input;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// What a store knows of an external policy's program. It is only compared and shown, and never run.
/// It is stored as JSON, so these names are part of the store's format.
/// </summary>
/// <param name="Command">As the user gave it.</param>
/// <param name="Files">The SHA-256 of each file that the command names, by its path there.</param>
/// <param name="Fingerprint">
/// A hash of the command's words, in which each file's hash stands for its path. So the files may move.
/// </param>
public sealed record ProgramRecord(string Command, IReadOnlyDictionary<string, string> Files, string Fingerprint)
{
    /// <summary>False if no edit of the program can change its record.</summary>
    [JsonIgnore]
    public bool NamesFiles => Files.Count > 0;

    /// <summary>Hashes the files that a command names, as they are now.</summary>
    /// <exception cref="InputException">One of them cannot be read.</exception>
    public static ProgramRecord Read(string command, IReadOnlyList<string> words)
    {
        var files = new Dictionary<string, string>();
        var identity = new StringBuilder();
        foreach (var (position, word) in words.Index())
        {
            var path = position == 0 ? NamedFile.InProgramWord(word) : NamedFile.InArgument(word);
            if (path is null)
            {
                identity.Append(word).Append("\0\0");
                continue;
            }

            files[path] = NamedFile.Hash(path);
            identity.Append(word[..^path.Length]).Append('\0').Append(files[path]).Append('\0');
        }

        var fingerprint = SHA256.HashData(Encoding.UTF8.GetBytes(identity.ToString()));
        return new ProgramRecord(command, files, Convert.ToHexStringLower(fingerprint));
    }

    /// <summary>The record of each policy's program, by the policy's name.</summary>
    public static Dictionary<string, ProgramRecord> ReadAll(IEnumerable<ExternalPolicy> policies) =>
        policies.ToDictionary(policy => policy.Name, policy => Read(policy.Command, policy.Words));

    /// <summary>How a policy differs from an earlier one of its name. One without a record is built in.</summary>
    public static string DescribeChange(ProgramRecord? earlier, ProgramRecord? now)
    {
        if (earlier is null)
        {
            return $"it was the built-in policy and now is the command [{now?.Command}]";
        }

        if (now is null)
        {
            return $"it was the command [{earlier.Command}] and now is the built-in policy";
        }

        return now.DescribeChangeFrom(earlier);
    }

    /// <summary>What differs from an earlier record that has another fingerprint.</summary>
    public string DescribeChangeFrom(ProgramRecord earlier)
    {
        if (Command != earlier.Command)
        {
            return $"its command was [{earlier.Command}] and now is [{Command}]";
        }

        var paths = earlier.Files.Keys.Union(Files.Keys);
        var changes = paths.Select(path => DescribeFileChange(path, earlier)).OfType<string>();
        return string.Join("; ", changes);
    }

    private string? DescribeFileChange(string path, ProgramRecord earlier)
    {
        if (!Files.TryGetValue(path, out var hash))
        {
            return $"the file {path} is missing";
        }

        if (!earlier.Files.TryGetValue(path, out var earlierHash))
        {
            return $"the file {path} is new";
        }

        return hash == earlierHash ? null : $"the file {path} has changed";
    }
}
