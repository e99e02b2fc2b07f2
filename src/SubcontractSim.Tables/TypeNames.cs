namespace SubcontractSim.Tables;

/// <summary>The types of one list or table. Like a spreadsheet's filter, it takes Rush and rush for one type.</summary>
public sealed class TypeNames
{
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    /// <returns>The type in its first spelling, or null for empty text.</returns>
    public string? FirstSpelling(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        if (!_names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var name))
        {
            _names.Add(name = text.ToString());
        }

        return name;
    }
}
