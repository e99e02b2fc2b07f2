using SubcontractSim.External;
using SubcontractSim.Input;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli.Progress;

/// <summary>Says when a store cannot vouch that a policy's runs all come from one version of its program.</summary>
internal static class ProgramNotice
{
    public static void ShowUnhashed(Manifest study, Terminal terminal)
    {
        foreach (var policy in study.Policies)
        {
            if (study.ProgramOf(policy) is { NamesFiles: false })
            {
                terminal.Say(
                    $"note: The command of {policy} names no file, so an edit of its program goes unnoticed. "
                        + $"After one, use --fresh-policy {policy}."
                );
            }
        }
    }

    public static void ShowEditedSinceStart(Manifest study, StudyPlan plan, Terminal terminal)
    {
        foreach (var policy in plan.Policies.OfType<ExternalPolicy>())
        {
            if (DescribeEdit(policy, study.Programs![policy.Name]) is { } edit)
            {
                terminal.Say(
                    $"warning: While the study ran, {edit}. The runs of {policy.Name} may mix two versions. "
                        + $"Play them again with --fresh-policy {policy.Name}."
                );
            }
        }
    }

    private static string? DescribeEdit(ExternalPolicy policy, ProgramRecord atStart)
    {
        try
        {
            var now = ProgramRecord.Read(policy.Command, policy.Words);
            return now.Fingerprint == atStart.Fingerprint ? null : now.DescribeChangeFrom(atStart);
        }
        catch (InputException)
        {
            return "a file that its command names became unreadable";
        }
    }
}
