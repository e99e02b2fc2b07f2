using SubcontractSim.Input;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli.Progress;

/// <summary>Names the stored runs that fail their checksums.</summary>
internal static class DamageNotice
{
    public static void ShowLeftOut(Store store, Terminal terminal) =>
        Show(store.Damage, store.Manifest, terminal, "error", "left out");

    public static void ShowRemoved(Store store, Terminal terminal) =>
        Show(store.RemovedDamage, store.Manifest, terminal, "warning", "discarded, and played again if it is needed");

    private static void Show(Damage damage, Manifest study, Terminal terminal, string level, string outcome)
    {
        foreach (var run in damage.FirstRuns)
        {
            terminal.Say($"{level}: {Describe(run, study)} is damaged: it fails its checksum. It is {outcome}.");
        }

        var unnamed = damage.Count - damage.FirstRuns.Count;
        if (unnamed > 0)
        {
            terminal.Say($"{level}: The same goes for {Wording.Count(unnamed, "more run")}.");
        }
    }

    private static string Describe(DamagedRun run, Manifest study)
    {
        if (run is not { Point: { } point, Policy: { } policy })
        {
            return "A stored run of an unknown or former point or policy";
        }

        return $"The stored run at {study.DescribeRun(point, run.Replication, policy)}";
    }
}
