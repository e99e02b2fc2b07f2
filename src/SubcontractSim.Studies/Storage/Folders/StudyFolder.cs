using SubcontractSim.Input;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage.Folders;

/// <summary>A study's folder, locked by one process at a time.</summary>
public sealed class StudyFolder : IDisposable
{
    public const string StoreName = "study.db";

    private const int MaxChangesShown = 10;

    private readonly FolderLock _lock;

    private StudyFolder(string path)
    {
        Path = path;
        _lock = FolderLock.Take(path);
    }

    public string Path { get; }

    private string StorePath => System.IO.Path.Combine(Path, StoreName);

    /// <summary>Locks a folder, and makes it if need be.</summary>
    public static StudyFolder Create(string path) => new(path);

    /// <summary>Locks a folder that has a store.</summary>
    public static StudyFolder OpenExisting(string path)
    {
        FindStore(path);
        return new StudyFolder(path);
    }

    /// <summary>
    /// Whether the store must be read through a <see cref="StoreCopy"/> to stay as it is. A journal may undo a killed
    /// migration, whatever the header says.
    /// </summary>
    public bool MayHoldOlderFormat() =>
        StoreHeader.HasOlderFormat(StorePath) || File.Exists(StorePath + StoreJournal.RollbackSuffix);

    /// <summary>Opens a store of the present format to read it.</summary>
    public Store OpenStore()
    {
        RefuseForeignStore();
        return new Store(StorePath, initial: null);
    }

    /// <summary>Opens the store for a study: a new one, or the one that holds its earlier runs.</summary>
    /// <param name="freshPolicies">The policies whose stored runs are to be discarded.</param>
    /// <exception cref="InputException">The folder holds a different study, or another program's results.</exception>
    public Store OpenStore(Manifest study, params IReadOnlyList<string> freshPolicies)
    {
        RefuseForeignStore();
        var store = new Store(StorePath, study);
        try
        {
            if (!store.IsNew)
            {
                TakeOver(store, study, freshPolicies);
            }

            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public void DeleteStore()
    {
        // Stored runs must not be discarded for a study that cannot start.
        SqliteLibrary.EnsureLoaded(StorePath);
        RefuseForeignStore();
        foreach (var suffix in StoreJournal.SideFileSuffixes)
        {
            File.Delete(StorePath + suffix);
        }

        File.Delete(StorePath);
    }

    public void Dispose() => _lock.Dispose();

    /// <summary>The path of a folder's store.</summary>
    /// <exception cref="InputException">The folder has no store that subsim wrote.</exception>
    internal static string FindStore(string folder)
    {
        var store = System.IO.Path.Combine(folder, StoreName);
        if (!File.Exists(store))
        {
            throw new InputException(
                new Location(folder),
                $"There is no {StoreName} here. Name a folder that {Remedy.PlayStudy} wrote."
            );
        }

        if (StoreHeader.IsForeign(store))
        {
            throw new InputException(
                new Location(store),
                $"This is not a store that subsim wrote. Name a folder that {Remedy.PlayStudy} wrote."
            );
        }

        return store;
    }

    private void TakeOver(Store store, Manifest study, IReadOnlyList<string> freshPolicies)
    {
        RefuseDifferentStudy(store, study);
        RefuseChangedPrograms(store, study, freshPolicies);
        if (store.HadFormat1)
        {
            store.Migrate();
            store.Shrink();
        }

        store.ReplaceStudy(study.WithReleasesOf(store.Manifest), freshPolicies, () => RefuseUnfitRuns(store));
    }

    private void RefuseUnfitRuns(Store store)
    {
        RefuseMixedRuns(store);
        var judged = store.Manifest.Limits.Select(limit => limit.Metric).Prepend(store.Manifest.Goal.Metric);
        if (judged.Where(TrafficFigures.IsRate).FirstOrDefault(store.KeepsRunsWithout) is { } lacking)
        {
            Message problem =
                $"{Path}: This folder's runs are from an earlier release, which did not measure {lacking}. "
                + $"Use {Remedy.DiscardRuns} to play them again, or {Remedy.OutputFolder} to choose another folder.";
            throw new InputException(problem);
        }
    }

    private void RefuseMixedRuns(Store store)
    {
        var outdated = store.FindOutdatedPolicies();
        if (outdated.Count == 0 || new StudyRunner(store).Progress.IsFinished)
        {
            return;
        }

        Message problem =
            $"{Path}: This folder's runs of {string.Join(", ", outdated)} cannot be mixed with new ones. "
            + $"{EarlierRuns.Correction} Use {Remedy.OutputFolder} to play the study again in another folder, "
            + $"or {Remedy.DiscardRuns} to replace these runs.";
        throw new InputException(problem);
    }

    private void RefuseDifferentStudy(Store store, Manifest study)
    {
        var changes = store.ChangesIn(study).Take(MaxChangesShown).ToList();
        if (changes.Count > 0)
        {
            Message problem =
                $"{Path}: This folder holds a different study: {string.Join("; ", changes)}. "
                + $"Use {Remedy.DiscardRuns} to discard its runs and start again, "
                + $"or {Remedy.OutputFolder} to choose another folder.";
            throw new InputException(problem);
        }
    }

    private void RefuseChangedPrograms(Store store, Manifest study, IReadOnlyList<string> freshPolicies)
    {
        var problems = store
            .ProgramChangesIn(study)
            .Where(change => !freshPolicies.Contains(change.Key))
            .Select(change => DescribeChangedProgram(change.Key, change.Value))
            .ToList();
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    private Message DescribeChangedProgram(string policy, string change) =>
        $"{Path}: This folder holds runs of another version of the policy {policy}: {change}. "
        + $"Use {new FreshPolicyRemedy(policy)} to discard them and play only that policy again, "
        + $"or give the new version another name to compare the two.";

    private void RefuseForeignStore()
    {
        if (StoreHeader.IsForeign(StorePath))
        {
            throw new InputException(
                new Location(StorePath),
                $"This is not a store that subsim wrote. "
                    + $"Move it away, or choose another folder with {Remedy.OutputFolder}."
            );
        }
    }
}
