using SubcontractSim.Reports.Content;

namespace SubcontractSim.Reports.Pages;

/// <summary>The section of a study's page that gives each policy's counterexample.</summary>
internal static class FurthestDrawsSection
{
    /// <returns>Null if the study has no optimum to compare with.</returns>
    public static Section? Create(StudyLayout layout, IFrontEndWording wording)
    {
        if (FurthestDraws.Create(layout) is not { } furthest)
        {
            return null;
        }

        var notes = string.Join(' ', furthest.Notes);
        return new Section(furthest.Heading)
        {
            Text = notes.Length > 0 ? notes : null,
            Replays = [.. furthest.Draws(wording)],
        };
    }
}
