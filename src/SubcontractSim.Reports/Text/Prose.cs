using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Text;

internal static class Prose
{
    /// <summary>Joins the sentences that there are.</summary>
    public static string? Sentences(params IEnumerable<string?> sentences)
    {
        var text = string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));
        return text.Length > 0 ? text : null;
    }

    public static string Capitalize(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Uncapitalize(string text) => char.ToLowerInvariant(text[0]) + text[1..];

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>Such as "a, b and 3 more types".</summary>
    /// <param name="restNoun">What the items beyond the first few are called, in the singular.</param>
    public static string ShortList<T>(IReadOnlyList<T> items, Func<T, string> name, int maxNamed, string restNoun)
    {
        var names = items.Take(maxNamed).Select(name).ToList();
        if (items.Count > maxNamed)
        {
            names.Add(Count(items.Count - maxNamed, restNoun));
        }

        return List(names);
    }

    /// <summary>Such as "12 €". The unit is a user's text.</summary>
    public static string WithUnit(string figure, string? unit) =>
        unit is null ? figure : $"{figure} {Printable.Escape(unit)}";
}
