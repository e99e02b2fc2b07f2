using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Reports.Pages;

/// <summary>The section of a study's page that says how to play the study again.</summary>
internal static class ReproductionSection
{
    private const int MaxScenarioLength = 20_000;

    public static Section Create(StudyLayout layout, IFrontEndWording wording)
    {
        var study = layout.Results.Study;
        var bestPointSettings = study.Settings.Concat(study.SettingsAt(layout.BestPoint.Point));
        var circumstance = layout.Results.Decisions.AsksForRule ? " in one circumstance" : "";
        return new Section("How to reproduce this")
        {
            Text =
                $"The study ran on SubcontractSim {study.ToolVersion} with seed {study.Seed}. "
                + $"Here are its command, the command for the first run of its answer{circumstance}, "
                + "and the resolved scenario.",
            Listings =
            [
                wording.StudyCommand(study.File, study.Settings),
                wording.RunCommand(study.File, bestPointSettings, replication: 1, layout.LeadName),
                ScenarioListing(study),
            ],
        };
    }

    private static string ScenarioListing(Manifest study)
    {
        var scenario = study.Scenario;
        if (scenario.Length > MaxScenarioLength)
        {
            scenario = $"{scenario[..MaxScenarioLength]}\n… (study.db holds the rest)";
        }

        var programFiles = study.Programs?.Values.SelectMany(program => program.Files).Distinct() ?? [];
        var hashes = study.Tables.Concat(programFiles).Select(file => $"# SHA-256 of {file.Key}: {file.Value}\n");
        return scenario + string.Concat(hashes);
    }
}
