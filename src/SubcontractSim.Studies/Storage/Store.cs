using System.Text.Json;
using SubcontractSim.Input;
using SubcontractSim.Studies.Storage.Format1;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>A study's SQLite file. docs/store.md describes the format, which every later release must open.</summary>
public sealed class Store : IDisposable
{
    public const int Format = 2;

    /// <summary>"SUBS", which marks the file as a store.</summary>
    internal const int ApplicationId = 0x53554253;

    // SQLite's user_version in a file that has never been written.
    private const int FormatOfEmptyFile = 0;

    private readonly string _shownPath;
    private readonly StoreConnection _connection;
    private readonly StoreJournal _journal;
    private Catalog _catalog = Catalog.Empty;
    private TrialTable _trials = null!;

    /// <summary>Opens a store to read it, or begins one that is ready for runs.</summary>
    /// <param name="initial">The study to begin if the file holds none.</param>
    /// <param name="shownPath">The file that errors name, if this one is a copy of it.</param>
    internal Store(string path, Manifest? initial, string? shownPath = null)
    {
        _shownPath = shownPath ?? path;
        _connection = new StoreConnection(path, _shownPath);
        _journal = new StoreJournal(_connection, FileSystemKind.IsLocal(Path.GetDirectoryName(path)!));
        try
        {
            _connection.ExplainFailures(() => Open(initial));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; private set; } = null!;

    /// <summary>The damaged runs that the store holds. Reading the store skips them.</summary>
    public Damage Damage { get; private set; } = Damage.None;

    /// <summary>The damaged runs that were removed when the present study took the store over.</summary>
    public Damage RemovedDamage { get; private set; } = Damage.None;

    /// <summary>Whether the file had format 1 when it was opened. Its runs can be read once it is migrated.</summary>
    public bool HadFormat1 { get; private set; }

    /// <summary>Whether the file held no study before it was opened.</summary>
    internal bool IsNew { get; private set; }

    /// <summary>Loads what opening a store needs, so that this can be done while the scenario is read.</summary>
    public static void Preload()
    {
        JsonSerializer.Serialize(Catalog.Empty, ManifestJson.Default.Catalog);
        _ = ManifestJson.Default.Manifest;
    }

    /// <summary>Commits some played runs, all or none. A run that is already there is replaced.</summary>
    /// <param name="results">With the values of the manifest's <see cref="Manifest.StoredMetrics"/>.</param>
    public void Add(IReadOnlyList<TrialResult> results) => _connection.ExplainFailures(() => _trials.Insert(results));

    /// <summary>
    /// The trials of one point, or of all, that have a run of every policy. They come in grid order, with the values of
    /// all the manifest's metrics.
    /// </summary>
    public IEnumerable<TrialResult> Trials(int? point = null)
    {
        var points = point is { } only ? [only] : Enumerable.Range(1, Manifest.Points);
        return ExplainFailures(points.SelectMany(number => _trials.ReadWhole(number, 1, int.MaxValue)));
    }

    public void Dispose()
    {
        _trials?.Dispose();
        _journal.Finish();
        _connection.Dispose();
    }

    /// <summary>All the runs of a trial, some of which were stored before the others.</summary>
    internal TrialResult ReadWhole(Trial trial) =>
        _connection.ExplainFailures(() =>
        {
            var whole = _trials.ReadWhole(trial.Point, trial.Replication, trial.Replication).FirstOrDefault();
            if (whole is null)
            {
                throw new InvalidDataException("A run that was stored cannot be found.");
            }

            return new TrialResult(trial, whole.Runs);
        });

    /// <summary>The runs that have a result with every metric, in grid order. A trial may lack some policies.</summary>
    internal IEnumerable<TrialResult> ReusableRuns()
    {
        var points = Enumerable.Range(1, Manifest.Points);
        return ExplainFailures(points.SelectMany(point => _trials.ReadReusable(point, Manifest.Replications.Max)));
    }

    /// <summary>The changes that keep a study from taking over this store.</summary>
    internal IEnumerable<string> ChangesIn(Manifest study) =>
        study.ChangesFrom(Manifest with { Tables = _catalog.Tables });

    /// <summary>By the policy's name, how each program differs from the one whose results are stored.</summary>
    internal Dictionary<string, string> ProgramChangesIn(Manifest study)
    {
        var changes = new Dictionary<string, string>();
        foreach (var policy in _catalog.PoliciesWithOtherProgram(study))
        {
            if (_connection.ExplainFailures(() => PolicyRuns.HaveResult(_connection, _catalog, policy)))
            {
                changes[policy] = ProgramRecord.DescribeChange(
                    _catalog.Programs?.GetValueOrDefault(policy),
                    study.ProgramOf(policy)
                );
            }
        }

        return changes;
    }

    /// <summary>Rewrites a file of format 1 in the present format, all or nothing.</summary>
    internal void Migrate() => _connection.ExplainFailures(() => Format1Migration.Run(_connection, Manifest));

    /// <summary>Gives back the room that the runs of format 1 took.</summary>
    internal void Shrink() => Format1Migration.Shrink(_connection, Manifest);

    /// <summary>Makes a study the present one, all or nothing, and makes the store ready for its runs.</summary>
    /// <param name="freshPolicies">Their runs are discarded, as are those of a program that has changed.</param>
    /// <param name="check">Sees the store as it would then be, and may throw to leave it as it was.</param>
    internal void ReplaceStudy(Manifest study, IReadOnlyList<string> freshPolicies, Action check) =>
        _connection.ExplainFailures(() => WriteReplacement(study, freshPolicies, check));

    /// <inheritdoc cref="EarlierRuns.FindOutdated"/>
    internal List<string> FindOutdatedPolicies() => _catalog.ListEarlierRuns().FindOutdated(Manifest, _catalog);

    /// <summary>Whether the present study would keep runs that were stored without a metric.</summary>
    internal bool KeepsRunsWithout(string metric)
    {
        var index = Manifest.Metrics.IndexOf(metric);
        return _catalog.MetricSets.Any(set => !set.Metrics.Contains(metric))
            && ReusableRuns()
                .Where(result => Manifest.ScopeAt(result.Trial.Point).InHindsight)
                .SelectMany(result => result.Runs)
                .Any(run => run.MetricValue(index) is null);
    }

    /// <summary>Tells other programs how many replications each point has, if the results decide that.</summary>
    internal void LimitReplications(IEnumerable<int> byPoint) =>
        _connection.ExplainFailures(() => PointsTable.LimitReplications(_connection, _catalog, byPoint));

    private IEnumerable<TrialResult> ExplainFailures(IEnumerable<TrialResult> trials)
    {
        using var enumerator = trials.GetEnumerator();
        Func<bool> moveNext = enumerator.MoveNext;
        while (_connection.ExplainFailures(moveNext))
        {
            yield return enumerator.Current;
        }
    }

    private void Open(Manifest? initial)
    {
        _connection.Open();
        _journal.Prepare();
        var format = (long)_connection.Execute("PRAGMA user_version")!;
        if (format == FormatOfEmptyFile)
        {
            Begin(initial);
            return;
        }

        if (format == Format1Store.Format)
        {
            var study = Format1Store.ReadManifest(_connection);
            Use(study, Catalog.Empty.Including(study));
            HadFormat1 = true;
            return;
        }

        RefuseOtherFormat(format);
        var stored = StudyTable.Read(_connection);
        Use(stored.Manifest, stored.Catalog);
        Damage = Damage.Find(_connection, _catalog);
    }

    private void RefuseOtherFormat(long format)
    {
        if (format > Format)
        {
            throw new InputException(
                new Location(_shownPath),
                $"The store has format {format}, and subsim {Product.Version} reads up to format {Format}. "
                    + $"Update subsim."
            );
        }

        if (format < Format)
        {
            throw new InvalidDataException($"It has format {format}.");
        }
    }

    private void Begin(Manifest? study)
    {
        if (study is null)
        {
            throw new InputException(new Location(_shownPath), $"The store is empty. Run {Remedy.PlayStudy} first.");
        }

        var catalog = Catalog.Empty.Including(study);
        var table = new RunsTable(catalog);
        _connection.Execute($"PRAGMA page_size = {table.PageSize}");
        using (var transaction = _connection.BeginTransaction())
        {
            StoreSchema.Create(_connection, study, catalog);
            transaction.Commit();
        }

        _journal.Start();
        Use(study, catalog);
        IsNew = true;
    }

    private void WriteReplacement(Manifest study, IReadOnlyList<string> freshPolicies, Action check)
    {
        var firstScenario = _catalog.FirstScenario ?? Manifest.Scenario;
        var pointKeys = study.RestoreScenario().ReadPointKeys(firstScenario, _catalog.PointKeys.ToHashSet());
        var catalog = _catalog.Including(study with { PointKeys = pointKeys }) with { FirstScenario = firstScenario };
        var table = new RunsTable(catalog);
        if (table.MetricCount > RunsTable.MaxMetrics)
        {
            throw new InputException(
                new Location(_shownPath),
                $"With those of its earlier types, the store would have {Wording.Count(table.MetricCount)} metrics, "
                    + $"and the limit is {Wording.Count(RunsTable.MaxMetrics)}. "
                    + $"Choose another folder with {Remedy.OutputFolder}."
            );
        }

        _journal.Start();
        using var transaction = _connection.BeginTransaction();
        ResultsView.Drop(_connection);
        table.Widen(_connection, earlier: new RunsTable(_catalog));
        if (Damage.Count > 0)
        {
            Damage.Remove(_connection, table);
        }

        var discarded = freshPolicies.Union(_catalog.PoliciesWithOtherProgram(study)).ToList();
        foreach (var policy in discarded)
        {
            PolicyRuns.Delete(_connection, catalog, policy);
        }

        var earlier = catalog.ListEarlierRuns();
        catalog = catalog with { EarlierRuns = earlier with { Policies = [.. earlier.Policies.Except(discarded)] } };
        StudyTable.Write(_connection, study, catalog);
        ResultsView.Create(_connection, study, catalog);
        Use(study, catalog);
        check();
        transaction.Commit();

        RemovedDamage = Damage;
        Damage = Damage.None;
    }

    private void Use(Manifest study, Catalog catalog)
    {
        _trials?.Dispose();
        _trials = new TrialTable(_connection, study, catalog);
        _catalog = catalog;
        Manifest = study;
    }
}
