using SubcontractSim.Input;
using SubcontractSim.Scenarios;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Tables;

/// <summary>Damages valid tables and scenarios at random. Reading them must neither crash nor hang.</summary>
public class MutatedFileTests
{
    private const int MutantsPerFile = 250;
    private const int MaxEdits = 3;
    private const int MaxBytesRemoved = 12;
    private const int MaxBytesCopied = 30;

    // Characters with a meaning in CSV, YAML or numbers.
    private static ReadOnlySpan<byte> SyntaxCharacters => "\"',;:.-{}[]&*!|>%#\t\n\r \\0e9/"u8;

    [Fact]
    [Trait("Category", "Slow")]
    public Task A_mutated_file_gives_a_result_or_an_input_error() =>
        Task.Run(ReadMutants).WaitAsync(SubsimProcess.HangTimeout);

    private static void ReadMutants()
    {
        var tables = Directory.GetFiles(Repository.TestFile("same"));
        var scenarios = Directory.GetFiles(Repository.Scenario(""), "*.yaml");
        var random = new Random(11);
        var someWereRead = false;
        var someWereRefused = false;
        foreach (var path in tables.Concat(scenarios).Order())
        {
            var original = File.ReadAllBytes(path);
            for (var i = 0; i < MutantsPerFile; i++)
            {
                var mutant = Mutate(original, random);

                var error = Record.Exception(() => Open(mutant).ReadStudy().Points[0].Agents(1));

                Assert.True(
                    error is null or InputException or DrawException,
                    $"{error}\n{Convert.ToBase64String(mutant)}"
                );
                someWereRead |= error is null;
                someWereRefused |= error is not null;
            }
        }

        Assert.True(someWereRead);
        Assert.True(someWereRefused);
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToList();
        var editCount = random.Next(1, MaxEdits + 1);
        for (var edit = 0; edit < editCount && bytes.Count > 0; edit++)
        {
            var position = random.Next(bytes.Count);
            var mostRemovable = Math.Min(MaxBytesRemoved, bytes.Count - position);
            var removalLength = random.Next(mostRemovable + 1);
            var insertion = RandomInsertion(original, position, random);
            var alsoRemoves = random.Next(2) == 1;
            if (alsoRemoves)
            {
                bytes.RemoveRange(position, removalLength);
            }

            bytes.InsertRange(position, insertion);
        }

        return [.. bytes];
    }

    /// <summary>Nothing, any one byte, a copy of part of the file, or one or two characters of syntax.</summary>
    private static byte[] RandomInsertion(byte[] original, int position, Random random)
    {
        var copyStart = position % original.Length;
        var copyEnd = Math.Min(original.Length, copyStart + MaxBytesCopied);
        return random.Next(4) switch
        {
            0 => [],
            1 => [(byte)random.Next(256)],
            2 => original[copyStart..copyEnd],
            _ => random.GetItems(SyntaxCharacters, random.Next(1, 3)),
        };
    }
}
